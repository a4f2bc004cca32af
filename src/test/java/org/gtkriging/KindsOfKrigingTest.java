package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Java API's kinds of kriging and its neighbourhoods, against systems that are written out. */
class KindsOfKrigingTest {
    private static final double[] TARGET = {10, 7.5};

    private final SimpleFeatureCollection target = Wells.features(new double[][] {TARGET});
    private final Kriging wells = Kriging.of(Wells.features()).model(Wells.MODEL_TEXT);

    @Test
    void aCoverageIsSampledAsADrift() {
        // Bilinear sampling gives x y exactly.
        float[][] cells = new float[16][20];
        for (int row = 0; row < 16; row++) {
            for (int column = 0; column < 20; column++) {
                cells[row][column] = (column + 0.5f) * (15.5f - row);
            }
        }
        GridCoverage2D drift = new GridCoverageFactory()
                .create(
                        "xy",
                        cells,
                        new ReferencedEnvelope(
                                Wells.EAST, Wells.EAST + 20, Wells.NORTH, Wells.NORTH + 16, Wells.utm()));
        Textbook.krige(
                        Wells.ROWS,
                        KindsOfKrigingTest::covariance,
                        well -> covariance(well, TARGET),
                        0.07,
                        Arrays.stream(Wells.ROWS)
                                .map(well -> new double[] {1, well[0] * well[1]})
                                .toArray(double[][]::new),
                        1,
                        TARGET[0] * TARGET[1])
                .check(wells.drift(drift).predict(target));
    }

    @Test
    void aSecondVariableMayBeAnotherAttribute() {
        double nothing = Double.NaN;
        double[][] both = {{17, 8, 6.2, 3.1}, {10, 12, 6, 2.7}, {5, 4, 6.1, 3.2}, {9, 6, nothing, 2.2}};
        checkCokriged(
                Kriging.of(Wells.features(both, "depth", "level"), "depth").secondary("level"),
                Arrays.copyOf(both, 3),
                Arrays.stream(both)
                        .map(row -> new double[] {row[0], row[1], row[3]})
                        .toArray(double[][]::new));
    }

    @Test
    void aSecondVariableMayBeMeasuredElsewhere() {
        double[][] levels = {{9, 6, 2.2}, {13, 9, 3.4}, {4, 8, 2.9}};
        checkCokriged(wells.secondary(Wells.features(levels, "level"), "level"), Wells.ROWS, levels);
    }

    @Test
    void aBlockIsTheMeanOverItsPoints() {
        checkBlock(wells.block("4,2"), 4);
        checkBlock(wells.block("4,2").blockPoints(2), 2);
    }

    @Test
    void inverseDistanceWeighsByThePower() {
        assertThat(Kriging.of(Wells.features()).idw(3).predict(target).column("prediction"))
                .containsExactly(new double[] {Textbook.inverseDistance(Wells.ROWS, TARGET, 3)}, within(1e-9));
    }

    /** The values are noise, with a variance of 1 in the west and 9 in the east. The model says 1 for both. */
    @Test
    void localUncertaintyFindsTheVarianceOfEachRegion() {
        Random random = new Random(5);
        double[][] rows = new double[800][];
        Arrays.setAll(rows, i -> {
            double x = 2000 * random.nextDouble();
            return new double[] {x, 1000 * random.nextDouble(), (x < 1000 ? 1 : 3) * random.nextGaussian()};
        });
        Kriging noise = Kriging.of(Wells.features(rows, "z")).model("nugget(1)").neighbours(24);
        assertThat(meanVariance(noise, 1300)).isCloseTo(1 + 1.0 / 24, within(1e-9));
        assertThat(meanVariance(noise.uncertainty("local"), 100)).isCloseTo(1, withinPercentage(20));
        assertThat(meanVariance(noise.uncertainty("local"), 1300)).isCloseTo(9, withinPercentage(20));
    }

    @Test
    void tooFewNeighboursGiveNoEstimate() {
        Kriging near = wells.radius("7");
        double[][] within7 = Arrays.stream(Wells.ROWS)
                .filter(well -> Textbook.distance(well, TARGET) <= 7)
                .toArray(double[][]::new);
        ordinary(within7).check(near.minNeighbours(2).predict(target));
        assertThat(near.minNeighbours(3)
                        .predict(Wells.features(new double[][] {TARGET, {7, 8}}))
                        .column("prediction"))
                .satisfies(
                        predictions -> assertThat(predictions[0]).isNaN(),
                        predictions -> assertThat(predictions[1]).isFinite());
    }

    @Test
    void eachSectorGivesItsNearestPoint() {
        // One in each quadrant, and then two in the north-east that are nearer than the other quadrants' points.
        double[][] rows = {{11, 8, 6}, {14, 4, 5.5}, {6, 3, 6.4}, {7, 12, 5.8}, {12, 9, 7}, {11, 10, 7.2}};
        Kriging four = Kriging.of(Wells.features(rows, "depth"))
                .model(Wells.MODEL_TEXT)
                .neighbours(4);
        ordinary(Arrays.copyOf(rows, 4)).check(four.sectors(4).predict(target));
    }

    @ParameterizedTest
    @CsvSource({"maximum, 1, 6.2", "minimum, -1, 5.7"})
    void aGoalPicksTheLargestExpectedImprovement(String goal, int sign, double best) {
        double[][] candidates = {{10, 7.5}, {18, 10}, {1, 12}, {14, 1}, {6, 2}};
        double[] expected = Arrays.stream(candidates)
                .map(place -> Wells.krige(Wells.ROWS, place[0], place[1]))
                .max(Comparator.comparingDouble(kriged ->
                        Textbook.expectation(kriged[0], kriged[1], z -> Math.max(0, sign * (z - best)))))
                .orElseThrow();
        new Textbook.Estimate(expected[0], expected[1]).check(wells.goal(goal).suggest(1, Wells.features(candidates)));
    }

    /** Over 7 x 7 places, 100 m apart, from this x eastwards. */
    private static double meanVariance(Kriging kriging, int west) {
        double[][] places = new double[49][];
        Arrays.setAll(places, i -> new double[] {west + 100 * (i % 7), 200 + 100 * (i / 7)});
        return Arrays.stream(kriging.predict(Wells.features(places)).column("variance"))
                .average()
                .orElseThrow();
    }

    private void checkCokriged(Kriging kriging, double[][] first, double[][] second) {
        double[][] sills = {{0.07, -0.05}, {-0.05, 0.1}};
        // A point's fourth number says which variable it is.
        double[][] points = Stream.concat(
                        Arrays.stream(first).map(row -> new double[] {row[0], row[1], row[2], 0}),
                        Arrays.stream(second).map(row -> new double[] {row[0], row[1], row[2], 1}))
                .toArray(double[][]::new);
        Textbook.krige(
                        points,
                        (a, b) -> sills[(int) a[3]][(int) b[3]] * Textbook.correlation(a, b),
                        point -> sills[0][(int) point[3]] * Textbook.correlation(point, TARGET),
                        0.07,
                        Arrays.stream(points)
                                .map(point -> new double[] {1 - point[3], point[3]})
                                .toArray(double[][]::new),
                        1,
                        0)
                .check(kriging.model(Wells.MODEL_TEXT)
                        .secondaryModel("spherical(0.1, 9)")
                        .crossModel("spherical(-0.05, 9)")
                        .predict(target));
    }

    private void checkBlock(Kriging kriging, int side) {
        double[][] parts = new double[side * side][];
        Arrays.setAll(parts, i -> new double[] {8 + 4 * (i % side + 0.5) / side, 6.5 + 2 * (i / side + 0.5) / side});
        ToDoubleFunction<double[]> withBlock = point -> Arrays.stream(parts)
                .mapToDouble(part -> covariance(point, part))
                .average()
                .orElseThrow();
        double withinBlock =
                Arrays.stream(parts).mapToDouble(withBlock).average().orElseThrow();
        Textbook.krige(
                        Wells.ROWS,
                        KindsOfKrigingTest::covariance,
                        withBlock,
                        withinBlock,
                        Textbook.constant(Wells.ROWS),
                        1)
                .check(kriging.predict(target));
    }

    private static Textbook.Estimate ordinary(double[][] rows) {
        double[] kriged = Wells.krige(rows, TARGET[0], TARGET[1]);
        return new Textbook.Estimate(kriged[0], kriged[1]);
    }

    private static double covariance(double[] a, double[] b) {
        return 0.07 * Textbook.correlation(a, b);
    }
}
