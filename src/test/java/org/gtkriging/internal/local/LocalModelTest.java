package org.gtkriging.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.geotools.data.crs.ForceCoordinateSystemFeatureResults;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.SchemaException;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.gtkriging.FeatureResult;
import org.gtkriging.Kriging;
import org.gtkriging.KrigingException;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.gtkriging.testing.KnownVariograms;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The automatic model on made-up ground whose grain and roughness are known. */
class LocalModelTest {
    private static final double[][] ROWS = survey(900, 1);
    private static final double[][] TRUTH = survey(600, 2);
    private static final SimpleFeatureCollection TARGETS = Wells.features(TRUTH);
    private static final Kriging KRIGING = Kriging.of(Wells.features(ROWS, "z"));
    private static final FeatureResult AUTO = KRIGING.predict(TARGETS);
    private static final Kriging GIVEN = KRIGING.model(AUTO.model());

    /** Ridges that run north in the west, and east in the east, where they are four times as high. */
    private static double height(double x, double y) {
        double east = 1 / (1 + Math.exp((500 - x) / 25));
        return (1 - east) * waves(x, y / 5) + 4 * east * waves(y, x / 5);
    }

    private static double waves(double across, double along) {
        Random random = new Random(5);
        double sum = 0;
        for (int i = 0; i < 120; i++) {
            double length = 600 * Math.pow(0.97, i);
            double angle = 2 * Math.PI * random.nextDouble();
            sum += length
                    / 100
                    * Math.sin(2
                            * Math.PI
                            * ((across * Math.cos(angle) + along * Math.sin(angle)) / length + random.nextDouble()));
        }
        return sum;
    }

    private static double[][] survey(int count, long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[count][];
        Arrays.setAll(rows, i -> {
            double x = 1000 * random.nextDouble();
            double y = 1000 * random.nextDouble();
            return new double[] {x, y, height(x, y)};
        });
        return rows;
    }

    private static double rmse(FeatureResult result) {
        double[] predictions = result.column("prediction");
        return Math.sqrt(IntStream.range(0, TRUTH.length)
                .mapToDouble(i -> Math.pow(predictions[i] - TRUTH[i][2], 2))
                .average()
                .orElseThrow());
    }

    private static double coverage(FeatureResult result, boolean east) {
        double[] predictions = result.column("prediction");
        double[] variances = result.column("variance");
        return IntStream.range(0, TRUTH.length)
                .filter(i -> TRUTH[i][0] > 500 == east)
                .mapToDouble(i -> Math.abs(predictions[i] - TRUTH[i][2]) <= 1.96 * Math.sqrt(variances[i]) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @Test
    void beatsOneVariogramAndItsErrorBarsHoldOnBothSides() {
        FeatureResult stationary = KRIGING.model("stationary").predict(TARGETS);
        assertThat(stationary.model()).doesNotContain("local");
        assertThat(rmse(AUTO)).isLessThan(0.95 * rmse(stationary));
        assertThat(coverage(AUTO, false)).isBetween(0.9, 0.99);
        assertThat(coverage(AUTO, true)).isBetween(0.9, 0.99);
    }

    @Test
    void findsTheGrainAndTheRoughness() {
        double[][] columns = IntStream.range(0, 3)
                .mapToObj(c -> Arrays.stream(ROWS).mapToDouble(row -> row[c]).toArray())
                .toArray(double[][]::new);
        SampleIndex index = SampleIndex.ofDistinct(
                Samples.of(Frame.flat(2, Length.Unit.METRES), Arrays.copyOf(columns, 2), columns[2]), Workers.single());
        LocalModel model = LocalModel.of(
                KrigingProblem.ordinary(index, ModelTemplate.parse(AUTO.model()).model()));
        LocalModel.Summary west = model.at(new double[] {200, 500});
        LocalModel.Summary east = model.at(new double[] {800, 500});
        assertThat(Math.min(west.azimuth(), 180 - west.azimuth())).isLessThan(20);
        assertThat(east.azimuth()).isCloseTo(90, within(20.0));
        assertThat(east.ratio()).isBetween(0.1, 0.45);
        assertThat(east.sill() / west.sill()).isBetween(4.0, 64.0);
    }

    @Test
    void theTextReadsBackToTheSameMapForAnyOrderAndThreads() {
        List<double[]> shuffled = new ArrayList<>(List.of(ROWS));
        Collections.shuffle(shuffled, new Random(1));
        FeatureResult again = Kriging.of(Wells.features(shuffled.toArray(double[][]::new), "z"))
                .model(AUTO.model())
                .threads(3)
                .predict(Wells.features(Arrays.copyOf(TRUTH, 50)));
        assertThat(again.model()).isEqualTo(AUTO.model()).contains("+ local(");
        for (String column : List.of("prediction", "variance")) {
            assertThat(again.column(column)).containsExactly(Arrays.copyOf(AUTO.column(column), 50), within(1e-9));
        }
    }

    @Test
    void passesThroughThePointsAndHasNoSteps() {
        double[][] beside = Arrays.stream(ROWS, 0, 60)
                .map(row -> new double[] {row[0] + 1e-5, row[1]})
                .toArray(double[][]::new);
        assertThat(GIVEN.predict(Wells.features(beside)).column("prediction"))
                .containsExactly(
                        Arrays.stream(ROWS, 0, 60).mapToDouble(row -> row[2]).toArray(), within(1e-3));
        double[][] line = IntStream.range(0, 20_000)
                .mapToObj(i -> new double[] {400 + 0.012 * i, 300 + 0.009 * i})
                .toArray(double[][]::new);
        double[] z = GIVEN.predict(Wells.features(line)).column("prediction");
        // The ground's own curvature gives second differences of about 1e-5 at these steps.
        assertThat(IntStream.range(2, z.length)
                        .mapToDouble(i -> Math.abs(z[i] - 2 * z[i - 1] + z[i - 2]))
                        .max()
                        .orElseThrow())
                .isLessThan(2e-4);
    }

    @Test
    void localUncertaintyIsNotCountedTwice() {
        FeatureResult both = GIVEN.uncertainty("local").predict(TARGETS);
        assertThat(both.column("variance")).containsExactly(AUTO.column("variance"), within(1e-9));
        assertThat(both.toString()).contains("has nothing to add");
    }

    @Test
    void tooNarrowErrorBarsOfALocalModelGetAnotherRemedy() {
        Kriging narrow = KRIGING.model("matern(0.01, 200, 1.5) + local(anisotropy=0.3)");
        assertThat(narrow.validate().toString()).contains("too narrow").doesNotContain("uncertainty");
        assertThat(narrow.neighbours(16).validate().toString()).contains("too narrow", "uncertainty");
    }

    /** Where a degree is 111,319.5 m of longitude and 110,574.3 m of latitude. */
    private static SimpleFeatureCollection onTheEquator(double[][] rows) {
        return Wells.features(
                Arrays.stream(rows)
                        .map(row ->
                                new double[] {row[0] / 111_319.5 - Wells.EAST, row[1] / 110_574.3 - Wells.NORTH, row[2]
                                })
                        .toArray(double[][]::new),
                "z");
    }

    @Test
    void itFollowsTheGroundOnTheEllipsoidAndWithATrend() throws SchemaException, IOException {
        SimpleFeatureCollection places =
                new ForceCoordinateSystemFeatureResults(onTheEquator(TRUTH), DefaultGeographicCRS.WGS84);
        FeatureResult geodesic =
                Kriging.of(onTheEquator(ROWS)).inputCrs("EPSG:4326").predict(places);
        assertThat(geodesic.json()).contains("\"distance\": \"geodesic\"");
        for (FeatureResult result : List.of(geodesic, KRIGING.trend("linear").predict(TARGETS))) {
            assertThat(result.json()).contains("\"localModel\": true");
            assertThat(rmse(result)).isCloseTo(rmse(AUTO), withinPercentage(5));
            assertThat(coverage(result, true)).isBetween(0.9, 0.99);
        }
    }

    @Test
    void aDriftCostsItLittle() {
        UnaryOperator<double[][]> withDrift = rows -> Arrays.stream(rows)
                .map(row -> new double[] {row[0], row[1], Math.sin(row[0] * row[1])})
                .map(row -> new double[] {row[0], row[1], row[2], height(row[0], row[1]) + 50 * row[2]})
                .toArray(double[][]::new);
        double[][] truth = withDrift.apply(TRUTH);
        FeatureResult result = Kriging.of(Wells.features(withDrift.apply(ROWS), "d", "z"), "z")
                .drift("d")
                .predict(Wells.features(truth, "d"));
        double[] predictions = result.column("prediction");
        assertThat(result.json()).contains("\"localModel\": true");
        assertThat(Math.sqrt(IntStream.range(0, truth.length)
                        .mapToDouble(i -> Math.pow(predictions[i] - truth[i][3], 2))
                        .average()
                        .orElseThrow()))
                .isCloseTo(rmse(AUTO), withinPercentage(15));
    }

    @Test
    void aBlockIsTheMeanOfItsPoints() {
        double[][] corners = IntStream.range(0, 4 * TRUTH.length)
                .mapToObj(i -> new double[] {TRUTH[i / 4][0] + i % 2 * 10 - 5, TRUTH[i / 4][1] + (i & 2) * 5 - 5})
                .toArray(double[][]::new);
        double[] points = GIVEN.predict(Wells.features(corners)).column("prediction");
        double[] means = IntStream.range(0, TRUTH.length)
                .mapToDouble(i -> Arrays.stream(points, 4 * i, 4 * i + 4).sum() / 4)
                .toArray();
        double[] blocks = GIVEN.block("20,20").blockPoints(2).predict(TARGETS).column("prediction");
        // A block takes the patches at its centre, and each point those at its own place.
        assertThat(IntStream.range(0, means.length)
                        .mapToDouble(i -> Math.abs(blocks[i] - means[i]))
                        .average()
                        .orElseThrow())
                .isLessThan(0.05 * rmse(AUTO));
    }

    @Test
    void nearestNeighboursUseTheOneVariogramAndSaySo() {
        FeatureResult nearest = GIVEN.neighbours(16).predict(TARGETS);
        FeatureResult plain = KRIGING.model(AUTO.model().replaceFirst(" \\+ local.*", ""))
                .neighbours(16)
                .predict(TARGETS);
        assertThat(nearest.column("variance")).containsExactly(plain.column("variance"));
        assertThat(nearest.toString()).contains("this neighbourhood uses one variogram");
        assertThat(nearest.json()).contains("\"localModel\": false");
    }

    @Test
    void leavingOneOutDoesNotFlatter() {
        assertThat(GIVEN.validate().rmse()).isBetween(0.9 * rmse(AUTO), 1.25 * rmse(AUTO));
    }

    @Test
    void realisationsSpreadAsTheLocalVarianceSays() {
        SimpleFeatureCollection some = Wells.features(Arrays.copyOf(TRUTH, 8));
        FeatureResult drawn = GIVEN.simulate(400, some);
        double[] sums = new double[8];
        double[] means = AUTO.column("prediction");
        for (int k = 1; k <= 400; k++) {
            double[] one = drawn.column("sim" + k);
            Arrays.setAll(sums, i -> sums[i] + Math.pow(one[i] - means[i], 2) / 400);
        }
        for (int i = 0; i < sums.length; i++) {
            assertThat(sums[i]).isCloseTo(AUTO.column("variance")[i], withinPercentage(25));
        }
    }

    @Test
    void suggestionsGoToTheRoughSide() {
        FeatureResult picks = GIVEN.suggest(5, TARGETS);
        assertThat(picks.column("variance")[0])
                .isCloseTo(Arrays.stream(AUTO.column("variance")).max().orElseThrow(), within(1e-9));
        assertThat(Arrays.stream(picks.column("x")).min().orElseThrow()).isGreaterThan(Wells.EAST + 500);
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 100, 700})
    void aStationaryFieldGetsOneVariogram(int count) {
        double[][] places = KnownVariograms.scatter(count, 2, count);
        double[] values = KnownVariograms.field(places, "nugget(0.02) + matern(1, 90, 1.2)", 1);
        double[][] rows = IntStream.range(0, count)
                .mapToObj(i -> new double[] {places[0][i], places[1][i], values[i]})
                .toArray(double[][]::new);
        assertThat(Kriging.of(Wells.features(rows, "z")).variogram().model()).doesNotContain("local");
    }

    @Test
    void aBurstIsFollowedAndALoneErrorIsNot() {
        double[][] rows = Wells.hills(1000, 4);
        for (double[] row : rows) {
            row[2] = row[2] - 37 * Math.sin(row[0] / 130) * Math.cos(row[1] / 170);
        }
        rows[0] = new double[] {400, 600, 420};
        rows[1] = new double[] {408, 604, 400};
        rows[2] = new double[] {800, 200, 420};
        SimpleFeatureCollection beside = Wells.features(new double[][] {{401, 600.5}, {801, 200.5}});
        Kriging kriging = Kriging.of(Wells.features(rows, "z"));
        double[] local = kriging.predict(beside).column("prediction");
        double[] stationary = kriging.model("stationary").predict(beside).column("prediction");
        assertThat(stationary[0]).isLessThan(370);
        assertThat(local[0]).isCloseTo(417, within(15.0));
        assertThat(local[1]).isLessThan(stationary[1] + 5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "local",
                "spherical(1, 2) + local",
                "matern + local(0.5)",
                "matern + local(steering=9)",
                "matern + local(thinning=3km)",
                "matern + local(steering=1, steering=1)",
                "matern + local + local"
            })
    void aLocalTermThatMeansNothingIsRefused(String text) {
        assertThatThrownBy(() -> KRIGING.model(text))
                .isInstanceOf(KrigingException.class)
                .hasMessageContaining("local");
    }

    @Test
    void aBareLocalTermIsFittedToGivenStructures() {
        assertThat(KRIGING.model("matern(900, 300, 1.1) + local").variogram().model())
                .startsWith("matern(psill=900, range=300, smoothness=1.1) + local(anisotropy=0.");
    }
}
