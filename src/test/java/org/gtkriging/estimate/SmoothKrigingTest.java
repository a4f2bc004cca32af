package org.gtkriging.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gtkriging.data.Blocks;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Progress;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Workers;
import org.gtkriging.testing.Fields;
import org.gtkriging.variogram.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmoothKrigingTest {
    private static final Model MODEL = Fields.model("matern(1, 5, 1.5, azimuth=20, ratio=0.7)");

    @ParameterizedTest
    @ValueSource(strings = {"even", "lake", "contours", "clusters"})
    void hasNoStepsAcrossThePointsAndBeyond(String layout) {
        int count = 20_000;
        double[][] line = new double[2][count];
        Arrays.setAll(line[0], i -> -30 + 0.008 * i);
        Arrays.setAll(line[1], i -> -10 + 0.006 * i);
        Problem problem = problem(layout);
        Estimates smooth = Fields.kriging(problem, Neighbourhood.SMOOTH).estimate(Targets.of(line));
        Estimates nearest = Fields.kriging(problem, Neighbourhood.nearest(32)).estimate(Targets.of(line));
        // The surface's own curvature, about 0.1, gives second differences of 1e-5 at steps of 0.01.
        assertThat(largestSecondDifference(smooth.predictions())).isLessThan(3e-5);
        assertThat(largestSecondDifference(smooth.variances())).isLessThan(3e-5);
        assertThat(largestSecondDifference(nearest.predictions())).isGreaterThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"even", "lake", "contours", "clusters"})
    void isCloserToAllPointsThanTheNearestAre(String layout) {
        Problem problem = problem(layout);
        Targets grid = Fields.grid(25, 4);
        Estimates all = Fields.kriging(problem, Neighbourhood.ALL).estimate(grid);
        Estimates smooth = Fields.kriging(problem, Neighbourhood.SMOOTH).estimate(grid);
        Estimates nearest = Fields.kriging(problem, Neighbourhood.nearest(32)).estimate(grid);
        assertThat(apart(smooth.predictions(), all.predictions()))
                .isLessThan(0.75 * apart(nearest.predictions(), all.predictions()));
        assertThat(apart(smooth.variances(), all.variances()))
                .isLessThan(0.75 * apart(nearest.variances(), all.variances()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"even", "lake", "contours", "clusters"})
    void tendsToThePointsWithoutLandingOnThem(String layout) {
        Problem problem = problem(layout);
        double[][] beside = {
            problem.samples().axes()[0].clone(), problem.samples().axes()[1]
        };
        Arrays.setAll(beside[0], i -> beside[0][i] + 1e-6);
        Estimates found = Fields.kriging(problem, Neighbourhood.SMOOTH).estimate(Targets.of(beside));
        assertThat(found.predictions()).containsExactly(problem.samples().values(), within(1e-5));
    }

    @Test
    void aTargetDoesNotDependOnTheOthersOrOnThreads() {
        Estimator smooth = Fields.kriging(problem("lake"), Neighbourhood.SMOOTH);
        Targets grid = Fields.grid(40, 2.5);
        double[] whole = smooth.estimate(grid).predictions();
        int[] few = Columns.spread(grid.size(), 30);
        assertThat(smooth.estimate(grid.select(few)).predictions())
                .containsExactly(Columns.select(whole, few), within(1e-12));
        assertThat(smooth.estimate(grid, new Workers(3, Progress.NONE), "Kriging")
                        .predictions())
                .containsExactly(whole, within(1e-12));
    }

    @Test
    void anAreaLargerThanAPatchUsesThePointsOnIt() {
        Problem problem = Problem.ordinary(
                Fields.measured(Fields.scatter(900, 1)), Fields.model("nugget(0.1) + exponential(1, 9)"));
        double[] weights = new double[400];
        Arrays.fill(weights, 1 / 400.0);
        Blocks area = new Blocks(new int[] {0, 400}, Fields.grid(20, 3.5).axes(), weights);
        Targets target = new Targets(new double[][] {{35}, {35}}, new double[0][], area, 0);
        Estimates all = Fields.kriging(problem, Neighbourhood.ALL).estimate(target);
        Estimates smooth = Fields.kriging(problem, Neighbourhood.SMOOTH).estimate(target);
        assertThat(smooth.predictions()[0]).isCloseTo(all.predictions()[0], within(Math.sqrt(all.variances()[0]) / 3));
        assertThat(smooth.variances()[0]).isCloseTo(all.variances()[0], withinPercentage(1));
    }

    private static Problem problem(String layout) {
        double[][] places = Fields.scatter(1200, 5);
        for (int i = 0; i < places[0].length; i++) {
            double x = places[0][i];
            double y = places[1][i];
            switch (layout) {
                case "lake" -> places[0][i] = Math.abs(y - 50) < 30 ? (x < 50 ? x / 2 : 50 + x / 2) : x;
                case "contours" -> {
                    places[0][i] = i / 12.0;
                    places[1][i] = 8 + 17 * (i % 6) + 3 * Math.sin(i / 100.0);
                }
                case "clusters" -> {
                    places[0][i] = i % 8 == 0 ? x : 13 * (i % 8) + x / 12;
                    places[1][i] = i % 8 == 0 ? y : 37 * (i % 8) % 90 + y / 12;
                }
                default -> {}
            }
        }
        return Problem.ordinary(Fields.measured(places), MODEL);
    }

    private static double largestSecondDifference(double[] values) {
        return IntStream.range(2, values.length)
                .mapToDouble(i -> Math.abs(values[i] - 2 * values[i - 1] + values[i - 2]))
                .max()
                .orElseThrow();
    }

    private static double apart(double[] a, double[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
                .sum());
    }
}
