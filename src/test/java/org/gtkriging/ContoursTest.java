package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.testing.Sketch.arc;
import static org.gtkriging.testing.Sketch.largestStep;
import static org.gtkriging.testing.Sketch.path;
import static org.gtkriging.testing.Sketch.predict;
import static org.gtkriging.testing.Sketch.ring;
import static org.gtkriging.testing.Sketch.survey;
import static org.gtkriging.testing.Sketch.walk;
import static org.gtkriging.testing.Sketch.worst;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.testing.Sketch;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mostly the contours of a cone, which is 160 m high and falls by 10 m in every 100. */
class ContoursTest {
    private static final Kriging CONE = Kriging.of(cone(level -> level, 0).features());

    /** Its rings from 150 down to 100, with these labels, but for one level. Every other is drawn backwards. */
    private static Sketch cone(IntUnaryOperator label, int without) {
        Sketch sheet = new Sketch();
        for (int level = 150; level >= 100; level -= 10) {
            List<double[]> ring = Arrays.asList(ring(10 * (160 - level)));
            if (level % 20 == 0) {
                Collections.reverse(ring);
            }
            if (level != without) {
                sheet.line(label.applyAsInt(level), ring.toArray(double[][]::new));
            }
        }
        return sheet;
    }

    private static double[][] slopes() {
        return survey(
                300,
                600,
                1,
                (x, y) -> Math.abs(Math.hypot(x, y) - 350) < 240 ? 160 - Math.hypot(x, y) / 10 : Double.NaN);
    }

    private static List<String> codes(Result result) {
        return result.diagnostics().stream().map(Diagnostic::code).toList();
    }

    @Test
    void anEvenSlopeStaysEvenAndItsSummitRisesByLessThanAnInterval() {
        assertThat(worst(CONE, slopes())).isLessThan(0.6);
        FeatureResult summit = CONE.predict(Wells.features(path(0, 0)));
        assertThat(summit.column("prediction")[0]).isBetween(153.0, 160.0);
        assertThat(summit.toString()).contains("contours at an interval of 10");
        assertThat(summit.warnings()).isEmpty();
    }

    /** Ridges and gullies 50 m apart run down a gentle slope, and each contour winds through them all. */
    @Test
    void theIntervalsHoldWhereContoursWindWithinOneBand() {
        Sketch sheet = new Sketch();
        for (int level = -60; level <= 60; level += 30) {
            int height = level;
            sheet.line(
                    level,
                    IntStream.rangeClosed(-150, 150)
                            .mapToObj(i -> new double[] {10 * (height - 12 * Math.sin(i / 4.0)), 2 * i})
                            .toArray(double[][]::new));
        }
        double[][] truth = survey(300, 280, 1, (x, y) -> x / 10 + 12 * Math.sin(y / 8));
        FeatureResult found = Kriging.of(sheet.features()).predict(Wells.features(truth));
        double[] predictions = found.column("prediction");
        double[] variances = found.column("variance");
        assertThat(IntStream.range(0, truth.length)
                                .filter(i -> Math.abs(predictions[i] - truth[i][2]) <= 1.96 * Math.sqrt(variances[i]))
                                .count()
                        / (double) truth.length)
                .isGreaterThan(0.85);
        assertThat(Arrays.stream(variances)).allMatch(variance -> variance < 15 * 15);
    }

    @Test
    void aCraterSinksAlthoughItsRimHasOneLevel() {
        Kriging crater =
                Kriging.of(cone(level -> level, 150).line(140, ring(100)).features());
        assertThat(predict(crater, path(0, 0))[0]).isBetween(130.0, 139.0);
        assertThat(predict(crater, path(150, 0))[0]).isBetween(140.5, 150.0);
    }

    @Test
    void aStraightContourHoldsBetweenItsVertices() {
        Sketch pond = new Sketch();
        for (int i = 0; i < 4; i++) {
            pond.line(
                    100 - i,
                    path(3 * i, 3 * i, 200 - 3 * i, 3 * i, 200 - 3 * i, 60 - 3 * i, 3 * i, 60 - 3 * i, 3 * i, 3 * i));
        }
        FeatureResult onLine = Kriging.of(pond.features()).predict(Wells.features(walk(3, 3, 197, 3, 37)));
        assertThat(Arrays.stream(onLine.column("prediction"))).allMatch(height -> Math.abs(height - 99) < 1e-6);
        assertThat(Arrays.stream(onLine.column("variance"))).allMatch(variance -> variance < 1e-9);
    }

    @Test
    void intervalsChancesAndRealisationsStayWithinTheBand() {
        Kriging rough = CONE.model("matern(3000, 300, 1) + lines(contours)");
        SimpleFeatureCollection between = Wells.features(walk(205, 7, 295, 7, 9));
        FeatureResult result = rough.surfaces("quantile:0.001", "upper", "exceeds:130", "exceeds:140")
                .predict(between);
        assertThat(Arrays.stream(result.column("quantile_0.001"))).allMatch(low -> low >= 130 && low < 137);
        assertThat(Arrays.stream(result.column("upper"))).allMatch(high -> high > 131 && high <= 140);
        assertThat(result.column("exceeds_130")).containsOnly(1);
        assertThat(result.column("exceeds_140")).containsOnly(0);
        FeatureResult drawn = rough.simulate(50, between);
        DoubleSummaryStatistics values = IntStream.rangeClosed(1, 50)
                .mapToDouble(i -> drawn.column("sim" + i)[5])
                .summaryStatistics();
        assertThat(values.getMin()).isBetween(130.0, 133.0);
        assertThat(values.getMax()).isBetween(136.0, 140.0);
    }

    @Test
    void aMeasuredPointWinsOverItsBand() {
        FeatureResult result = Kriging.of(cone(level -> level, 0)
                        .point(163, 0, 0)
                        .point(147, 250, 0)
                        .features())
                .predict(Wells.features(path(0, 0, 250, 0, -250, 0)));
        assertThat(result.column("prediction")).startsWith(new double[] {163, 147}, within(1e-9));
        assertThat(result.column("prediction")[2]).isBetween(130.0, 140.0);
        assertThat(result.warnings()).singleElement().asString().startsWith("2 measured points lie outside");
    }

    @ParameterizedTest
    @ValueSource(ints = {1300, 170, 150, 140, 133_000})
    void aWrongLabelIsNamed(int wrong) {
        VariogramResult result = Kriging.of(
                        cone(level -> level == 130 ? wrong : level, 0).features())
                .variogram();
        assertThat(result.warnings())
                .filteredOn(text -> text.contains("contradict"))
                .singleElement()
                .asString()
                .contains("1 contour", "row 3 ", "at " + wrong);
    }

    @Test
    void aBrokenLineAMissingLevelAndASupplementaryOneLeaveNoStep() {
        Sketch broken = cone(level -> level, 130).line(130, arc(300, 60, 180)).line(130, arc(300, 186, 300));
        for (Sketch sheet : List.of(
                broken, cone(level -> level, 130), cone(level -> level, 0).line(125, arc(350, 30, 90)))) {
            Kriging kriging = Kriging.of(sheet.features());
            assertThat(worst(kriging, slopes())).isLessThan(1.2);
            assertThat(largestStep(predict(kriging, walk(-590, -15, 590, 15, 6000))))
                    .isLessThan(0.01);
            assertThat(kriging.variogram().warnings()).isEmpty();
        }
    }

    @Test
    void piecesCopiesAndPolygonsGiveTheSameGround() {
        Sketch pieces = cone(level -> level, 130)
                .line(130, arc(300, 0, 180))
                .line(130, arc(300, 180, 360))
                .line(140, ring(200));
        assertThat(worst(Kriging.of(pieces.features()), slopes())).isLessThan(0.6);
        assertThat(Kriging.of(pieces.features()).variogram().warnings())
                .singleElement()
                .asString()
                .contains("1 line is a copy");
        Sketch polygons = new Sketch();
        IntStream.rangeClosed(1, 6).forEach(i -> polygons.polygon(160 - 10 * i, ring(100 * i)));
        assertThat(worst(Kriging.of(polygons.features()), slopes())).isLessThan(0.6);
    }

    @Test
    void pointsDigitisedAlongContoursGetOneVariogram() {
        double[][] vertices = IntStream.range(0, 4000)
                .mapToObj(i -> new double[] {i % 500 * 2, 100 * Math.floorDiv(i, 500), Math.floorDiv(i, 500)})
                .map(row -> new double[] {row[0], row[1] + 70 * Math.sin(row[0] / 50 + row[2] / 3), row[2]})
                .toArray(double[][]::new);
        assertThat(Kriging.of(Wells.features(vertices, "z")).variogram().model())
                .doesNotContain("local");
    }

    @Test
    void parcelsAreStillNoInput() {
        Sketch parcels = new Sketch();
        Random random = new Random(1);
        for (int i = 0; i < 25; i++) {
            double x = 10 * (i % 5);
            double y = 10 * Math.floorDiv(i, 5);
            parcels.polygon(random.nextInt(4), path(x, y, x + 10, y, x + 10, y + 10, x, y + 10, x, y));
        }
        assertThatThrownBy(() -> Kriging.of(parcels.features()).variogram()).hasMessageContaining("25 polygons");
    }

    @Test
    void profilesAreNotTakenForContours() {
        Sketch profiles = new Sketch();
        Sketch labelled = new Sketch();
        Random random = new Random(2);
        for (int i = 0; i < 12; i++) {
            profiles.line(0, new double[] {0, 10 * i, i}, new double[] {100, 10 * i, i + 7});
            labelled.line(random.nextInt(1000) / 10.0, path(0, 10 * i, 100, 10 * i));
        }
        Kriging sloping = Kriging.of(profiles.features(), "@z");
        assertThat(sloping.variogram().model()).endsWith("lines(along)");
        assertThat(predict(sloping, path(40, 30))[0]).isCloseTo(5.8, within(0.02));
        assertThat(Kriging.of(labelled.features()).variogram().model()).endsWith("lines(along)");
        assertThat(codes(Kriging.of(labelled.features()).lines("contours").variogram()))
                .contains("contours-unclear");
    }

    @Test
    void thePrintedModelGivesTheSameMap() {
        String model = CONE.variogram().model();
        assertThat(model).endsWith(" + lines(contours, interval=10)");
        assertThat(predict(CONE.model(model), slopes())).containsExactly(predict(CONE, slopes()));
    }

    @Test
    void aWholeModelWithoutThatTermCountsVerticesAsTheFirstReleaseDid() {
        Sketch lines = new Sketch().line(6, path(0, 0, 20, 0)).line(7, path(0, 3, 20, 3));
        FeatureResult result =
                Kriging.of(lines.features()).model(Wells.MODEL_TEXT).predict(Wells.features(path(4, 1)));
        double[][] vertices = {{0, 0, 6}, {20, 0, 6}, {0, 3, 7}, {20, 3, 7}};
        assertThat(result.column("prediction")[0]).isCloseTo(Wells.krige(vertices, 4, 1)[0], within(1e-9));
        assertThat(codes(result)).containsExactly("lines-as-vertices");
    }

    @Test
    void aBlockIsTheMeanOfItsPointsAndATileThatOfTheMap() {
        double[] corners = predict(CONE, path(190, -10, 210, -10, 190, 10, 210, 10));
        assertThat(predict(CONE.block("40,40").blockPoints(2), path(200, 0))[0])
                .isCloseTo(Arrays.stream(corners).sum() / 4, within(1e-6));
        Kriging cells = CONE.cellSize("20m");
        float[] whole = Wells.cells(cells.extent(Wells.EAST - 400, Wells.NORTH, Wells.EAST + 400, Wells.NORTH + 400)
                .interpolate()
                .prediction());
        float[] row = Wells.cells(cells.extent(Wells.EAST - 400, Wells.NORTH, Wells.EAST, Wells.NORTH + 20)
                .interpolate()
                .prediction());
        assertThat(row).containsExactly(Arrays.copyOfRange(whole, 19 * 40, 19 * 40 + 20));
    }

    @Test
    void geodesicDistancesAndLogarithmsKeepTheBands() {
        assertThat(worst(CONE.distance("geodesic"), slopes())).isLessThan(0.6);
        assertThat(worst(CONE.transform("log"), slopes())).isLessThan(0.7);
    }
}
