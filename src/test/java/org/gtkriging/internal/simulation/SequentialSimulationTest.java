package org.gtkriging.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.estimate.TextbookKriging;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequentialSimulationTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"nugget(0.1) + spherical(1, 60); CONSTANT", "linear(0.02); LINEAR"})
    void errorsHaveTheCovarianceThatKrigingImplies(String model, Trend trend) {
        KrigingProblem problem = new KrigingProblem(
                Fields.measured(Fields.scatter(20, 1)), new Mean(null, trend), Fields.model(model), null);
        Targets targets = Fields.grid(3, 8);
        float[][] errors =
                simulate(problem, targets, 20_000, 1, Workers.single()).errors();
        Estimates before = new TextbookKriging(problem, Neighbourhood.ALL, new SolverFallbacks()).estimate(targets);
        // A measurement one above its prediction moves each other prediction by covariance / variance.
        KrigingProblem raised =
                Fields.with(problem, targets.axes()[0][4], targets.axes()[1][4], before.predictions()[4] + 1);
        Estimates after = new TextbookKriging(raised, Neighbourhood.ALL, new SolverFallbacks()).estimate(targets);
        for (int i = 0; i < targets.size(); i++) {
            double tolerance = 0.04 * Math.max(before.variances()[i], before.variances()[4]);
            assertThat(meanProduct(errors, i, i)).isCloseTo(before.variances()[i], within(tolerance));
            assertThat(meanProduct(errors, i, 4))
                    .isCloseTo(
                            (after.predictions()[i] - before.predictions()[i]) * before.variances()[4],
                            within(tolerance));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nugget(0.3) + exponential(1, 6)", "matern(1, 4, 1.5, azimuth=90, ratio=0.4)"})
    void aLargeGridReproducesTheVariogram(String text) {
        Model model = Fields.model(text);
        KrigingProblem problem = KrigingProblem.ordinary(
                Fields.index(new double[][] {{-90, -80, -70}, {0, 50, 0}}, new double[] {0, 0, 0}), model);
        int side = 100;
        float[][] errors =
                simulate(problem, Fields.grid(side, 1), 60, 2, Workers.single()).errors();
        for (int lag : new int[] {1, 3, 10, 30}) {
            double east = 0;
            double north = 0;
            for (float[] field : errors) {
                for (int i = 0; i < side * (side - lag); i++) {
                    int west = i % side * side + i / side;
                    east += Math.pow(field[west + lag] - field[west], 2);
                    north += Math.pow(field[i + lag * side] - field[i], 2);
                }
            }
            double pairs = 2.0 * errors.length * side * (side - lag);
            assertThat(east / pairs)
                    .isCloseTo(model.gamma(Fields.PLANE).applyAsDouble(new double[] {lag, 0}), withinPercentage(7));
            assertThat(north / pairs)
                    .isCloseTo(model.gamma(Fields.PLANE).applyAsDouble(new double[] {0, lag}), withinPercentage(7));
        }
    }

    @Test
    void honoursPointsAndGivesOnePlaceOneValue() {
        KrigingProblem problem = KrigingProblem.ordinary(
                Fields.index(new double[][] {{0, 10, 0}, {0, 0, 10}}, new double[] {1.1, 2.2, 3.3}),
                Fields.model("nugget(1) + exponential(1, 20)"));
        Targets targets = Targets.of(new double[][] {{10, 5, 7, 5, Double.NaN}, {0, 5, 7, 5, 0}});
        Realisations runs = simulate(problem, targets, 3, 5, Workers.single());
        for (int run = 0; run < 3; run++) {
            assertThat(runs.value(run, 0)).isEqualTo(2.2);
            assertThat(runs.value(run, 1)).isEqualTo(runs.value(run, 3)).isNotEqualTo(runs.predictions()[1]);
            assertThat(runs.value(run, 4)).isNaN();
        }
    }

    @Test
    void dependsOnTheSeedAloneAndNotOnThreadsOrCount() {
        KrigingProblem problem =
                KrigingProblem.ordinary(Fields.measured(Fields.scatter(50, 1)), Fields.model("exponential(1, 20)"));
        Targets grid = Fields.grid(35, 3);
        float[] first = simulate(problem, grid, 2, 7, Workers.single()).errors()[1];
        assertThat(simulate(problem, grid, 4, 7, new Workers(3, Progress.NONE)).errors()[1])
                .isEqualTo(first);
        assertThat(simulate(problem, grid, 2, 8, Workers.single()).errors()[1]).isNotEqualTo(first);
    }

    private static Realisations simulate(
            KrigingProblem problem, Targets targets, int count, long seed, Workers workers) {
        Estimates kriged = Fields.kriging(problem, Neighbourhood.AUTO).estimate(targets);
        return SequentialSimulation.simulate(
                problem, targets, kriged, kriged.variances(), count, seed, new SolverFallbacks(), workers);
    }

    private static double meanProduct(float[][] errors, int a, int b) {
        return Arrays.stream(errors)
                .mapToDouble(field -> field[a] * field[b])
                .average()
                .orElseThrow();
    }
}
