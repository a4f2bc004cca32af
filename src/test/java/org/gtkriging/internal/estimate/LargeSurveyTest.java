package org.gtkriging.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.variogram.LocalVariation;
import org.gtkriging.internal.variogram.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The short cuts for many points and many cells, against the plain solver, and the bounds of those that approximate. */
class LargeSurveyTest {
    private static final int SIDE = 100;
    private static final String SMOOTH = "nugget(0.0001) + matern(60, 40, 1.2, azimuth=30, ratio=0.7)";
    private static final String ROUGH = "exponential(20, 40)";

    /** Waves down to the points' spacing, whose height falls with their length by a power. */
    private static double ground(double x, double y, double power) {
        Random waves = new Random(1);
        double z = 0;
        for (double length = SIDE; length > 1.5; length *= 0.93) {
            double angle = waves.nextDouble(2 * Math.PI);
            double phase = (x * Math.cos(angle) + y * Math.sin(angle)) / length + waves.nextDouble();
            z += 3 * Math.pow(length / SIDE, power) * Math.sin(2 * Math.PI * phase);
        }
        return z;
    }

    /** Scattered points, but for a square gap from 40 to 60. */
    private static KrigingProblem survey(int seed, int count, String model, DoubleBinaryOperator height) {
        Random random = new Random(seed);
        double[][] axes = new double[2][count];
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            do {
                axes[0][i] = random.nextDouble(SIDE);
                axes[1][i] = random.nextDouble(SIDE);
            } while (Math.abs(axes[0][i] - 50) < 10 && Math.abs(axes[1][i] - 50) < 10);
            values[i] = height.applyAsDouble(axes[0][i], axes[1][i]);
        }
        return problem(axes, values, model);
    }

    private static KrigingProblem problem(double[][] axes, double[] values, String model) {
        Samples samples = new Samples(
                Frame.flat(2, Length.Unit.METRES),
                axes,
                values,
                null,
                new double[0][],
                Columns.range(1, values.length + 1),
                new double[0][]);
        return KrigingProblem.ordinary(SampleIndex.ofDistinct(samples, Workers.single()), RandomCase.parse(model));
    }

    private static Targets grid(double west, double south, double step, int side) {
        double[][] axes = new double[2][side * side];
        Arrays.setAll(axes[0], i -> west + step * (i % side));
        Arrays.setAll(axes[1], i -> south + step * Math.floorDiv(i, side));
        return new Targets(axes, new double[0][], null, side);
    }

    private static Estimates krige(KrigingProblem problem, Neighbourhood neighbourhood, Targets targets) {
        return Estimators.kriging(problem, neighbourhood, true, new SolverFallbacks(), Workers.single())
                .estimate(targets);
    }

    private static Estimates textbook(KrigingProblem problem, Neighbourhood neighbourhood, Targets targets) {
        return new TextbookKriging(problem, neighbourhood, new SolverFallbacks()).estimate(targets);
    }

    private static Neighbourhood automatic(double cell) {
        return Neighbourhood.SMOOTH.forSurveyOf(1_000_000).onGrid(cell);
    }

    private static double error(Estimates estimates, Targets targets, double power) {
        return Math.sqrt(IntStream.range(0, targets.size())
                .mapToDouble(i -> Math.pow(
                        estimates.predictions()[i] - ground(targets.axes()[0][i], targets.axes()[1][i], power), 2))
                .average()
                .orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({
        "0.2, 32, 1, 1e9",
        "1, 32, 1, 1e9",
        "4, 16, 1, 1e9",
        "4, 24, 1, 3",
        "0.3, 32, 4, 1e9",
        "0.3, 24, 8, 1e9",
        "1, 16, 4, 4",
        "4, 16, 4, 1e9"
    })
    void manyCellsInTurnGetTheTextbooksNeighbours(double step, int count, int sectors, double radius) {
        KrigingProblem problem = survey(count, 6000, "nugget(0.1) + spherical(9, 30)", (x, y) -> ground(x, y, 1));
        Neighbourhood neighbourhood = new Neighbourhood(Neighbourhood.Kind.NEAREST, count, radius, 1, sectors);
        Targets cells = grid(41 - 12 * step, 41 - 12 * step, step, 25);
        Estimates expected = textbook(problem, neighbourhood, cells);
        double[][] rows = new double[cells.size()][];
        Arrays.setAll(
                rows, i -> new double[] {expected.predictions()[i], expected.variances()[i], expected.lagranges()[i]});
        Comparison.assertAgrees(krige(problem, neighbourhood, cells), rows, true, neighbourhood.toString());
    }

    @Test
    void leanPatchesStayWithinATenthOfADeviationAndHalfAPercentOfTheError() {
        for (String model : List.of(SMOOTH, ROUGH)) {
            double power = model.equals(SMOOTH) ? 1.2 : 0.5;
            KrigingProblem problem = survey(1, 6000, model, (x, y) -> ground(x, y, power));
            Targets cells = grid(2, 2, 0.4, 90);
            Estimates full = krige(problem, Neighbourhood.SMOOTH, cells);
            Estimates lean = krige(problem, automatic(0), cells);
            double apart = Math.sqrt(IntStream.range(0, cells.size())
                    .mapToDouble(i -> Math.pow(lean.predictions()[i] - full.predictions()[i], 2) / full.variances()[i])
                    .average()
                    .orElseThrow());
            assertThat(apart).as(model).isBetween(1e-6, 0.1);
            assertThat(error(lean, cells, power)).isLessThan(1.005 * error(full, cells, power));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30, 45})
    void theShortCutsCostLittleAlongDenseTracks(int degrees) {
        double sin = Math.sin(Math.toRadians(degrees));
        double cos = Math.cos(Math.toRadians(degrees));
        double[][] axes = new double[2][21 * 500];
        double[] values = new double[axes[0].length];
        for (int i = 0; i < values.length; i++) {
            double along = i % 500 / 5.0 - 50;
            double across = 5.0 * Math.floorDiv(i, 500) - 50;
            axes[0][i] = along * cos - across * sin;
            axes[1][i] = along * sin + across * cos;
            values[i] = ground(axes[0][i], axes[1][i], 1.2);
        }
        KrigingProblem problem = problem(axes, values, "nugget(0.0001) + matern(60, 40, 1.2)");
        Targets cells = grid(-20, -20, 1, 40);
        assertThat(error(krige(problem, automatic(1), cells), cells, 1.2))
                .isLessThan(1.02 * error(krige(problem, Neighbourhood.SMOOTH, cells), cells, 1.2));
    }

    @Test
    void noisyPointsKeepTheirFullPatches() {
        KrigingProblem problem = survey(2, 6000, "nugget(4) + " + ROUGH, (x, y) -> ground(x, y, 0.5));
        Targets cells = grid(10, 10, 1, 12);
        assertThat(krige(problem, automatic(0), cells).predictions())
                .isEqualTo(krige(problem, Neighbourhood.SMOOTH, cells).predictions());
    }

    @Test
    void coarseCellsGetTheirNearestAndCellsInAGapTheSmoothSurface() {
        Random noise = new Random(3);
        KrigingProblem problem = survey(
                3,
                20_000,
                "nugget(0.0025) + matern(60, 40, 1.2)",
                (x, y) -> ground(x, y, 1.2) + 0.05 * noise.nextGaussian());
        Targets cells = grid(4, 4, 2, 15);
        SolverFallbacks counts = new SolverFallbacks();
        Estimator coarse = Estimators.kriging(problem, automatic(2), true, counts, Workers.single());
        Estimates found = coarse.estimate(cells);
        Estimates nearest = textbook(problem, Neighbourhood.nearest(CoarseKriging.NEAREST), cells);
        assertThat(found.predictions()).containsExactly(nearest.predictions(), within(1e-7));
        assertThat(found.variances()).containsExactly(nearest.variances(), within(1e-7));
        assertThat(error(found, cells, 1.2))
                .isLessThan(1.1 * error(krige(problem, Neighbourhood.SMOOTH, cells), cells, 1.2));

        Targets inGap = grid(44, 44, 2, 7);
        assertThat(error(coarse.estimate(inGap), inGap, 1.2))
                .isLessThan(1.1 * error(krige(problem, Neighbourhood.SMOOTH, inGap), inGap, 1.2));
        assertThat(counts.count(SolverFallbacks.Kind.COARSE_CELL)).isEqualTo(cells.size());
    }

    @Test
    void theVarianceOfCoarseCellsFollowsTheirNoise() {
        Random noise = new Random(4);
        KrigingProblem plain = survey(
                4, 20_000, "nugget(1) + matern(0.01, 40, 1)", (x, y) -> (x < 50 ? 0.5 : 2) * noise.nextGaussian());
        KrigingProblem problem =
                plain.withModel(new Model(plain.model().structures(), new LocalVariation(0, 0, 2, 1, 0)));
        for (int west : new int[] {5, 65}) {
            double variance = Arrays.stream(
                            krige(problem, automatic(2), grid(west, 5, 2, 15)).variances())
                    .average()
                    .orElseThrow();
            // A new measurement differs from the mean of 24 by (1 + 1 / 24) times their variance.
            assertThat(variance / (west < 50 ? 0.25 : 4)).isCloseTo(1 + 1.0 / 24, within(0.2));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SMOOTH,
                ROUGH,
                "nugget(0.001) + matern(60, 25, 2.5) + matern(1, 6, 1, azimuth=100, ratio=0.2)",
                "nugget(0.0001) + matern(0.05, 1, 5) + matern(60, 40, 1.2)",
                "nugget(0.0001) + matern(60, 4, 5)"
            })
    void voidsAreWithinAThousandthOfADeviationOfTheirPlainSums(String model) {
        KrigingProblem problem = survey(5, 3000, model, (x, y) -> ground(x, y, 1.2));
        for (Targets cells : List.of(grid(42.3, 42.3, 3.9, 3), grid(99, 30, 6, 3), grid(-3000, -900, 1500, 2))) {
            Estimates found = krige(problem, Neighbourhood.SMOOTH, cells);
            Estimates plain = textbook(problem, Neighbourhood.SMOOTH, cells);
            for (int i = 0; i < cells.size(); i++) {
                assertThat(found.predictions()[i])
                        .isCloseTo(plain.predictions()[i], within(1e-3 * Math.sqrt(plain.variances()[i])));
            }
        }
    }

    @Test
    void neitherTheCacheNorTheOtherTargetsChangeAResult() {
        KrigingProblem plain = survey(6, 6000, SMOOTH, (x, y) -> ground(x, y, 1.2));
        KrigingProblem problem =
                plain.withModel(new Model(plain.model().structures(), new LocalVariation(0.3, 1, 0.5, 1, 0)));
        Targets cells = grid(35, 35, 0.5, 30);
        PatchCache shared = new PatchCache(1 << 26);
        Estimates first = Estimators.kriging(
                        problem, automatic(0), true, new SolverFallbacks(), Workers.single(), shared)
                .estimate(cells);
        int[] some = Columns.spread(cells.size(), 7);
        for (PatchCache cache : List.of(shared, new PatchCache(0))) {
            Estimates again = Estimators.kriging(
                            problem, automatic(0), true, new SolverFallbacks(), Workers.single(), cache)
                    .estimate(cells.select(some));
            assertThat(again.predictions()).isEqualTo(Columns.select(first.predictions(), some));
            assertThat(again.variances()).isEqualTo(Columns.select(first.variances(), some));
        }
    }

    @Test
    void neighbourhoodsThatShareACacheKeepTheirOwnPatches() {
        KrigingProblem problem = survey(7, 6000, SMOOTH, (x, y) -> ground(x, y, 1.2));
        Targets cells = grid(10, 10, 1, 8);
        PatchCache shared = new PatchCache(1 << 26);
        for (Neighbourhood neighbourhood : List.of(automatic(0), Neighbourhood.SMOOTH)) {
            assertThat(Estimators.kriging(problem, neighbourhood, true, new SolverFallbacks(), Workers.single(), shared)
                            .estimate(cells)
                            .predictions())
                    .isEqualTo(krige(problem, neighbourhood, cells).predictions());
        }
    }
}
