package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.testing.Sketch.largestStep;
import static org.gtkriging.testing.Sketch.path;
import static org.gtkriging.testing.Sketch.predict;
import static org.gtkriging.testing.Sketch.ring;
import static org.gtkriging.testing.Sketch.survey;
import static org.gtkriging.testing.Sketch.walk;
import static org.gtkriging.testing.Sketch.worst;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.geotools.data.crs.ReprojectFeatureResults;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.testing.Sketch;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Breaklines, faults and boundaries, on surfaces that are known by their formulas. */
class BarriersTest {
    private static final String MODEL = "matern(30, 150, 2)";
    private static final SimpleFeatureCollection FAULTS = new Sketch()
            .line(0, path(-50, -700, 50, 0))
            .line(0, path(-50, 700, 50, 0))
            .line(0, path(-700, 100, 700, 100))
            .features();

    @TempDir
    Path folder;

    private static double rolling(double x, double y) {
        return 100 + 3 * Math.sin(x / 170) * Math.cos(y / 140);
    }

    /** Four blocks: a bent fault in two pieces crosses a straight one. */
    private static double faulted(double x, double y) {
        return rolling(x, y) + (x > 50 - Math.abs(y) / 7 ? 40 : 0) + (y > 100 ? 25 : 0);
    }

    private static Kriging of(int count, DoubleBinaryOperator surface) {
        return Kriging.of(Wells.features(survey(count, 500, 1, surface), "z"));
    }

    @ParameterizedTest
    @CsvSource({"300, auto", "900, auto", "900, 40"})
    void crossingFaultsPartFourBlocks(int count, String neighbours) {
        Kriging kriging = of(count, BarriersTest::faulted).neighbours(neighbours);
        double[][] truth = survey(500, 450, 2, BarriersTest::faulted);
        assertThat(worst(kriging.faults(FAULTS), truth)).isLessThan(0.3);
        assertThat(worst(kriging.model(MODEL), truth)).isGreaterThan(10);
    }

    @Test
    void theSurfaceHasNoStepBeyondTheEndOfAFault() {
        DoubleBinaryOperator scarp =
                (x, y) -> rolling(x, y) + Math.signum(x) * Math.pow(Math.max(0, 1 - y * y / 40_000), 2) * 9;
        Kriging kriging = of(900, scarp)
                .faults(new Sketch().line(0, path(0, -200, 0, 200)).features());
        assertThat(largestStep(predict(kriging, walk(-400, 230, 400, 230, 4000))))
                .isLessThan(2e-3);
        double[] sides = predict(kriging, path(-0.01, 0, 0.01, 0));
        assertThat(sides[1] - sides[0]).isCloseTo(18, within(0.3));
    }

    @Test
    void aFaultInAnotherCrsAndGeodesicDistancesGiveTheSameBlocks() throws Exception {
        SimpleFeatureCollection degrees = new ReprojectFeatureResults(FAULTS, DefaultGeographicCRS.WGS84);
        Kriging kriging = of(300, BarriersTest::faulted).model(MODEL);
        double[][] places = survey(200, 450, 2, BarriersTest::faulted);
        assertThat(predict(kriging.faults(degrees).distance("geodesic"), places))
                .containsExactly(predict(kriging.faults(FAULTS), places), within(0.05));
    }

    @Test
    void validationSimulationAndSuggestionsKnowOfFaults() {
        Kriging kriging = of(300, BarriersTest::faulted).model(MODEL).faults(FAULTS);
        assertThat(kriging.validate().rmse()).isLessThan(0.3);
        FeatureResult drawn = kriging.simulate(200, Wells.features(path(-200, 99, -199, 99, -200, 101)));
        double[][] errors = new double[3][200];
        for (int i = 0; i < 600; i++) {
            errors[i % 3][i / 3] = drawn.column("sim" + (i / 3 + 1))[i % 3];
        }
        assertThat(correlation(errors[0], errors[1])).isGreaterThan(0.95);
        assertThat(correlation(errors[0], errors[2])).isBetween(-0.25, 0.25);
        Kriging walledOff = of(300, (x, y) -> Math.hypot(x, y) < 20 ? Double.NaN : rolling(x, y))
                .model(MODEL)
                .faults(new Sketch().line(0, ring(20)).features());
        FeatureResult pick = walledOff.suggest(1, Wells.features(path(499, 499, 0, 0, 30, 0)));
        assertThat(pick.column("variance")[0]).isGreaterThan(30);
    }

    private static double correlation(double[] a, double[] b) {
        UnaryOperator<double[]> centred = column -> {
            double mean = Arrays.stream(column).average().orElseThrow();
            return Arrays.stream(column).map(value -> value - mean).toArray();
        };
        double[] x = centred.apply(a);
        double[] y = centred.apply(b);
        return Columns.dot(x, y) / Math.sqrt(Columns.dot(x, x) * Columns.dot(y, y));
    }

    @Test
    void isolinesStopAtAFault() {
        Kriging kriging = of(300, (x, y) -> x / 100 + (y > 100 ? 50 : 0))
                .model("linear(0.01)")
                .faults(new Sketch().line(0, path(-7000, 100, 7000, 100)).features());
        kriging.cellSize("15m").contours(2).interpolate().write(folder.resolve("top.tif"));
        List<Double> levels = new ArrayList<>();
        try (SimpleFeatureIterator lines =
                PointFile.open(folder.resolve("top_contours.gpkg")).features().features()) {
            while (lines.hasNext()) {
                levels.add((Double) lines.next().getAttribute("value"));
            }
        }
        assertThat(levels).contains(0.0, 50.0).noneMatch(level -> level > 6 && level < 44);
    }

    /** A ring wall 2 m high, whose face is 0.1 m deep. */
    @Test
    void aWallIsFollowedAndDoesNotRing() {
        DoubleBinaryOperator ground = (x, y) -> 100 + x / 100 + (Math.hypot(x, y) < 200 ? 2 : 0);
        Sketch wall = new Sketch();
        for (double radius : new double[] {199.95, 200.05}) {
            wall.line(
                    0,
                    Arrays.stream(ring(radius))
                            .map(v -> new double[] {v[0], v[1], ground.applyAsDouble(v[0], v[1])})
                            .toArray(double[][]::new));
        }
        DoubleBinaryOperator clear =
                (x, y) -> Math.abs(Math.hypot(x, y) - 200) < 0.5 ? Double.NaN : ground.applyAsDouble(x, y);
        Random noise = new Random(4);
        Kriging kriging = of(300, (x, y) -> clear.applyAsDouble(x, y) + 0.02 * noise.nextGaussian())
                .breaklines(wall.features());
        assertThat(worst(kriging, survey(600, 300, 2, clear))).isLessThan(0.08);
        assertThat(predict(kriging, path(199.95, 0, 200.05, 0)))
                .containsExactly(new double[] {103.9995, 102.0005}, within(1e-3));
        assertThat(kriging.validate().count()).isEqualTo(survey(300, 500, 1, clear).length);
    }

    @Test
    void aDitchHasACreaseAndNoStep() {
        DoubleBinaryOperator valley = (x, y) -> 100 + x / 100 + Math.abs(y) / 4 + y * y / 2e4;
        Kriging kriging = of(200, valley)
                .breaklines(new Sketch()
                        .line(0, new double[] {-600, 0, 94}, new double[] {600, 0, 106})
                        .features());
        double[] across = predict(kriging, path(33, -1, 33, -1e-4, 33, 0, 33, 1e-4, 33, 1));
        assertThat(across).containsExactly(new double[] {100.58, 100.33, 100.33, 100.33, 100.58}, within(0.01));
        assertThat(across[1] - across[3]).isCloseTo(0, within(1e-4));
    }

    @Test
    void aLineThatIsBothInputAndBreaklineLeavesNoGapToFill() {
        double[][] kerb = {{0, 0, 1}, {40, 3, 2}, {80, 0, 3}};
        Sketch input = new Sketch().line(0, kerb).line(0, new double[] {0, 20, 5}, new double[] {80, 20, 5});
        Kriging kriging = Kriging.of(input.features(), "@z")
                .breaklines(new Sketch().line(0, kerb).features());
        assertThat(kriging.validate().count()).isLessThan(300);
        assertThat(predict(kriging, path(20, 1.5))[0]).isCloseTo(1.5, within(1e-6));
    }

    /** A pier 2 m wide runs from the south shore to the middle. It is 10 m deep on one side and 2 m on the other. */
    @Test
    void depthsDoNotLeakAcrossAPier() {
        DoubleBinaryOperator depth = (x, y) -> Math.abs(x) < 2 && y < 2
                ? Double.NaN
                : 6 + 4 * Math.sin(Math.atan2(x, y) / 2) * Math.tanh(Math.hypot(x, y) / 100);
        double[][] shore = path(-500, -500, -1, -500, -1, 0, 1, 0, 1, -500, 500, -500, 500, 500, -500, 500, -500, -500);
        Kriging lake = of(500, depth).boundary(new Sketch().polygon(0, shore).features());
        double[][] beside = IntStream.range(0, 40)
                .mapToObj(i -> new double[] {i % 2 * 6 - 3, -80 - 10 * i})
                .map(place -> new double[] {place[0], place[1], depth.applyAsDouble(place[0], place[1])})
                .toArray(double[][]::new);
        assertThat(worst(lake, beside)).isLessThan(0.5);
        assertThat(worst(of(500, depth), beside)).isGreaterThan(3);
        assertThat(predict(lake, path(0, -100, 600, 0))).containsOnly(Double.NaN);
    }

    @Test
    void theShoreAndAnIslandHaveTheBoundarysValue() {
        DoubleBinaryOperator depth = (x, y) -> (480 - Math.hypot(x, y)) * (Math.hypot(x, y) - 100) / 4000;
        Kriging lake = of(400, depth)
                .boundary(new Sketch().polygon(0, ring(480), ring(100)).features())
                .boundaryValue(0);
        FeatureResult result = lake.predict(Wells.features(path(479.9, 0, 0, 100.1, 300, 0, 0, 0)));
        assertThat(result.column("prediction")).startsWith(new double[] {0.01, 0.01, 9}, within(0.02));
        assertThat(result.column("prediction")[3]).isNaN();
        long ashore = Arrays.stream(survey(400, 500, 1, depth))
                .filter(row -> row[2] < 0)
                .count();
        assertThat(result.warnings()).singleElement().asString().startsWith(ashore + " points lie outside");
    }

    @Test
    void unusableLinesAreRepairedCountedOrRefused() {
        Kriging kriging = of(60, BarriersTest::rolling).model(MODEL);
        SimpleFeatureCollection bowTie = new Sketch()
                .polygon(0, path(-600, -600, 600, 600, 600, -600, -600, 600, -600, -600))
                .features();
        assertThat(kriging.boundary(bowTie).validate().warnings()).anyMatch(text -> text.contains("repaired"));
        SimpleFeatureCollection mixed = new Sketch()
                .line(0, path(0, 0, 9, 9))
                .point(0, 1, 1)
                .line(0, path(5, 5, 5, 5))
                .features();
        assertThat(kriging.faults(mixed).validate().warnings())
                .singleElement()
                .asString()
                .startsWith("2 of the features");
        SimpleFeatureCollection far = new Sketch()
                .line(0, new double[] {9e4, 0, 1}, new double[] {9e4, 9, 1})
                .features();
        Map.of(
                        "holds no line", kriging.faults(Wells.features()),
                        "holds no polygon", kriging.boundary(far),
                        "faults(...) lie far", kriging.faults(far),
                        "breaklines(...) lie far", kriging.breaklines(far),
                        "Z", kriging.breaklines(FAULTS),
                        "no effect without", kriging.boundaryValue(0),
                        "roughness", kriging.model("spherical").fit("wls").faults(FAULTS))
                .forEach((words, wrong) -> assertThatThrownBy(wrong::validate).hasMessageContaining(words));
    }
}
