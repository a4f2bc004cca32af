package org.gtkriging.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.internal.settings.SettingTable.MODEL;

import groovy.lang.GroovyShell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.gtkriging.Diagnostic;
import org.gtkriging.KrigingException;
import org.gtkriging.internal.cli.Cli;
import org.gtkriging.internal.cluster.SparkCommandLine;
import org.gtkriging.internal.cluster.SparkDriver;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.testing.JsonText;
import org.gtkriging.testing.Programs;
import org.gtkriging.testing.Python;
import org.gtkriging.testing.Qgis;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The job in Spark's local mode, held to the command line on one machine. */
class InterpolateTest {
    private static final String MODEL = "nugget(0.01)+exponential(900,2500)";
    private static final String UTM = "--input-crs EPSG:32633 --model " + MODEL;

    @TempDir
    static Path inputs;

    @TempDir
    Path folder;

    private static SparkSession spark;
    private static Path coast;
    private static Path few;

    @BeforeAll
    static void start() throws IOException {
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.sql.warehouse.dir", inputs.resolve("warehouse").toString())
                .config("spark.sql.files.maxPartitionBytes", 700_000)
                .config(SparkDriver.PARTITION_POINTS, 5000)
                .getOrCreate();
        coast = Coast.write(inputs.resolve("coast.csv"), "x,y,z", Coast.points());
        few = Coast.write(inputs.resolve("few.csv"), "x,y,z", Coast.points().subList(0, 300));
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private static List<String> words(Object input, Path output, String options) {
        return Stream.concat(
                        Stream.of(input.toString(), "-o", output.toString(), "--json"), Stream.of(options.split(" ")))
                .toList();
    }

    private Programs.Outcome submit(Object input, String options) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = SparkCommandLine.run(
                words(input, folder.resolve("dem.vrt"), options), () -> spark, printing(out), printing(messages));
        return new Programs.Outcome(
                status, out.toString(StandardCharsets.UTF_8), messages.toString(StandardCharsets.UTF_8));
    }

    private static PrintStream printing(OutputStream bytes) {
        return new PrintStream(bytes, true, StandardCharsets.UTF_8);
    }

    private Map<String, Object> onSpark(Object input, String options) {
        Programs.Outcome outcome = submit(input, options);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return JsonText.read(outcome.out());
    }

    private Map<String, Object> onOneMachine(Path input, String options) {
        StringWriter out = new StringWriter();
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] words = Stream.concat(
                        Stream.of("interpolate"), words(input, folder.resolve("one.tif"), options).stream())
                .toArray(String[]::new);
        assertThat(new Cli(out, printing(messages), false).run(words))
                .as(messages.toString(StandardCharsets.UTF_8))
                .isZero();
        return JsonText.read(out.toString());
    }

    private static List<Object> warnings(Map<String, Object> json) {
        return json.keySet().stream()
                .filter(key -> key.startsWith("/warnings/"))
                .map(json::get)
                .toList();
    }

    /** Runs both, and expects the same rasters, the same description and the same warnings. */
    private Map<String, Object> assertSame(Path input, String options) throws IOException {
        Map<String, Object> one = onOneMachine(input, options);
        Map<String, Object> many = onSpark(input, options);
        for (String key : one.keySet()) {
            if (key.startsWith("/files/") && String.valueOf(one.get(key)).endsWith(".tif")) {
                Path tiff = Path.of(String.valueOf(one.get(key)));
                Mosaic.ofVrt(tiff.resolveSibling(tiff.getFileName()
                                .toString()
                                .replace("one", "dem")
                                .replace(".tif", ".vrt")))
                        .assertEquals(Mosaic.ofTiff(tiff));
            } else if (!key.matches("/(crossValidation|warnings|diagnostics|files).*")) {
                assertThat(many).containsEntry(key, one.get(key));
            }
        }
        assertThat(warnings(many)).containsExactlyInAnyOrderElementsOf(warnings(one));
        assertThat(diagnostics(many)).containsExactlyInAnyOrderElementsOf(diagnostics(one));
        return many;
    }

    /** Each member of each diagnostic, without the diagnostic's position in the list. */
    private static List<String> diagnostics(Map<String, Object> json) {
        return json.keySet().stream()
                .filter(key -> key.startsWith("/diagnostics/"))
                .map(key -> key.replaceFirst("\\d+", "") + "=" + json.get(key))
                .toList();
    }

    @Test
    void whatTheTilesWarnOfIsCountedOverTheWholeGrid() throws IOException {
        // Every cell takes the value of the nearest point, which is 7 in the west and the east.
        Path input = Files.writeString(folder.resolve("sevens.csv"), "x,y,z\n0,1,7\n300,1,8\n600,1,7\n");
        String options = "--idw 2 --neighbours 1 --extent 0,0,600,2 --cell-size 1 --nodata 7";
        assertThat(warnings(assertSame(input, options)))
                .anyMatch(text -> text.toString().contains("600 cells"));
        assertThat(warnings(onSpark(input, options)))
                .anyMatch(text -> text.toString().contains("600 cells"));
    }

    @Test
    void theHelpListsOnlyWhatSparkTakes() {
        assertThat(submit(few, "--help").out())
                .contains("spark-submit", "--cell-size")
                .doesNotContain("--threads");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--neighbours 16 --cell-size 25 --extent 499000,5499012.5,511012.5,5511012.5",
                "--neighbours 16 --sectors 4 --radius 400 --min-neighbours 3 --duplicates first --size 270x60 --mask hull --clamp 250,",
                "--neighbours 8 --block cell --error-variance 0.5 --trend linear --size 60x60 --surfaces stddev,exceeds:300",
                "--neighbours 8 --crs EPSG:4326 --distance geodesic --size 270x60 --mask hull"
            })
    void theNearestPointsGiveTheSingleMachinesMap(String options) throws IOException {
        assertThat((Double) assertSame(coast, UTM + " " + options).get("/parts"))
                .isGreaterThan(8);
    }

    @Test
    void pointsAcrossTheAntimeridianGiveItTooWithAnAnisotropy() throws IOException {
        List<double[]> degrees = Coast.points().stream()
                .limit(24_000)
                .map(p -> new double[] {
                    Math.IEEEremainder(175 + (p[0] - Coast.WEST) / 1000, 360), 55 + (p[1] - Coast.SOUTH) / 1000, p[2]
                })
                .toList();
        assertSame(
                Coast.write(folder.resolve("degrees.csv"), "lon,lat,z", degrees),
                "--neighbours 8 --cell-size 0.15deg --model nugget(1)+spherical(900,200km,azimuth=30,ratio=0.4)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--size 270x20 --transform log", "--size 30x20 --transform boxcox:0.5", "--size 30x20 --idw 2"})
    void fewPointsGetTheSingleMachinesModelAndNeighbourhood(String options) throws IOException {
        List<double[]> points = new ArrayList<>(Coast.points().subList(0, 300));
        points.get(100)[2] = 30_000;
        points.get(200)[2] = 40_000;
        points.add(0, new double[] {1, 1, Double.NaN});
        assertThat(warnings(assertSame(Coast.write(folder.resolve("slips.csv"), "x,y,z", points), options)))
                .anyMatch(warning -> warning.toString().contains(options.contains("idw") ? "row 1" : "102"));
    }

    @Test
    void theDefaultSurfaceHasNoStepsAndHonoursThePoints() throws IOException {
        String options = UTM + " --cell-size 25 --extent 499987.5,5499987.5,510012.5,5510012.5";
        onOneMachine(coast, options);
        onSpark(coast, options);
        Mosaic one = Mosaic.ofTiff(folder.resolve("one.tif"));
        Mosaic variance = Mosaic.ofTiff(folder.resolve("one_variance.tif"));
        Mosaic many = Mosaic.ofVrt(folder.resolve("dem.vrt"));
        assertThat(sharpestBendInLake(many)).isLessThan(1.25 * sharpestBendInLake(one));
        assertThat(IntStream.range(0, one.cells().length)
                        .mapToDouble(
                                i -> Math.abs(many.cells()[i] - one.cells()[i]) / Math.sqrt(variance.cells()[i] + 1e-6))
                        .max()
                        .orElseThrow())
                .as("the largest difference, in kriging standard deviations")
                .isLessThan(1);
        Map<List<Double>, List<double[]>> places = Coast.points().stream()
                .filter(p -> p[0] % 25 == 0 && p[1] % 25 == 0)
                .collect(Collectors.groupingBy(p -> List.of(p[0], p[1])));
        assertThat(places).hasSize(1600);
        places.forEach((place, twins) -> assertThat(
                        many.at((int) (place.get(0) - Coast.WEST) / 25, 400 - (int) (place.get(1) - Coast.SOUTH) / 25))
                .isCloseTo(twins.stream().mapToDouble(p -> p[2]).average().orElseThrow(), within(1e-4)));
    }

    /** A step shows as a second difference. Far from the points, parts differ most and the surface bends least. */
    private static double sharpestBendInLake(Mosaic map) {
        double bend = 0;
        for (int row = 90; row < 270; row++) {
            for (int column = 130; column < 310; column++) {
                if (Math.hypot(column - 220, row - 180) < 90) {
                    double twice = 2 * map.at(column, row);
                    bend = Math.max(bend, Math.abs(map.at(column - 1, row) + map.at(column + 1, row) - twice));
                    bend = Math.max(bend, Math.abs(map.at(column, row - 1) + map.at(column, row + 1) - twice));
                }
            }
        }
        return bend;
    }

    private Map<String, Object> tiles() throws IOException {
        Map<String, Object> identities = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder.resolve("dem_tiles"))) {
            for (Path file : files.toList()) {
                identities.put(file.getFileName().toString(), Files.getLastModifiedTime(file));
            }
        }
        return identities;
    }

    @Test
    void aRerunSkipsFinishedTilesAndNeverMixesThem() throws IOException {
        List<double[]> points = new ArrayList<>(Coast.points().subList(0, 22_000));
        Path input = Coast.write(folder.resolve("some.csv"), "x,y,z", points);
        String options = UTM + " --size 600x12 --clamp 250,";
        Map<String, Object> first = onSpark(input, options);
        float[] whole = Mosaic.ofVrt(folder.resolve("dem.vrt")).cells();
        Map<String, Object> before = tiles();
        String lost = before.keySet().stream()
                .filter(name -> name.startsWith("variance_0_256_"))
                .findFirst()
                .orElseThrow();
        Files.move(folder.resolve("dem_tiles").resolve(lost), folder.resolve("dem_tiles/." + lost + ".0a-1.draft"));
        Files.writeString(folder.resolve("dem_tiles/notes.txt"), "mine");
        // As release 0.1.0 left it. It is not read, and is cleared away with its tiles.
        Files.writeString(
                folder.resolve("dem_tiles/receipt_0_256_0123456789abcdef.txt"), "warning Some text.\npoints 7\n");

        Map<String, Object> second = onSpark(input, options);
        assertThat(second).containsEntry("/tiles", 3.0).containsEntry("/reusedTiles", 2.0);
        assertThat(warnings(second))
                .isEqualTo(warnings(first))
                .anyMatch(text -> text.toString().startsWith("Clamped"));
        assertThat(Mosaic.ofVrt(folder.resolve("dem.vrt")).cells()).isEqualTo(whole);
        before.keySet().removeIf(name -> name.contains("_0_256_"));
        assertThat(tiles()).containsAllEntriesOf(before).hasSize(10);

        points.get(7)[2] += 1;
        assertThat(onSpark(Coast.write(input, "x,y,z", points), options)).containsEntry("/reusedTiles", 0.0);
        assertThat(onSpark(input, options + " --surfaces stddev")).containsEntry("/reusedTiles", 0.0);
        assertThat(tiles())
                .hasSize(10)
                .containsKey("notes.txt")
                .doesNotContainKeys(before.keySet().toArray(String[]::new));
        assertThat(folder.resolve("dem_variance.vrt")).doesNotExist();
    }

    @Test
    void badRowsAreReportedAsOnTheCommandLine() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(coast).stream()
                .map(line -> line.replace(',', ';').replace('.', ','))
                .toList());
        lines.addAll(30_000, List.of("500100;5500100;", "500200;5500100;NA", "", ";5500100;3", "500300;5500100;-9999"));
        lines.addAll(List.of("500400;5500100;n/a", "500500;5500100;NaN"));
        Path input = Files.write(folder.resolve("messy.csv"), lines);
        assertThat(warnings(assertSame(input, UTM + " --neighbours 4 --size 20x20 --ignore-value -9999")))
                .contains("Skipped 3 rows whose z is not a number (first: row 30001, 'NA') in messy.csv.");
    }

    @Test
    void filesWithOtherHeadersAreRefused() throws IOException {
        Path files = Files.createDirectory(folder.resolve("sheets"));
        Coast.write(files.resolve("a.csv"), "x,y,z", Coast.points().subList(0, 200));
        Coast.write(
                Files.createDirectory(files.resolve("north")).resolve("b.csv"),
                "x,y,z",
                Coast.points().subList(200, 300));
        assertThat(onSpark(files, UTM + " --size 9x9"))
                .containsEntry("/points", 300.0)
                .doesNotContainKey("/warnings/0");
        Coast.write(files.resolve("c.csv"), "y,x,z", Coast.points().subList(300, 310));
        assertThat(submit(files, UTM).err()).contains("different headers", "y,x,z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--drift height|--drift is not available on Spark",
                "--faults f.shp|--faults is not available on Spark",
                "--lines contours|lines count only by their vertices",
                "--secondary b|--secondary is not available",
                "--uncertainty local|--uncertainty is not available",
                "--contours 5|gdal_contour",
                "--tolerance 1|--tolerance is not available",
                "--where z>3|--where is not available",
                "--report a.html|--report is not available",
                "--transform boxcox|boxcox:L with an exponent",
                "--transform normal-scores|normal-scores depends on all the values",
                "--neighbours all|needs a --radius",
                "--neighbours 8 --sectors 4|needs a --radius",
                "--folds 3|no use for --folds",
                "--cell-size wide|--cell-size",
                "--colour red|--colour"
            })
    void whatCannotBeDoneIsRefusedBeforeSparkStarts(String options, String message) {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        Supplier<SparkSession> never = () -> {
            throw new AssertionError("Spark was started");
        };
        assertThat(SparkCommandLine.run(
                        words(few, folder.resolve("dem.vrt"), options), never, printing(messages), printing(messages)))
                .isEqualTo(2);
        assertThat(messages.toString(StandardCharsets.UTF_8)).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y,z;1,1,1;2,2,2;1,1,3|--duplicates error|Rows 1 and 3 are at the same place",
                "x,y,z;1,1,1;2,2,NA;3,1,-3|--transform log|first in row 3",
                "x,y,z;1,1,NA;2,2,NA|--value z|no usable points",
                "x,y,a,b;1,1,1,1;2,2,2,2|--quiet|Choose one with --value: a, b",
                "lon,lat,z;1,1,1;2,95,2|--quiet|row 2 is at (2, 95)",
                "x,y,z,e;1,1,1,1;2,2,2,-1|--error-variance e|negative in row 2",
                "x,y,z|--quiet|empty"
            })
    void unusablePointsAreRefused(String lines, String options, String message) throws IOException {
        Programs.Outcome outcome =
                submit(Files.writeString(folder.resolve("bad.csv"), lines.replace(';', '\n')), options);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
        assertThat(folder.resolve("dem.vrt")).doesNotExist();
    }

    @Test
    void aDatasetAndItsParquetGiveOneMapThatGdalOpens() throws IOException {
        Path parquet = folder.resolve("ground.parquet");
        spark.read()
                .schema("x double, y double, z double")
                .option("header", true)
                .csv(few.toString())
                .selectExpr("'a' as `file.name`", "x", "y", "z")
                .unionByName(spark.sql("select 'b' as `file.name`, 1d as x, 2d as y, cast(null as double) as z"))
                .write()
                .parquet(parquet.toString());
        Dataset<Row> ground = spark.read().parquet(parquet.toString());
        Path vrt = folder.resolve("dem.vrt");
        Interpolate.Result result = Interpolate.of(ground)
                .option("inputCrs", "EPSG:32633")
                .option("model", MODEL)
                .option("neighbours", 8)
                .option("size", "300x280")
                .write(vrt.toString());
        assertThat(result.points()).isEqualTo(300);
        assertThat(result.warnings()).singleElement().asString().contains("1 row whose z is empty");
        assertThat(result.diagnostics()).singleElement().satisfies(skipped -> {
            assertThat(skipped.code()).isEqualTo("rows-skipped");
            assertThat(skipped.message()).isEqualTo(result.warnings().get(0));
            assertThat(skipped.counts()).containsValue(1L);
            assertThat(skipped.rows()).extracting(Diagnostic.Row::file).containsExactly("the dataset");
        });
        assertThat(result.toString())
                .contains("300 of z", "4 in ", "Warning: " + result.warnings().get(0));
        assertThat(result.model()).contains("exponential");
        assertThat(JsonText.read(result.json())).containsEntry("/diagnostics/0/code", "rows-skipped");
        assertThatThrownBy(
                        () -> Interpolate.of(ground).option("neighbours", "all").write(vrt.toString()))
                .isInstanceOfSatisfying(
                        KrigingException.class, e -> assertThat(e.code()).isEqualTo("missing-setting"))
                .hasMessageContainingAll("option(\"neighbours\", \"all\")", "option(\"radius\")");
        assertThatThrownBy(() -> Interpolate.of(ground).option("drift", "z"))
                .isInstanceOf(KrigingException.class)
                .hasMessageStartingWith("option(\"drift\") is not available");
        String options = UTM + " --neighbours 8 --size 300x280";
        assertThat(onSpark(parquet, options)).containsEntry("/reusedTiles", 4.0);

        Python.require("osgeo.gdal", "numpy");
        onOneMachine(few, options);
        assertThat(Python.run("""
                import sys, numpy
                from osgeo import gdal
                from osgeo_utils.samples.validate_cloud_optimized_geotiff import validate
                many, one = gdal.Open(sys.argv[1]), gdal.Open(sys.argv[2])
                tile = gdal.Open(many.GetFileList()[-1])
                print(many.GetGeoTransform() == one.GetGeoTransform(), many.GetSpatialRef().GetAuthorityCode(None),
                      many.GetRasterBand(1).GetNoDataValue(), numpy.allclose(many.ReadAsArray(), one.ReadAsArray(), 2e-7),
                      numpy.allclose(gdal.ApplyGeoTransform(many.GetGeoTransform(), 256, 256), tile.GetGeoTransform()[::3], 1e-12),
                      validate(tile, full_check=True)[1])
                """, vrt, folder.resolve("one.tif")).strip())
                .isEqualTo("True 32633 -9999.0 True True []");
    }

    @Test
    void aMaskARasterToCopyAndAPrjAreRead() throws IOException {
        Path input = Files.copy(few, folder.resolve("placed.csv"));
        Files.writeString(folder.resolve("placed.prj"), Crs.wkt(Crs.decode("EPSG:32633")));
        Path mask = Files.writeString(folder.resolve("area.geojson"), """
                {"type": "Polygon", "coordinates": [[[15.01, 49.66], [15.12, 49.67], [15.05, 49.73], [15.01, 49.66]]]}""");
        onOneMachine(input, "--model " + MODEL + " --crs EPSG:3857 --size 270x20");
        Path like = Files.move(folder.resolve("one.tif"), folder.resolve("like.tif"));
        assertSame(input, "--model " + MODEL + " --like " + like + " --mask " + mask);
        assertThat(Mosaic.ofVrt(folder.resolve("dem.vrt")).cells()).contains(Float.NaN);
        assertThat(Mosaic.ofVrt(folder.resolve("dem.vrt")).at(120, 12)).isBetween(200.0, 400.0);
    }

    @Test
    void aFolderOfLidarTilesGivesOneMachinesDefaultMap() throws IOException {
        Path tiles = Files.createDirectory(folder.resolve("tiles"));
        Path tile = Files.copy(Path.of("sample-data/hillside.laz"), tiles.resolve("_a [1].laz"));
        spark.conf().set(SparkDriver.PARTITION_POINTS, 100_000);
        try {
            Map<String, Object> one = onOneMachine(tile, "--classes 2,6");
            Map<String, Object> many = onSpark(tiles, "--classes 2,6");
            for (String key : List.of("/points", "/crs", "/model", "/localModel", "/grid/columns")) {
                assertThat(many).containsEntry(key, one.get(key));
            }
            assertThat(Mosaic.ofVrt(folder.resolve("dem.vrt")).cells())
                    .containsExactly(Mosaic.ofTiff(folder.resolve("one.tif")).cells(), within(1e-3f));
        } finally {
            spark.conf().set(SparkDriver.PARTITION_POINTS, 5000);
        }
        Files.copy(few, tiles.resolve("b.csv"));
        assertThat(submit(tiles, UTM).err()).contains("b.csv", "one format");
    }

    @Test
    void eachFileOfAFolderIsReadAsItIsOrNamed() throws IOException {
        Path input = Files.createDirectory(folder.resolve("input"));
        String options = "--size 4x4 --model " + MODEL;
        Files.copy(few, input.resolve("a.csv"));
        Files.writeString(input.resolve("a.prj"), Crs.wkt(Crs.decode("EPSG:32633")));
        Files.copy(few, input.resolve("_old.csv"));
        Files.writeString(input.resolve("b.csv"), "x,y,z\n500100,5500100,7\n");
        assertThat(warnings(onSpark(input, options)).toString()).contains("_old.csv", "b.csv", "a.prj");

        Files.writeString(input.resolve("b.prj"), Crs.wkt(Crs.decode("EPSG:23033")));
        assertThat(submit(input, options).err()).contains("a.prj", "b.prj", "different CRSs");

        Files.writeString(input.resolve("b.shp"), "a shapefile, whose .prj that is");
        assertThat(onSpark(input.resolve("b.csv"), options + " --extent 500000,5500000,500200,5500200"))
                .containsEntry("/crs", null);

        Files.writeString(input.resolve("b.csv"), "y,x,z\n5500100,500100,7\n");
        assertThat(submit(input + "/*.csv", options).err()).contains("y,x,z");
    }

    @Test
    void gdalPlacesAVrtWhoseCrsHasNoCode() throws IOException {
        Path input = Files.writeString(folder.resolve("own.csv"), "x,y,z\n-100,-100,1e9\n100,100,1000000001\n");
        Files.writeString(
                folder.resolve("own.prj"),
                Crs.wkt(Crs.decode("+proj=tmerc +lat_0=50 +lon_0=14.5 +k=1 +x_0=0 +y_0=0 +ellps=GRS80 +units=m")));
        assertThat(warnings(onSpark(input, "--model linear(1) --extent -100,-100,100,100 --size 2x2"))
                        .toString())
                .contains("32-bit");
        Programs.require("gdalinfo", "--version");
        assertThat(Programs.run("gdalinfo", folder.resolve("dem.vrt"))).contains("14d30' 0.00\"E, 50d 0' 0.00\"N");
    }

    @Test
    void filesThatCannotBeUsedAreRefused() throws IOException {
        assertThat(submit(folder.resolve("none.csv"), UTM).err()).contains("does not exist");
        assertThat(submit(Files.writeString(folder.resolve("a.gpkg"), "SQLite"), UTM)
                        .err())
                .contains("Convert it to Parquet");
        assertThat(submit(Files.writeString(folder.resolve("cut.parquet"), "PAR1 and no more"), UTM)
                        .err())
                .contains("Cannot read", "cut.parquet");
        Files.writeString(folder.resolve("dem_tiles"), "a file");
        assertThat(submit(few, UTM).err()).contains("Cannot write", "dem_tiles");
    }

    private static String example(String language) throws IOException {
        String page = Files.readString(Path.of("docs/spark.md"));
        int start = page.indexOf('\n', page.indexOf("```" + language));
        return page.substring(start, page.indexOf("```", start));
    }

    @Test
    void theManualsExamplesRunAndQgisOpensTheResult() throws Exception {
        String out = folder.toString().replace('\\', '/') + "/";
        List<String> words = Stream.of(
                        example("sh").split("cli\\.jar", -1)[1].strip().split("[\\s\\\\]+"))
                .filter(word -> !word.isEmpty())
                .map(word -> word.replace("out/", out))
                .toList();
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        assertThat(SparkCommandLine.run(words, () -> spark, printing(messages), printing(messages)))
                .isZero();
        assertThat(messages.toString(StandardCharsets.UTF_8)).contains("630 of height", "dem_variance.vrt");

        GroovyShell script = new GroovyShell();
        script.setVariable("spark", spark);
        script.evaluate("import org.apache.spark.sql.*\nimport org.gtkriging.spark.*"
                + example("java").replace("out/", out));
        assertThat(folder.resolve("valleys_stddev.vrt")).isNotEmptyFile();

        assertThat(Qgis.run("""
                layer = QgsRasterLayer(sys.argv[1])
                print(layer.isValid(), layer.crs().authid(), layer.renderer().type(), draw([layer], 50, 50).pixelColor(25, 25).alpha())
                """, folder.resolve("dem.vrt")).strip())
                .isEqualTo("True EPSG:32616 singlebandpseudocolor 255");
    }
}
