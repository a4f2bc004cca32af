package org.gtkriging.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.neighbourhood.VoidLayout;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.testing.Fields;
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
        KrigingProblem problem = problem(layout);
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
        KrigingProblem problem = problem(layout);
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
        KrigingProblem problem = problem(layout);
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
        KrigingProblem problem = KrigingProblem.ordinary(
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

    @Test
    void aLakeAndTheOutsideCurveNoMoreThanWithAllPoints() {
        KrigingProblem problem = roughWithLake();
        int side = 100;
        Targets grid = Fields.grid(side, 1.4);
        double[] all = predicting(problem, Neighbourhood.ALL).estimate(grid).predictions();
        double[] smooth =
                predicting(problem, Neighbourhood.SMOOTH).estimate(grid).predictions();
        double[][] at = grid.axes();
        int[] lake = IntStream.range(0, grid.size())
                .filter(i -> Math.hypot(at[0][i] - 50, at[1][i] - 50) < 22)
                .toArray();
        int[] outside = IntStream.range(side, grid.size() - side)
                .filter(i -> at[0][i] > 110 && at[0][i] < 138)
                .toArray();
        for (int[] part : new int[][] {lake, outside}) {
            assertThat(curvature(smooth, side, part)).isLessThan(1.2 * curvature(all, side, part));
        }
    }

    @Test
    void theWeightsInALakeAndOnItsShoreGiveThePrediction() {
        KrigingProblem problem = roughWithLake();
        Targets places = Targets.of(new double[][] {{50, 50}, {50, 74}});
        assertThat(voidShare(problem, 50, 50)).isCloseTo(1, within(1e-12));
        assertThat(voidShare(problem, 50, 74)).isBetween(0.01, 0.99);
        double[] fast =
                predicting(problem, Neighbourhood.SMOOTH).estimate(places).predictions();
        double[] byRow = new double[problem.samples().size() + 1];
        for (int i = 0; i < problem.samples().size(); i++) {
            byRow[problem.samples().rows()[i]] = problem.value(i);
        }
        TextbookKriging textbook = new TextbookKriging(problem, Neighbourhood.SMOOTH, new SolverFallbacks());
        for (int target = 0; target < places.size(); target++) {
            assertThat(textbook.explain(places, target).neighbours().stream()
                            .mapToDouble(neighbour -> neighbour.weight() * byRow[neighbour.row()])
                            .sum())
                    .isCloseTo(
                            fast[target],
                            within(1e-3
                                    * Math.sqrt(textbook.explain(places, target).variance())));
        }
    }

    /** Tracks 5 apart, with samples 0.5 or 0.02 apart along them. */
    @ParameterizedTest
    @ValueSource(ints = {200, 5000})
    void theGapsBetweenTracksAreNoVoids(int samplesATrack) {
        double[][] places = new double[2][20 * samplesATrack];
        Arrays.setAll(places[0], i -> 100.0 * (i % samplesATrack) / samplesATrack);
        Arrays.setAll(places[1], i -> 5 * Math.floorDiv(i, samplesATrack));
        KrigingProblem problem = KrigingProblem.ordinary(Fields.measured(places), MODEL);
        for (int gap = 0; gap < 19; gap++) {
            assertThat(voidShare(problem, 3 + 5 * gap, 2.5 + 5 * gap)).isZero();
        }
        assertThat(voidShare(problem, 50, 150)).isCloseTo(1, within(1e-12));
    }

    private static double voidShare(KrigingProblem problem, double x, double y) {
        return new VoidLayout(problem, PatchCache.forOneRun())
                .at(Targets.of(new double[][] {{x}, {y}}), 0).values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum();
    }

    private static Estimator predicting(KrigingProblem problem, Neighbourhood neighbourhood) {
        return Estimators.kriging(problem, neighbourhood, false, new SolverFallbacks(), Workers.single());
    }

    /** Waves of many lengths, measured about 2 apart but not within 30 of the middle. */
    private static KrigingProblem roughWithLake() {
        double[][] scattered = Fields.scatter(2400, 7);
        double[][] places = Columns.select(
                scattered,
                IntStream.range(0, 2400)
                        .filter(i -> Math.hypot(scattered[0][i] - 50, scattered[1][i] - 50) > 30)
                        .toArray());
        double[] values = new double[places[0].length];
        Random random = new Random(7);
        for (double length = 1; length < 30; length *= 1.1) {
            double angle = random.nextDouble(7);
            double phase = random.nextDouble(7);
            for (int i = 0; i < values.length; i++) {
                double along = places[0][i] * Math.cos(angle) + places[1][i] * Math.sin(angle);
                values[i] += length * Math.sin(along / length + phase);
            }
        }
        return KrigingProblem.ordinary(Fields.index(places, values), Fields.model("matern(2000, 30, 1.3)"));
    }

    /** The root of the summed squares of the Laplacian at some cells of a grid. */
    private static double curvature(double[] z, int side, int[] cells) {
        return Math.sqrt(Arrays.stream(cells)
                .mapToDouble(i -> Math.pow(z[i - 1] + z[i + 1] + z[i - side] + z[i + side] - 4 * z[i], 2))
                .sum());
    }

    private static KrigingProblem problem(String layout) {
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
        return KrigingProblem.ordinary(Fields.measured(places), MODEL);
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
