package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.Raster;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.cli.Cli;
import org.gtkriging.testing.JsonText;
import org.gtkriging.testing.Programs;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Thirty ways in which users of other kriging programs report that they were let down, each on a small input. */
class UserReportsTest {
    private static final String MODEL = "exponential(4, 30)";
    /** 6 x 6 points 10 m apart, on a slope with a checkerboard of 0.5 on it: values from 99.5 to 105.5. */
    private static final List<double[]> LATTICE =
            IntStream.range(0, 36).mapToObj(i -> point(i / 6, i % 6)).toList();

    private static final List<double[]> BETWEEN = scatter(60, 50, (x, y) -> 0);

    @TempDir
    Path folder;

    private int files;

    private static double[] point(int column, int row) {
        return new double[] {10 * column, 10 * row, 100 + column + ((column + row) % 2 == 0 ? -0.5 : 0.5)};
    }

    private static List<double[]> scatter(int count, double side, DoubleBinaryOperator field) {
        Random random = new Random(count);
        return Stream.generate(() -> random.doubles(2, 0, side).toArray())
                .limit(count)
                .map(p -> new double[] {p[0], p[1], field.applyAsDouble(p[0], p[1])})
                .toList();
    }

    private static List<double[]> plus(List<double[]> rows, double[]... more) {
        return Stream.concat(rows.stream(), Stream.of(more)).toList();
    }

    private static List<double[]> each(List<double[]> rows, UnaryOperator<double[]> change) {
        return rows.stream().map(change).toList();
    }

    private static double[] row(double... cells) {
        return cells;
    }

    private Path file(String header, List<double[]> rows) {
        return Reading.write(
                folder.resolve(files++ + ".csv"),
                rows.stream()
                        .map(row ->
                                Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",")))
                        .collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private SimpleFeatureCollection features(String header, List<double[]> rows) {
        return PointFile.open(file(header, rows)).features();
    }

    private SimpleFeatureCollection plane(List<double[]> rows) {
        return features("x,y,z", rows);
    }

    private SimpleFeatureCollection globe(List<double[]> rows) {
        return features("lon,lat,z", rows);
    }

    private static double[] predictions(FeatureResult result) {
        assertThat(DoubleStream.of(result.column("variance"))).allMatch(variance -> variance >= 0);
        assertThat(DoubleStream.of(result.column("prediction"))).allMatch(Double::isFinite);
        return result.column("prediction");
    }

    private static void assertWithin(FeatureResult result, double low, double high) {
        assertThat(DoubleStream.of(predictions(result)))
                .allSatisfy(value -> assertThat(value).isBetween(low, high));
    }

    private static String said(Result result) {
        return String.join("\n", result.warnings());
    }

    private static double[] cells(GridCoverage2D coverage) {
        Raster raster = coverage.getRenderedImage().getData();
        return raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), 0, (double[]) null);
    }

    @Test
    void aDuplicateLeavesNoHoles() {
        List<double[]> corners = List.of(row(0, 0, 1), row(0, 0, 3), row(10, 0, 4), row(0, 10, 5), row(10, 10, 6));
        FeatureResult result =
                Kriging.of(plane(corners)).model(MODEL).predict(plane(List.of(row(0, 0, 0), row(5, 5, 0))));
        assertThat(predictions(result)).containsExactly(row(2, 17 / 4.0), within(1e-9));
        assertThat(said(result)).contains("Merged 1 duplicate point", "mean");
    }

    @Test
    void everyPointTwiceChangesNothing() {
        assertThat(predictions(Kriging.of(plane(plus(LATTICE, LATTICE.toArray(double[][]::new))))
                        .predict(plane(BETWEEN))))
                .containsExactly(predictions(Kriging.of(plane(LATTICE)).predict(plane(BETWEEN))), within(1e-6));
    }

    @Test
    void pointsANanometreApartAreMergedOrRegularised() {
        FeatureResult result = Kriging.of(plane(plus(LATTICE, row(20 + 1e-9, 20, 102.5))))
                .model("matern(4, 10, 2.5)")
                .predict(plane(BETWEEN));
        assertWithin(result, 98, 107);
        assertThat(said(result)).containsAnyOf("Merged", "tiny nugget");
    }

    @Test
    void aGaussianModelThatOvershootsIsReported() {
        Kriging kriging = Kriging.of(plane(plus(LATTICE, row(20.5, 20, 102.5))));
        assertThat(said(kriging.model("gaussian(4, 30)").size(20, 20).interpolate()))
                .contains("overshoots", "nugget");
        assertWithin(kriging.predict(plane(BETWEEN)), 99, 106);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "gaussian", "spherical", "matern", "power"})
    void fittedModelsStayBoundedInDegrees(String model) {
        UnaryOperator<double[]> degrees = p -> row(15 + p[0] / 71_700, 50 + p[1] / 111_200, p[2]);
        assertWithin(
                Kriging.of(globe(each(plus(LATTICE, row(20.5, 20, 102.5)), degrees)))
                        .model(model)
                        .predict(globe(each(BETWEEN, degrees))),
                98,
                107);
    }

    @Test
    void aNearlySingularPowerModelFollowsTheData() {
        List<double[]> clustered = each(scatter(300, 1, (x, y) -> 0), p -> {
            double x = 10 * Math.floor(5 * p[0]) + p[0] % 0.2;
            double y = 10 * Math.floor(5 * p[1]) + p[1] % 0.2;
            return row(x, y, x / 10 + Math.sin(y / 20));
        });
        double[] found = predictions(Kriging.of(plane(clustered))
                .model("power(1, 1.99)")
                .neighbours("all")
                .predict(plane(List.of(row(15, 25, 0)))));
        assertThat(found[0]).isCloseTo(1.5 + Math.sin(1.25), within(0.05));
    }

    @Test
    void whiteNoiseGivesTheMeanAndSaysSo() {
        Random noise = new Random(7);
        FeatureResult result = Kriging.of(plane(scatter(25, 50, (x, y) -> 10 + noise.nextGaussian())))
                .predict(plane(BETWEEN));
        assertWithin(result, 9, 11);
        assertThat(said(result)).contains("no spatial structure");
    }

    @Test
    void anOutlyingPairIsNamedAndTheSlopeKept() {
        Random noise = new Random(8);
        List<double[]> slope = scatter(40, 50, (x, y) -> x + noise.nextGaussian() / 2);
        FeatureResult result = Kriging.of(plane(plus(slope, row(5, 5, 300), row(5.3, 5, -290))))
                .predict(plane(List.of(row(15, 40, 0), row(40, 35, 0))));
        assertThat(predictions(result)).containsExactly(row(15, 40), within(4.0));
        assertThat(said(result)).contains("outlier", "41", "42");
    }

    @Test
    void constantValuesGiveAConstantSurface() {
        FeatureResult result =
                Kriging.of(plane(each(LATTICE, p -> row(p[0], p[1], 1)))).predict(plane(BETWEEN));
        assertWithin(result, 1 - 1e-12, 1 + 1e-12);
        assertThat(result.column("variance")).containsOnly(0);
        assertThat(said(result)).contains("same value");
    }

    @Test
    void pointsAtOnePlaceAreRefused() {
        assertThatThrownBy(Kriging.of(plane(each(LATTICE.subList(0, 5), p -> row(1, 1, p[1]))))::interpolate)
                .isInstanceOf(KrigingException.class)
                .hasMessageContaining("distinct");
    }

    @Test
    void aProfileIsKrigedAndItsTrendReduced() {
        Kriging profile =
                Kriging.of(plane(each(scatter(10, 25, (x, y) -> Math.sin(x / 9)), p -> row(p[0], 2 * p[0], p[2]))));
        assertWithin(profile.predict(plane(BETWEEN)), -2, 2);
        FeatureResult trended = profile.model(MODEL).trend("linear").predict(plane(BETWEEN));
        assertWithin(trended, -3, 3);
        assertThat(said(trended)).contains("trend");
    }

    @Test
    void aQuadraticTrendIgnoresLargeOffsets() {
        UnaryOperator<double[]> moved = p -> row(p[0] + 723_000, p[1] + 3_761_000, p[2]);
        UnaryOperator<Kriging> local =
                kriging -> kriging.model(MODEL).trend("quadratic").neighbours(20);
        assertThat(predictions(
                        local.apply(Kriging.of(plane(each(LATTICE, moved)))).predict(plane(each(BETWEEN, moved)))))
                .containsExactly(
                        predictions(local.apply(Kriging.of(plane(LATTICE))).predict(plane(BETWEEN))), within(1e-6));
    }

    @Test
    void aDriftThatIsFlatInPlacesIsDroppedThere() {
        UnaryOperator<double[]> ramped = p -> row(p[0], p[1], p[2], Math.max(0, p[0] - 35));
        FeatureResult result = Kriging.of(features("x,y,z,ramp", each(LATTICE, ramped)), "z")
                .model(MODEL)
                .drift("ramp")
                .neighbours(8)
                .predict(features("x,y,z,ramp", each(BETWEEN, ramped)));
        assertWithin(result, 99, 106);
        assertThat(said(result)).containsPattern("At \\d+ places .* drift");
    }

    @Test
    void cellsOnThePointsHaveNoVariance() {
        KrigingResult result = Kriging.of(plane(LATTICE))
                .model(MODEL)
                .extent(-5, -5, 55, 55)
                .cellSize("10")
                .surfaces("variance", "stddev")
                .interpolate();
        assertThat(DoubleStream.of(cells(result.surface("stddev"))))
                .hasSize(36)
                .allMatch(deviation -> deviation >= 0 && deviation < 1e-6);
    }

    @Test
    void predictionAndVarianceShareTheirEmptyCells() {
        KrigingResult cut = Kriging.of(plane(LATTICE))
                .model(MODEL)
                .radius("16")
                .extent(0, 40, 70, 70)
                .cellSize("10")
                .interpolate();
        for (GridCoverage2D coverage : List.of(cut.prediction(), cut.variance())) {
            double[] cells = cells(coverage);
            assertThat(IntStream.range(0, 21).filter(i -> cells[i] == -9999)).containsExactly(6);
        }
        assertThat(cut.variance().getGridGeometry()).isEqualTo(cut.prediction().getGridGeometry());
    }

    @Test
    void aNuggetGivesGstatsVariance() {
        FeatureResult result = Kriging.of(
                        PointFile.open(Path.of("sample-data/wells.csv")).features())
                .model("nugget(0.05) + spherical(0.05, 9)")
                .predict(plane(List.of(row(10, 7.5, 0))));
        // gstat 2.1-0: krige(depth ~ 1, model = vgm(0.05, "Sph", 9, 0.05))
        assertThat(predictions(result)[0]).isCloseTo(5.9938335360432, within(1e-10));
        assertThat(result.column("variance")[0]).isCloseTo(0.10765976952463, within(1e-10));
    }

    @Test
    void aLogarithmIsTransformedBackWithItsVariance() {
        Kriging kriging = Kriging.of(plane(scatter(30, 50, (x, y) -> Math.exp(5 + Math.sin(x / 9)))))
                .transform("log")
                .mean(5)
                .model("spherical(0.5, 30)");
        // Beyond the range, these are the moments of a lognormal distribution.
        FeatureResult far = kriging.predict(plane(List.of(row(90, 25, 0))));
        assertThat(predictions(far)[0]).isCloseTo(Math.exp(5.25), within(1e-9));
        assertThat(far.column("variance")[0]).isCloseTo(Math.exp(10.5) * Math.expm1(0.5), within(1e-6));
    }

    @Test
    void negativePredictionsCanBeClampedAndAreCounted() {
        Kriging spike = Kriging.of(plane(each(LATTICE, p -> row(p[0], p[1], p[0] == 20 && p[1] == 20 ? 100 : 0))))
                .model("matern(400, 10, 2.5)");
        long negative = DoubleStream.of(predictions(spike.predict(plane(BETWEEN))))
                .filter(value -> value < 0)
                .count();
        FeatureResult clamped = spike.clamp(0, 100).predict(plane(BETWEEN));
        assertWithin(clamped, 0, 100);
        assertThat(said(clamped)).contains("Clamped " + negative);
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 179.99})
    void degreesInTheArcticAgreeWithMetres(double west) {
        // A degree on WGS 84 at 70 N is 38,187 m east and 111,562 m north.
        UnaryOperator<double[]> degrees =
                p -> row(Math.IEEEremainder(west + p[0] / 38_187, 360), 70 + p[1] / 111_562, p[2]);
        List<double[]> points = scatter(20, 1000, (x, y) -> Math.sin(x / 300) + y / 1000);
        List<double[]> targets = scatter(9, 1000, (x, y) -> 0);
        assertThat(predictions(Kriging.of(globe(each(points, degrees)))
                        .model("exponential(1, 500)")
                        .predict(globe(each(targets, degrees)))))
                .containsExactly(
                        predictions(Kriging.of(plane(points))
                                .model("exponential(1, 500)")
                                .predict(plane(targets))),
                        within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"EPSG:4326, 15, 50, 111229", "EPSG:32633, 500000, 5500000, 1", "EPSG:2263, 1000000, 200000, 0.3048006"})
    void lagsAreInMetresInEveryCrs(String crs, double x, double y, double metres) {
        List<double[]> line = IntStream.range(0, 12)
                .mapToObj(i -> row(x, y + 10 * i / metres, Math.sin(i)))
                .toList();
        VariogramResult result = Kriging.of(plane(line))
                .inputCrs(crs)
                .model(MODEL)
                .lag("15")
                .cutoff("15")
                .variogram();
        assertThat(result.bins().get(0).distance()).isCloseTo(10, within(0.01));
        assertThat(result.toString()).containsPattern("\\b(m|metres)\\b");
    }

    @Test
    void aGaussianModelIsValidOnTheWholeGlobe() {
        UnaryOperator<double[]> spread = p -> {
            double latitude = Math.asin(2 * p[1] - 1);
            return row(360 * p[0] - 180, Math.toDegrees(latitude), Math.sin(latitude));
        };
        List<double[]> targets = each(scatter(20, 1, (x, y) -> 0), spread);
        FeatureResult result = Kriging.of(globe(each(scatter(50, 1, (x, y) -> 0), spread)))
                .model("gaussian(1, 10000km)")
                .predict(globe(targets));
        assertThat(predictions(result))
                .containsExactly(targets.stream().mapToDouble(p -> p[2]).toArray(), within(0.02));
        assertThat(said(result)).doesNotContain("valid");
    }

    @Test
    void theVariogramOfManyPointsInDegreesIsFound() {
        Random noise = new Random(22);
        VariogramResult result = Kriging.of(globe(scatter(20_000, 5, (x, y) -> noise.nextGaussian())))
                .model(MODEL)
                .variogram();
        assertThat(result.bins())
                .isNotEmpty()
                .allSatisfy(bin -> assertThat(bin.gamma()).isCloseTo(1, within(0.1)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theAzimuthIsClockwiseFromNorth(boolean gridded) {
        double east = Math.sin(Math.toRadians(30));
        double north = Math.cos(Math.toRadians(30));
        DoubleBinaryOperator ridges =
                (x, y) -> Math.sin((x * north - y * east) / 6) + Math.sin((x * east + y * north) / 30);
        List<double[]> points = !gridded
                ? scatter(225, 75, ridges)
                : IntStream.range(0, 225)
                        .mapToObj(i -> row(i % 15 * 5, Math.floorDiv(i, 15) * 5, 0))
                        .map(p -> row(p[0], p[1], ridges.applyAsDouble(p[0], p[1])))
                        .toList();
        Matcher azimuth = Pattern.compile("azimuth=([\\d.]+)")
                .matcher(Kriging.of(plane(points)).variogram().model());
        assertThat(azimuth.find()).isTrue();
        assertThat(Double.parseDouble(azimuth.group(1))).isCloseTo(30, within(5.0));
    }

    @Test
    void aHundredThousandPointsFitInASmallHeap() {
        Path points = file("x,y,z", scatter(100_000, 1000, (x, y) -> Math.sin(x / 90) * Math.cos(y / 70)));
        String printed = Programs.run(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx128m",
                "-cp",
                System.getProperty("java.class.path"),
                "org.gtkriging.cli.Main",
                "predict",
                points,
                "--at",
                file("x,y", List.of(row(500, 400))),
                "--json");
        assertThat((Double) JsonText.read(printed).get("/rows/0/prediction"))
                .isCloseTo(Math.sin(500 / 90.0) * Math.cos(400 / 70.0), within(1e-3));
    }

    @Test
    void anImpossibleGridIsRefusedWithACellSize() {
        Kriging kriging = Kriging.of(plane(LATTICE))
                .model(MODEL)
                .extent(0, 0, 100_000, 100_000)
                .cellSize("0.1");
        assertThatThrownBy(kriging::interpolate)
                .isInstanceOf(KrigingException.class)
                .hasMessageContainingAll("too large", "would suit");
    }

    @Test
    void emptyValuesAreSkippedAndCounted() throws IOException {
        Path points = file("x,y,z", LATTICE);
        Files.writeString(points, Files.readString(points) + "5,5,NULL\n15,5,NaN\n,,7\n");
        FeatureResult result =
                Kriging.of(PointFile.open(points).features()).model(MODEL).predict(plane(BETWEEN));
        assertWithin(result, 99, 106);
        assertThat(result.points()).isEqualTo(36);
        assertThat(said(result)).contains("2 rows whose z is not a number", "1 row whose x is empty");
    }

    @Test
    void theCellSizeIsExactAndTheExtentGrows() throws IOException {
        Path tiff = folder.resolve("z.tif");
        Map<String, Object> json = JsonText.read(Kriging.of(plane(LATTICE))
                .model(MODEL)
                .extent(0, 0, 10.03, 7.01)
                .cellSize("0.1")
                .interpolateTo(tiff)
                .json());
        assertThat(json)
                .containsEntry("/grid/cellSize/0", 0.1)
                .containsEntry("/grid/cellSize/1", 0.1)
                .containsEntry("/grid/columns", 101.0)
                .containsEntry("/grid/rows", 71.0);
        assertThat(Files.readAllBytes(tiff)).startsWith('I', 'I', 42, 0);
    }

    @Test
    void cellsHoldTheValuesAtTheirCentresWithNorthUp() {
        KrigingResult result = Kriging.of(plane(scatter(20, 7, (x, y) -> x + 100 * y)))
                .model(MODEL)
                .trend("linear")
                .extent(0, 0, 7, 3)
                .cellSize("1")
                .interpolate();
        assertThat(cells(result.prediction()))
                .containsExactly(
                        IntStream.range(0, 21)
                                .mapToDouble(i -> i % 7 + 0.5 + 100 * (2.5 - Math.floorDiv(i, 7)))
                                .toArray(),
                        within(1e-4));
    }

    @Test
    void theDefaultsWriteWhatWasAskedFor() {
        String[] call = {
            "interpolate",
            file("x,y,z", LATTICE).toString(),
            "-o",
            folder.resolve("out/z.tif").toString()
        };
        assertThat(new Cli(new StringWriter(), new PrintStream(OutputStream.nullOutputStream()), false).run(call))
                .isZero();
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("z.tif", "z.qml", "z_variance.tif", "z_variance.qml");
    }

    @Test
    void aDecimalCommaIsReadInAnyLocale() {
        Path points = Reading.write(folder.resolve("p.csv"), "x,y,z\n0,0,\"95,00\"\n10,0,\"96,50\"\n");
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.GERMANY);
            FeatureResult result = Kriging.of(PointFile.open(points).features())
                    .model("spherical(0.5, 30)")
                    .predict(plane(List.of(row(5, 0, 0))));
            assertThat(predictions(result)).containsExactly(row(95.75), within(1e-9));
            assertThat(result.model()).contains("psill=0.5");
        } finally {
            Locale.setDefault(before);
        }
    }
}
