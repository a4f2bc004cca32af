package org.gtkriging.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gtkriging.testing.KnownVariograms.PLANE;
import static org.gtkriging.testing.KnownVariograms.column;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.gtkriging.internal.variogram.Structure;
import org.gtkriging.testing.Fits;
import org.gtkriging.testing.KnownVariograms;
import org.junit.jupiter.api.Test;

class ModelSelectionTest {
    private static final double[][] PLACES = KnownVariograms.scatter(700, 2, 1);
    private static final double[] PLAIN = KnownVariograms.field(PLACES, "nugget(0.1) + exponential(1, 150)", 2);

    private final Fits fits = new Fits();

    private static void assertFollows(Model found, String truth, double percent, double... distances) {
        DoubleUnaryOperator wanted = KnownVariograms.model(truth).profile(PLANE, Double.NaN);
        for (double distance : distances) {
            assertThat(found.profile(PLANE, Double.NaN).applyAsDouble(distance))
                    .as("%s at %s", found, distance)
                    .isCloseTo(wanted.applyAsDouble(distance), withinPercentage(percent));
        }
    }

    @Test
    void findsAPlainModelAndAddsNothingToIt() {
        Model model = fits.auto(KnownVariograms.index(PLACES, PLAIN));
        assertFollows(model, "nugget(0.1) + exponential(1, 150)", 25, 15, 50, 150);
        assertThat(model.structures()).hasSize(2).allMatch(s -> s.anisotropy().isNone());
        assertThat(KnownVariograms.model(model.toString())).isEqualTo(model);
        assertThat(fits.said()).isEmpty();
    }

    @Test
    void findsRidgesInThePlaneAndOnTheGlobe() {
        double[] ridges = KnownVariograms.field(PLACES, "exponential(1, 300, azimuth=170, ratio=0.3)", 3);
        double[][] curved = {
            PLACES[0], PLACES[1], column(700, i -> -Math.pow(Math.hypot(PLACES[0][i], PLACES[1][i]), 2) / 12.8e6)
        };
        for (Samples samples : new Samples[] {
            Samples.of(PLANE, PLACES, ridges), Samples.of(Frame.curved(2, 6.4e6, 1, false), curved, ridges)
        }) {
            Structure found = leading(fits.auto(KnownVariograms.index(samples)));
            assertThat(found.anisotropy().azimuth()).isCloseTo(170, within(7.0));
            assertThat(found.anisotropy().ratio()).isCloseTo(0.3, within(0.1));
        }
    }

    @Test
    void findsALongStructureUnderSmoothBumps() {
        String truth = "nugget(0.001) + gaussian(1, 40) + gaussian(30, 600)";
        Model model = fits.auto(KnownVariograms.index(PLACES, KnownVariograms.field(PLACES, truth, 4)));
        assertThat(model.structures()).hasSize(3);
        assertFollows(model, truth, 35, 10, 30, 80);
    }

    @Test
    void findsTheLayersInBoreholes() {
        double[][] heads = KnownVariograms.scatter(40, 2, 5);
        double[][] axes = {
            column(600, i -> heads[0][i / 15]), column(600, i -> heads[1][i / 15]), column(600, i -> i % 15)
        };
        Model model = fits.auto(
                KnownVariograms.index(axes, KnownVariograms.field(axes, "exponential(1, 400, verticalRatio=0.01)", 6)));
        for (double[] lag : new double[][] {{100, 0, 0}, {0, 0, 1}}) {
            assertThat(model.gamma(Frame.flat(3, PLANE.unit())).applyAsDouble(lag))
                    .isCloseTo(1 - Math.exp(-0.25), withinPercentage(25));
        }
    }

    @Test
    void unitsRowOrderAndThreadsChangeNothing() {
        Model model = fits.auto(KnownVariograms.index(PLACES, PLAIN));
        Samples reversed = Samples.of(PLANE, PLACES, PLAIN)
                .select(IntStream.range(0, 700).map(i -> 699 - i).toArray());
        FitRequest auto = FitRequest.of(ModelTemplate.AUTO);
        assertThat(ModelFitting.fit(
                                KnownVariograms.index(reversed),
                                Mean.ORDINARY,
                                null,
                                auto,
                                fits.warnings,
                                new Workers(3, Progress.NONE))
                        .problem()
                        .model())
                .isEqualTo(model);
        double[][] moved = {column(700, i -> 7e8 + 1e3 * PLACES[0][i]), column(700, i -> 4e9 + 1e3 * PLACES[1][i])};
        Model scaled = fits.auto(KnownVariograms.index(moved, column(700, i -> 1e-3 + 1e-9 * PLAIN[i])));
        assertThat(scaled.sill() * 1e18).isCloseTo(model.sill(), withinPercentage(0.05));
        assertThat(scaled.structures().get(1).range() / 1e3)
                .isCloseTo(model.structures().get(1).range(), withinPercentage(0.05));
    }

    @Test
    void namesGrossOutliersAndFitsWithoutThem() {
        double[] spoilt = PLAIN.clone();
        spoilt[41] = -9999;
        spoilt[500] = 30;
        Model model = fits.auto(KnownVariograms.index(PLACES, spoilt));
        assertThat(fits.said()).contains("2 outliers", "rows 42 and 501");
        assertFollows(model, fits.auto(KnownVariograms.index(PLACES, PLAIN)).toString(), 5, 15, 50, 150);
    }

    @Test
    void theSillIsDrawnTowardsTheVariance() {
        // Waves are so smooth that a likelihood alone gives them many times their variance of 0.25.
        Random random = new Random(10);
        double[] waves = column(
                700, i -> Math.sin(PLACES[0][i] / 80) * Math.sin(PLACES[1][i] / 80) + 0.01 * random.nextGaussian());
        SampleIndex index = KnownVariograms.index(PLACES, waves);
        double unlimited = fits.of(index, "matern", FitMethod.AUTO).sill();
        assertThat(fits.auto(index).sill()).isBetween(0.25, 0.75 * unlimited);
    }

    @Test
    void aCliffIsNoOutlier() {
        fits.auto(KnownVariograms.index(PLACES, column(700, i -> PLAIN[i] + (PLACES[0][i] > 800 ? 50 : 0))));
        assertThat(fits.said()).doesNotContain("outlier");
    }

    @Test
    void whiteNoiseIsANuggetAndIsNamed() {
        Random random = new Random(7);
        Model model = fits.auto(KnownVariograms.index(PLACES, column(700, i -> random.nextGaussian())));
        assertThat(model.nugget()).isCloseTo(1, within(0.15));
        assertThat(fits.said()).contains("no spatial structure");
    }

    @Test
    void fitsWhatTrendAndDriftLeave() {
        double[] drift = new Random(8).doubles(700).toArray();
        double[] values = column(700, i -> PLAIN[i] + 500 * drift[i] + 1e-3 * PLACES[0][i] * PLACES[1][i]);
        Samples plain = Samples.of(PLANE, PLACES, values);
        Samples samples =
                new Samples(PLANE, PLACES, values, null, new double[][] {drift}, plain.rows(), new double[0][]);
        Model model = fits.of(
                KnownVariograms.index(samples),
                new Mean(null, Trend.QUADRATIC),
                "auto",
                FitMethod.AUTO,
                Binning.DEFAULT);
        assertFollows(model, "nugget(0.1) + exponential(1, 150)", 25, 15, 50, 150);
    }

    @Test
    void largeDataIsFittedAtEveryScale() {
        double[] steps = new Random(9).doubles(200_000, -1, 1).toArray();
        for (int i = 1; i < steps.length; i++) {
            steps[i] += steps[i - 1];
        }
        SampleIndex walk = KnownVariograms.index(new double[][] {column(steps.length, i -> i)}, steps);
        assertFollows(fits.auto(walk), "linear(0.16667)", 30, 1, 30, 1000);
    }

    @Test
    void contoursGiveTheVariogramOfTheGroundBetweenThem() {
        Model model = fits.auto(KnownVariograms.contours(10));
        // A slope of 0.2 in a random direction has a gamma of (0.2 h)^2 / 4 = 25.
        assertThat(model.profile(PLANE, Double.NaN).applyAsDouble(50)).isBetween(12.5, 50.0);
        assertThat(model.nugget()).isLessThan(0.1);
        assertThat(leading(model).shape()).isLessThanOrEqualTo(0.75);
        assertThat(fits.said()).contains("crowd along lines");
    }

    @Test
    void noiseAlongTracksIsTheNuggetAndABlunderIsNamed() {
        Random random = new Random(11);
        double[][] tracks = {column(8000, i -> Math.floorDiv(i, 16) * 2), column(8000, i -> 60 * (i % 16))};
        double[] depths =
                column(8000, i -> 30 * Math.sin(tracks[0][i] / 300 + tracks[1][i] / 200) + random.nextGaussian());
        depths[4321] = 999;
        assertThat(fits.auto(KnownVariograms.index(tracks, depths)).nugget()).isCloseTo(1, within(0.3));
        assertThat(fits.said()).contains("crowd along lines", "row 4322");
    }

    private static Structure leading(Model model) {
        return model.structures().stream()
                .filter(structure -> structure.family() != Family.NUGGET)
                .findFirst()
                .orElseThrow();
    }
}
