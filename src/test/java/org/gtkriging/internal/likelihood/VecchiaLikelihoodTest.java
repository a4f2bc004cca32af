package org.gtkriging.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gtkriging.testing.KnownVariograms.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.fit.FitMethod;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Parameter;
import org.gtkriging.internal.variogram.Structure;
import org.gtkriging.testing.Fits;
import org.gtkriging.testing.KnownVariograms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VecchiaLikelihoodTest {
    private final Fits fits = new Fits();

    /** ln|C| + r' C^-1 r for the generalised least-squares residuals r, plus ln|X' C^-1 X| if restricted. */
    private static double textbookDeviance(Samples samples, Trend trend, Model model, boolean restricted) {
        DMatrixRMaj covariances = KnownVariograms.covariances(samples.axes(), model);
        double[] ones = column(samples.size(), i -> 1);
        DMatrixRMaj columns = new DMatrixRMaj(
                trend == Trend.LINEAR
                        ? new double[][] {ones, samples.axes()[0], samples.axes()[1], samples.values()}
                        : new double[][] {ones, samples.values()});
        DMatrixRMaj solved = new DMatrixRMaj(1, 1);
        CommonOps_DDRM.solve(covariances, CommonOps_DDRM.transpose(columns, null), solved);
        // The last pivot of [X z]' C^-1 [X z] is r' C^-1 r, and the others make up |X' C^-1 X|.
        double[] pivots = pivots(CommonOps_DDRM.mult(columns, solved, null));
        return Arrays.stream(pivots(covariances)).map(Math::log).sum()
                + pivots[pivots.length - 1]
                + Arrays.stream(pivots, 0, restricted ? pivots.length - 1 : 0)
                        .map(Math::log)
                        .sum();
    }

    private static double[] pivots(DMatrixRMaj matrix) {
        DMatrixRMaj root = matrix.copy();
        assertThat(new CholeskyDecompositionInner_DDRM(true).decompose(root)).isTrue();
        return column(root.numRows, i -> root.get(i, i) * root.get(i, i));
    }

    private static double deviance(
            SampleIndex index, Trend trend, VecchiaOrdering order, String text, boolean restricted) {
        List<DetrendedSamples> variables = List.of(new DetrendedSamples(index, new Mean(null, trend)));
        List<SharedStructure> model = KnownVariograms.model(text).structures().stream()
                .map(s -> new SharedStructure(s.with(Parameter.SILL, 1), s.sill(), 0, 0))
                .toList();
        return new VecchiaLikelihood(
                        variables, order.groups(variables), DataScales.of(variables), restricted, 1, Workers.single())
                .evaluate(List.of(model))
                .get(0)
                .deviance();
    }

    /** Deviances are equal up to a constant, so two models' difference is compared. */
    @ParameterizedTest
    @CsvSource({
        "CONSTANT, false, 121, 1e-5",
        "LINEAR, false, 120, 1e-5",
        "LINEAR, true, 121, 1e-5",
        "CONSTANT, true, 450, 2"
    })
    void agreesWithTheTextbook(Trend trend, boolean restricted, int size, double tolerance) {
        String first = "nugget(0.1) + exponential(1, 200)";
        String second = "nugget(0.3) + gaussian(0.5, 90, azimuth=20, ratio=0.6) + spherical(1, 700)";
        double[][] places = KnownVariograms.scatter(size, 2, 1);
        SampleIndex index = KnownVariograms.index(places, KnownVariograms.field(places, first, 2));
        VecchiaOrdering order = new VecchiaOrdering(200, 2000, 40);
        assertThat(deviance(index, trend, order, first, restricted) - deviance(index, trend, order, second, restricted))
                .isCloseTo(
                        textbookDeviance(index.samples(), trend, KnownVariograms.model(first), restricted)
                                - textbookDeviance(index.samples(), trend, KnownVariograms.model(second), restricted),
                        within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({"ML, CONSTANT, gaussian", "REML, CONSTANT, gaussian", "REML, LINEAR, gaussian", "ML, LINEAR, spherical"
    })
    void noNearbyModelIsLikelier(FitMethod method, Trend trend, String family) {
        SampleIndex points = KnownVariograms.gstatPoints();
        Model model = fits.of(points, new Mean(null, trend), family, method, Binning.DEFAULT);
        double reached = textbookDeviance(points.samples(), trend, model, method == FitMethod.REML);
        for (int s = 0; s < 2; s++) {
            for (Parameter parameter : List.of(Parameter.SILL, Parameter.RANGE)) {
                for (double factor : new double[] {0.9, 0.98, 1.02, 1.1}) {
                    List<Structure> moved = new ArrayList<>(model.structures());
                    moved.set(
                            s,
                            moved.get(s).with(parameter, factor * moved.get(s).get(parameter)));
                    assertThat(textbookDeviance(points.samples(), trend, new Model(moved), method == FitMethod.REML))
                            .isGreaterThan(reached - 0.005);
                }
            }
        }
    }

    @Test
    void aNuggetAloneIsTheVariance() {
        SampleIndex line = KnownVariograms.index(new double[][] {{0, 1, 2, 3}}, new double[] {1, 5, 2, 8});
        assertThat(fits.of(line, "nugget", FitMethod.ML).nugget()).isCloseTo(30.0 / 4, withinPercentage(0.3));
        assertThat(fits.of(line, "nugget", FitMethod.REML).nugget()).isCloseTo(30.0 / 3, withinPercentage(0.3));
        assertThat(fits.of(line, new Mean(0.0, Trend.CONSTANT), "nugget", FitMethod.REML, Binning.DEFAULT)
                        .nugget())
                .isCloseTo(94.0 / 4, withinPercentage(0.3));
    }

    @Test
    void theSlopeOfARandomWalkIsHalfItsMeanSquaredStep() {
        SampleIndex walk = KnownVariograms.index(new double[][] {{0, 1, 2, 3, 4}}, new double[] {0, 2, 1, 4, 2});
        assertThat(fits.of(walk, "linear()", FitMethod.REML).structures().get(0).sill())
                .isCloseTo((4 + 1 + 9 + 4) / 8.0, withinPercentage(0.3));
    }

    @ParameterizedTest
    @CsvSource({"AUTO", "REML", "WLS"})
    void theNuggetLeavesOutTheMeasurementError(FitMethod method) {
        Samples exact = KnownVariograms.gstatPoints().samples();
        Samples noisy = new Samples(
                exact.frame(),
                exact.axes(),
                exact.values(),
                column(120, i -> 0.05),
                exact.drifts(),
                exact.rows(),
                exact.coordinates());
        assertThat(fits.of(KnownVariograms.index(noisy), "gaussian", method).nugget())
                .isCloseTo(
                        fits.of(KnownVariograms.index(exact), "gaussian", method)
                                        .nugget()
                                - 0.05,
                        within(0.005));
    }

    @Test
    void everySampleIsPredictedOnceAndOnlyFromEarlierOnes() {
        List<DetrendedSamples> variables = List.of(new DetrendedSamples(
                KnownVariograms.index(KnownVariograms.scatter(1234, 2, 3), new double[1234]), Mean.ORDINARY));
        List<Integer> predicted = new ArrayList<>();
        for (VecchiaOrdering.Group group : new VecchiaOrdering(100, 2000, 30).groups(variables)) {
            List<Integer> samples = Arrays.stream(group.samples()).boxed().toList();
            assertThat(predicted.containsAll(samples.subList(0, group.given()))).isTrue();
            predicted.addAll(samples.subList(group.given(), samples.size()));
        }
        assertThat(predicted).hasSize(1234).doesNotHaveDuplicates();
    }
}
