package org.gtkriging.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.estimate.TextbookKriging;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SamplingDesignTest {
    private static final Targets GRID = Fields.grid(30, 100.0 / 30);

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "nugget(0.1) + spherical(1, 60); CONSTANT",
                "matern(1, 20, 1.5); QUADRATIC",
                "power(0.1, 1.5); CONSTANT",
                "linear(0.1); LINEAR"
            })
    void updatingEqualsSolvingAgainWithAllPoints(String model, Trend trend) {
        KrigingProblem problem = new KrigingProblem(
                Fields.measured(Fields.scatter(12, 1)), new Mean(null, trend), Fields.model(model), null);
        for (SamplingDesign.Pick pick : suggest(problem, Neighbourhood.ALL, Goal.VARIANCE, 8)) {
            double[] variances = new TextbookKriging(problem, Neighbourhood.ALL, new SolverFallbacks())
                    .estimate(GRID)
                    .variances();
            assertThat(pick.variance()).isCloseTo(Arrays.stream(variances).max().orElseThrow(), within(1e-8));
            assertThat(pick.variance()).isCloseTo(variances[pick.candidate()], within(1e-8));
            problem = measuredAt(problem, pick);
        }
    }

    @Test
    void aLocalUpdateIsCloseToSolvingAgain() {
        KrigingProblem problem =
                KrigingProblem.ordinary(Fields.measured(Fields.scatter(600, 2)), Fields.model("matern(1, 8, 1)"));
        for (SamplingDesign.Pick pick : suggest(problem, Neighbourhood.SMOOTH, Goal.VARIANCE, 15)) {
            double[] variances =
                    Fields.kriging(problem, Neighbourhood.ALL).estimate(GRID).variances();
            assertThat(variances[pick.candidate()])
                    .isCloseTo(Arrays.stream(variances).max().orElseThrow(), withinPercentage(2));
            assertThat(pick.variance()).isCloseTo(variances[pick.candidate()], withinPercentage(2));
            problem = measuredAt(problem, pick);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MAXIMUM", "MINIMUM"})
    void picksTheLargestImprovementFoundByIntegration(Goal goal) {
        KrigingProblem problem =
                KrigingProblem.ordinary(Fields.measured(Fields.scatter(15, 3)), Fields.model("matern(1, 10, 2.5)"));
        for (SamplingDesign.Pick pick : suggest(problem, Neighbourhood.ALL, goal, 3)) {
            Estimates at = new TextbookKriging(problem, Neighbourhood.ALL, new SolverFallbacks()).estimate(GRID);
            double best = Arrays.stream(problem.samples().values())
                    .map(v -> goal.sign() * v)
                    .max()
                    .orElseThrow();
            double[] gains = new double[at.size()];
            for (int i = 0; i < gains.length; i++) {
                for (int step = -800; step <= 800; step++) {
                    double z = step / 100.0;
                    double value = goal.sign() * at.predictions()[i] + z * Math.sqrt(at.variances()[i]);
                    gains[i] += Math.max(0, value - best) * Math.exp(-z * z / 2);
                }
            }
            assertThat(gains[pick.candidate()])
                    .isCloseTo(Arrays.stream(gains).max().orElseThrow(), withinPercentage(0.01));
            problem = measuredAt(problem, pick);
        }
    }

    @Test
    void neverPicksACandidateTwice() {
        KrigingProblem problem =
                KrigingProblem.ordinary(Fields.measured(Fields.scatter(5, 4)), Fields.model("exponential(1, 20)"));
        Targets few = Fields.grid(2, 30);
        Estimates kriged = Fields.kriging(problem, Neighbourhood.ALL).estimate(few);
        assertThat(SamplingDesign.suggest(
                        problem, Neighbourhood.ALL, few, kriged, kriged.variances(), Goal.MAXIMUM, 9, Workers.single()))
                .extracting(SamplingDesign.Pick::candidate)
                .containsExactlyInAnyOrder(0, 1, 2, 3);
    }

    private static List<SamplingDesign.Pick> suggest(
            KrigingProblem problem, Neighbourhood neighbourhood, Goal goal, int count) {
        Estimates kriged = Fields.kriging(problem, neighbourhood).estimate(GRID);
        List<SamplingDesign.Pick> picks = SamplingDesign.suggest(
                problem, neighbourhood, GRID, kriged, kriged.variances(), goal, count, Workers.single());
        assertThat(picks).hasSize(count);
        return picks;
    }

    private static KrigingProblem measuredAt(KrigingProblem problem, SamplingDesign.Pick pick) {
        return Fields.with(
                problem, GRID.axes()[0][pick.candidate()], GRID.axes()[1][pick.candidate()], pick.prediction());
    }
}
