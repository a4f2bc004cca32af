package org.gtkriging.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gtkriging.testing.KnownVariograms.PLANE;
import static org.gtkriging.testing.KnownVariograms.column;

import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.estimate.Estimators;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.testing.KnownVariograms;
import org.junit.jupiter.api.Test;

class LocalUncertaintyTest {
    private static final double[][] PLACES = KnownVariograms.scatter(1000, 2, 1);
    private static final double[] FIELD = KnownVariograms.field(PLACES, "exponential(1, 60)", 2);
    /** A plain in the west that rises into mountains in the east. */
    private static final Samples GROUND =
            Samples.of(PLANE, PLACES, column(1000, i -> FIELD[i] * Math.exp(PLACES[0][i] / 400 - 2)));

    private final KrigingProblem problem = KrigingProblem.ordinary(
            KnownVariograms.index(GROUND.select(Columns.range(0, 600))), KnownVariograms.model("exponential(0.5, 60)"));

    private static Estimator kriging(KrigingProblem problem) {
        return Estimators.kriging(problem, Neighbourhood.nearest(16), true, new SolverFallbacks(), Workers.single());
    }

    private static Estimator local(KrigingProblem problem) {
        return new LocalUncertainty(kriging(problem), problem);
    }

    private static double[] factors(KrigingProblem problem, Targets targets) {
        Estimates plain = kriging(problem).estimate(targets);
        Estimates local = local(problem).estimate(targets);
        assertThat(local.predictions()).containsExactly(plain.predictions());
        return column(targets.size(), i -> local.variances()[i] / plain.variances()[i]);
    }

    @Test
    void errorBarsFitBothPlainAndMountains() {
        for (int side = 0; side < 2; side++) {
            boolean east = side == 1;
            Samples test = GROUND.select(IntStream.range(600, 1000)
                    .filter(i -> PLACES[0][i] > 500 == east)
                    .toArray());
            double plain = Scores.of(CrossValidation.test(kriging(problem), test, Workers.single()))
                    .msdr();
            double local = Scores.of(CrossValidation.test(local(problem), test, Workers.single()))
                    .msdr();
            assertThat(Math.abs(Math.log(plain))).isGreaterThan(0.4);
            assertThat(local).isBetween(0.5, 1.4);
        }
    }

    @Test
    void theFactorIsContinuousAndDoesNotDependOnOtherTargets() {
        Targets line = Targets.of(new double[][] {column(4000, i -> 300 + i / 10.0), column(4000, i -> 500)});
        double[] factors = factors(problem, line);
        for (int i = 1; i < factors.length; i++) {
            assertThat(factors[i]).isCloseTo(factors[i - 1], withinPercentage(1));
        }
        assertThat(factors(problem, line.select(new int[] {1234}))[0]).isCloseTo(factors[1234], within(1e-9));
    }

    @Test
    void aSampleDoesNotWidenItsOwnErrorBar() {
        double[] values = problem.samples().values().clone();
        values[300] += 3;
        KrigingProblem spoilt = problem.withIndex(problem.index().withValues(values));
        int[] own = {300};
        double there = factors(spoilt, Targets.of(new double[][] {
            {problem.samples().axes()[0][300] + 1}, {problem.samples().axes()[1][300]}
        }))[0];
        assertThat(local(spoilt).leaveOneOut(own).variances()[0]
                        / kriging(spoilt).leaveOneOut(own).variances()[0])
                .isLessThan(0.7 * there);
    }

    @Test
    void contoursDoNotShrinkTheVarianceBetweenThem() {
        SampleIndex contours = KnownVariograms.contours(10);
        KrigingProblem dome = KrigingProblem.ordinary(contours, KnownVariograms.model("linear(0.05)"));
        Targets between = Targets.of(new double[][] {{125, 0, -275}, {0, 225, 0}});
        assertThat(Columns.median(factors(dome, between))).isGreaterThan(0.4);
    }
}
