package org.gtkriging.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from gstat 2.1.0, at (45, 50) with a drift of 6. */
class GstatTest {
    private static final Model SPHERICAL = Fields.model("nugget(0.2) + spherical(3, 70)");
    private static final double[][] PLACE = {{45}, {50}};
    private static final Targets POINT = Targets.of(PLACE);

    @Test
    void ordinary() {
        check(KrigingProblem.ordinary(wells(), SPHERICAL), Neighbourhood.ALL, POINT, 13.07066528484, 1.391346225037);
    }

    @Test
    void nearestFiveByCountOrRadius() {
        KrigingProblem problem = KrigingProblem.ordinary(wells(), SPHERICAL);
        check(problem, Neighbourhood.nearest(5), POINT, 12.95516710883, 1.431823625752);
        check(problem, new Neighbourhood(Neighbourhood.Kind.ALL, 0, 37, 1, 1), POINT, 12.95516710883, 1.431823625752);
    }

    @ParameterizedTest
    @CsvSource({
        "11, CONSTANT, 13.02492913342, 1.388608370941",
        ", LINEAR, 13.01751660286, 1.392729472165",
        ", QUADRATIC, 13.05608879278, 1.406342557142"
    })
    void simpleAndUniversal(Double mean, Trend trend, double prediction, double variance) {
        check(
                new KrigingProblem(wells(), new Mean(mean, trend), SPHERICAL, null),
                Neighbourhood.ALL,
                POINT,
                prediction,
                variance);
    }

    @Test
    void externalDrift() {
        check(
                KrigingProblem.ordinary(wells(null, new double[] {1, 3, 2, 5, 1, 4, 6, 8, 5, 3, 9, 7}), SPHERICAL),
                Neighbourhood.ALL,
                new Targets(PLACE, new double[][] {{6}}, null, 0),
                13.23316870617,
                1.394361739757);
    }

    @Test
    void anisotropicMatern() {
        Model model = Fields.model("nugget(0.2) + matern(3, 20, 1.3, azimuth=30, ratio=0.5)");
        check(KrigingProblem.ordinary(wells(), model), Neighbourhood.ALL, POINT, 12.70892054495, 1.826484349685);
    }

    @Test
    void modelWithoutASill() {
        check(
                KrigingProblem.ordinary(wells(), Fields.model("power(0.02, 1.4)")),
                Neighbourhood.ALL,
                POINT,
                13.1922301255,
                0.7200681322934);
    }

    @Test
    void block() {
        Blocks block = new Blocks(new int[] {0, 4}, new double[][] {{40, 50, 40, 50}, {47, 47, 53, 53}}, new double[] {
            0.25, 0.25, 0.25, 0.25
        });
        check(
                KrigingProblem.ordinary(wells(), SPHERICAL),
                Neighbourhood.ALL,
                new Targets(PLACE, new double[0][], block, 0),
                13.03695698908,
                0.8005946055378);
    }

    @Test
    void measurementError() {
        double[] errors = new double[12];
        Arrays.fill(errors, 0.2);
        check(
                KrigingProblem.ordinary(wells(errors), Fields.model("spherical(3, 70)")),
                Neighbourhood.ALL,
                POINT,
                13.07066528484,
                1.191346225037);
    }

    @Test
    void cokriging() {
        SecondaryVariable secondary = new SecondaryVariable(
                Fields.index(
                        new double[][] {{3, 30, 47, 80, 60, 15}, {7, 45, 55, 50, 20, 80}},
                        new double[] {4.1, 6.0, 6.3, 5.2, 4.4, 7.1}),
                Fields.model("nugget(0.1) + spherical(1, 70)"),
                Fields.model("nugget(0.05) + spherical(1.5, 70)"));
        check(
                new KrigingProblem(wells(), Mean.ORDINARY, SPHERICAL, secondary),
                Neighbourhood.ALL,
                POINT,
                13.22542719734,
                1.113557706858);
    }

    @Test
    void inverseDistance() {
        assertThat(new InverseDistance(wells(), 1.5, Neighbourhood.ALL, new SolverFallbacks())
                        .estimate(POINT)
                        .predictions()[0])
                .isCloseTo(12.35631093998, within(1e-9));
    }

    private static SampleIndex wells() {
        return wells(null);
    }

    private static SampleIndex wells(double[] errors, double[]... drifts) {
        double[][] axes = {
            {3, 18, 41, 55, 72, 90, 11, 36, 64, 83, 25, 58}, {7, 29, 12, 38, 9, 31, 62, 71, 66, 85, 93, 97}
        };
        double[] values = {10.2, 11.9, 9.4, 12.6, 8.8, 10.9, 13.1, 14.4, 12.2, 11.3, 15.0, 13.7};
        return SampleIndex.ofDistinct(
                new Samples(Fields.PLANE, axes, values, errors, drifts, Columns.range(1, 13), new double[0][]),
                Workers.single());
    }

    private static void check(
            KrigingProblem problem, Neighbourhood neighbourhood, Targets target, double prediction, double variance) {
        for (Estimator estimator : List.of(
                Fields.kriging(problem, neighbourhood),
                new TextbookKriging(problem, neighbourhood, new SolverFallbacks()))) {
            Estimates found = estimator.estimate(target);
            assertThat(found.predictions()[0]).isCloseTo(prediction, within(1e-9));
            assertThat(found.variances()[0]).isCloseTo(variance, within(1e-9));
        }
    }
}
