package org.gtkriging.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.BiFunction;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.empirical.CrossVariogram;
import org.gtkriging.internal.empirical.EmpiricalVariogram.Bin;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.gtkriging.testing.Fits;
import org.gtkriging.testing.KnownVariograms;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
    private final Fits fits = new Fits();
    private final SampleIndex points = KnownVariograms.gstatPoints();

    private static Binning binning(double cutoff, double lag) {
        return new Binning(Binning.Estimator.MATHERON, cutoff, lag, 1, null, 22.5);
    }

    @Test
    void weightedAgreesWithGstat() {
        Model model = fits.of(points, Mean.ORDINARY, "spherical", FitMethod.WLS, binning(450, 30));
        assertThat(model.nugget()).isCloseTo(0.086894, withinPercentage(1));
        assertThat(model.structures().get(1).sill()).isCloseTo(2.5664, withinPercentage(1));
        assertThat(model.structures().get(1).range()).isCloseTo(950.98, withinPercentage(1));
    }

    @Test
    void ordinaryAgreesWithGstatAndStopsTheNuggetAtZero() {
        Model model = fits.of(points, Mean.ORDINARY, "spherical", FitMethod.OLS, binning(450, 30));
        assertThat(model.nugget()).isZero();
        assertThat(model.structures().get(1).sill()).isCloseTo(1.70096, withinPercentage(1));
        assertThat(model.structures().get(1).range()).isCloseTo(521.54, withinPercentage(1));
    }

    @Test
    void aSlopeAloneHasItsClosedForm() {
        Binning binning = binning(300, 100);
        List<Bin> bins = ModelFitting.bins(points, Mean.ORDINARY, binning, fits.warnings, Workers.single())
                .bins();
        double slope = bins.stream()
                        .mapToDouble(b -> b.distance() * (b.gamma() - 0.0123456789))
                        .sum()
                / bins.stream().mapToDouble(b -> b.distance() * b.distance()).sum();
        Model model = fits.of(points, Mean.ORDINARY, "nugget(0.0123456789) + linear", FitMethod.OLS, binning);
        assertThat(model.nugget()).isEqualTo(0.0123456789);
        assertThat(model.structures().get(1).sill()).isCloseTo(slope, withinPercentage(0.01));
    }

    @Test
    void binsOfResidualsAgreeWithGstat() {
        Mean trend = new Mean(null, Trend.LINEAR);
        List<Bin> bins = ModelFitting.bins(points, trend, binning(300, 100), fits.warnings, Workers.single())
                .bins();
        assertThat(bins.stream().mapToDouble(Bin::gamma).toArray())
                .containsExactly(new double[] {0.305394407512, 0.678976385368, 1.16925892352}, within(1e-10));
    }

    @Test
    void theCrossVariogramAgreesWithGstat() {
        List<Bin> bins = CrossVariogram.of(
                        points,
                        KnownVariograms.gstatSecondVariable(),
                        binning(300, 100),
                        fits.warnings,
                        Workers.single())
                .bins();
        assertThat(bins.stream().mapToDouble(Bin::gamma).toArray())
                .containsExactly(new double[] {0.112742276258, 0.495749790703, 1.20703718402}, within(1e-10));
    }

    @Test
    void findsAnAnisotropyFromFourDirections() {
        double[][] places = KnownVariograms.scatter(700, 2, 1);
        SampleIndex ridges = KnownVariograms.index(
                places, KnownVariograms.field(places, "spherical(1, 300, azimuth=60, ratio=0.3)", 2));
        Anisotropy found = fits.of(ridges, "spherical(ratio=auto)", FitMethod.WLS)
                .structures()
                .get(0)
                .anisotropy();
        assertThat(found.azimuth()).isCloseTo(60, within(10.0));
        assertThat(found.ratio()).isCloseTo(0.3, within(0.15));
    }

    @Test
    void aPoorFitIsNamed() {
        fits.of(points, "spherical(range=20)", FitMethod.WLS);
        assertThat(fits.said()).contains("fits the bins poorly");
    }

    @Test
    void refusesTooFewBins() {
        assertThatThrownBy(() -> fits.of(points, Mean.ORDINARY, "spherical", FitMethod.WLS, binning(200, 100)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("2 usable bins for 3 free parameters");
        assertThatThrownBy(() -> fits.of(points, Mean.ORDINARY, "spherical", FitMethod.WLS, binning(0.5, 0.1)))
                .hasMessageContaining("No pairs");
    }

    @Test
    void aFitHandsOnItsBinsOnlyIfTheyAreTheRequestedOnes() {
        double[][] axes = KnownVariograms.scatter(200, 3, 1);
        SampleIndex index = KnownVariograms.index(axes, KnownVariograms.field(axes, "exponential(1, 200)", 2));
        Mean trend = new Mean(null, Trend.LINEAR);
        BiFunction<String, FitMethod, FittedModel> fit = (model, method) -> {
            FitRequest request = new FitRequest(
                    ModelTemplate.parse(model), method, Binning.DEFAULT, ModelTemplate.AUTO, ModelTemplate.AUTO);
            return ModelFitting.fit(index, trend, null, request, fits.warnings, Workers.single());
        };
        assertThat(fit.apply("exponential", FitMethod.WLS).bins())
                .isEqualTo(ModelFitting.bins(index, trend, Binning.DEFAULT, fits.warnings, Workers.single()));
        assertThat(fit.apply("exponential(ratio=auto)", FitMethod.WLS).bins()).isNull();
        assertThat(fit.apply("exponential(verticalRatio=0.5)", FitMethod.WLS).bins())
                .isNull();
        assertThat(fit.apply("exponential", FitMethod.AUTO).bins()).isNull();
    }
}
