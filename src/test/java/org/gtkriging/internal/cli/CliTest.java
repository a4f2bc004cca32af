package org.gtkriging.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.Heights;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.Raster;
import org.gtkriging.internal.format.raster.RasterFile;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.testing.JsonText;
import org.gtkriging.testing.Programs;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CliTest {
    private static final String WELLS = "sample-data/wells.csv";

    @TempDir
    Path folder;

    private static Programs.Outcome call(Object... words) {
        return piped("", words);
    }

    private static Programs.Outcome piped(String input, Object... words) {
        ByteArrayInputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
        StringWriter out = new StringWriter();
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = new Cli(in, out, new PrintStream(messages, true, StandardCharsets.UTF_8), false)
                .run(Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
        return new Programs.Outcome(status, out.toString(), messages.toString(StandardCharsets.UTF_8));
    }

    private static Programs.Outcome onWells(String command, Object... more) {
        Programs.Outcome outcome =
                call(Stream.concat(Stream.of(command, WELLS, "--model", Wells.MODEL_TEXT), Stream.of(more))
                        .toArray());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome;
    }

    private Path targets() throws IOException {
        return Files.writeString(folder.resolve("at.csv"), "name,x,y,variance\n007,10,7.5,a\nnowhere,,,b\n");
    }

    @Test
    void predictionsGoToStandardOutputAndAllElseDoesNot() throws IOException {
        Programs.Outcome outcome = onWells("predict", "--at", targets());
        List<String> lines = outcome.out().lines().toList();
        assertThat(lines)
                .hasSize(3)
                .startsWith("name,x,y,input_variance,prediction,variance")
                .endsWith("nowhere,,,b,,");
        assertThat(lines.get(1)).startsWith("007,10,7.5,a,6.01093");
        assertThat(outcome.err()).contains("Points", "spherical(psill=0.07, range=9)", "all points");
    }

    @Test
    void everyWayOfCrossingACoarseDatumShiftWarns() throws IOException {
        Path points = Files.writeString(folder.resolve("p.csv"), "x,y,z\n-99,39,1\n-99.1,39,2\n-99,39.1,4\n");
        Path other = Files.writeString(folder.resolve("q.csv"), "lon,lat,z\n-99.02,39.02,2\n");
        Path mask = Files.writeString(
                folder.resolve("m.geojson"),
                "{\"type\":\"Polygon\",\"coordinates\":[[[-100,38],[-98,38],[-99,40],[-100,38]]]}");
        Path raster = folder.resolve("dem.tif");
        for (List<?> words : List.of(
                List.of("interpolate", "--size=4x4", "-o", raster, "--crs=EPSG:32614"),
                List.of("interpolate", "--size=4x4", "-o", raster, "--mask", mask),
                List.of("predict", "--at", other),
                List.of("validate", "--test", other))) {
            for (String crs : List.of("4267", "4269")) {
                Programs.Outcome outcome =
                        call(Stream.concat(words.stream(), Stream.of(points, "--model=linear(1)", "--input-crs=" + crs))
                                .toArray());
                assertThat(outcome.status()).as(outcome.err()).isZero();
                assertThat(outcome.err().contains("datums"))
                        .as("%s %s", words, crs)
                        .isEqualTo(crs.equals("4267"));
            }
        }
    }

    @Test
    void aRasterNamedAfterItsInputIsStyledAgainButThePointsStyleIsKept() throws IOException {
        Path points = Files.copy(Path.of(WELLS), folder.resolve("w.csv"));
        Object[] words = {"interpolate", points, "--model=linear(1)", "--size=4x4", "-o", folder.resolve("w.tif")};
        call(words);
        assertThat(call(words).err()).contains("w.tif").doesNotContain("no QGIS style");
        Path style = Files.writeString(folder.resolve("w.qml"), "<qgis><renderer-v2/></qgis>");
        assertThat(call(words).err()).contains("no QGIS style");
        assertThat(style).hasContent("<qgis><renderer-v2/></qgis>");
    }

    @Test
    void jsonHoldsTheRowsAndQuietLeavesNothingElse() throws IOException {
        Programs.Outcome outcome = onWells("predict", "--at", targets(), "--json", "--quiet");
        Map<String, Object> json = JsonText.read(outcome.out());
        assertThat((Double) json.get("/rows/0/variance")).isCloseTo(Wells.krige(Wells.ROWS, 10, 7.5)[1], within(1e-12));
        assertThat(json)
                .containsEntry("/rows/1/prediction", null)
                .containsEntry("/points", 5.0)
                .containsEntry("/distance", "planar")
                .containsEntry("/structures/0/range", 9.0);
        assertThat(outcome.err()).isEmpty();
    }

    @Test
    void aDashReadsStandardInput() throws IOException {
        Programs.Outcome outcome = piped(
                Files.readString(Path.of(WELLS)),
                "predict",
                "-",
                "--model",
                Wells.MODEL_TEXT,
                "--at",
                targets(),
                "--json");
        assertThat((Double) JsonText.read(outcome.out()).get("/rows/0/prediction"))
                .isCloseTo(Wells.krige(Wells.ROWS, 10, 7.5)[0], within(1e-12));
        assertThat(call("variogram", "-").err()).containsIgnoringCase("krige: standard input is empty");
    }

    @Test
    void jsonHasEachWarningAsADiagnosticToo() {
        Map<String, Object> json =
                JsonText.read(onWells("validate", "--lag", "3", "--json").out());
        assertThat(json)
                .containsEntry("/diagnostics/0/code", "setting-ignored")
                .containsEntry("/diagnostics/0/settings/0", "--lag")
                .containsEntry("/diagnostics/0/message", json.get("/warnings/0"));
    }

    @Test
    void explainedWeightsGiveThePrediction() throws IOException {
        Map<String, Object> json =
                JsonText.read(onWells("predict", "--at", targets(), "--explain").out());
        double sum = 0;
        for (int i = 0; i < 5; i++) {
            int point = ((Double) json.get("/targets/0/neighbours/" + i + "/point")).intValue();
            sum += (Double) json.get("/targets/0/neighbours/" + i + "/weight") * Wells.ROWS[point - 1][2];
        }
        double[] wanted = Wells.krige(Wells.ROWS, 10, 7.5);
        assertThat(sum).isCloseTo(wanted[0], within(1e-12));
        assertThat((Double) json.get("/targets/0/lagrange")).isCloseTo(wanted[2], within(1e-12));
    }

    @Test
    void interpolationEndsWithItsErrorAndItsFiles() {
        Programs.Outcome outcome =
                onWells("interpolate", "--extent", "-1,-1,20,13", "--size", "7x3", "-o", folder.resolve("new/z.tif"));
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains("7 x 3 cells", "RMSE", "z_variance.tif");
        assertThat(folder.resolve("new").toFile().list())
                .containsExactlyInAnyOrder("z.tif", "z.qml", "z_variance.tif", "z_variance.qml");
    }

    @Test
    void theVariogramIsATableAndAPlot() {
        assertThat(onWells("variogram", "--cutoff", "7", "--lag", "7").out())
                .containsPattern("6.325 +0.0625 +0.06164 +2\n")
                .contains("o bins");
    }

    @Test
    void theBinsCanGoToAFile() throws IOException {
        onWells("variogram", "--cutoff", "7", "--lag", "7", "-o", folder.resolve("bins.csv"));
        List<String> lines = Files.readAllLines(folder.resolve("bins.csv"));
        assertThat(lines).hasSize(2).startsWith("distance,gamma,pairs,model");
        assertThat(Arrays.stream(lines.get(1).split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {Math.sqrt(40), 0.0625, 2, Wells.gamma(Math.sqrt(40))}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interpolat WELLS                                | interpolate, predict
            interpolate WELLS                               | -o dem.tif
            interpolate WELLS -o OUT.png                    | .tif
            interpolate WELLS -o OUT.tif --cell-sise 3      | Did you mean --cell-size
            interpolate WELLS -o OUT.tif --neighbors 3      | --neighbours
            interpolate WELLS -o OUT.tif --value height     | depth
            interpolate WELLS -o OUT.tif --folds 3          | for validate
            interpolate WELLS -o OUT.tif --lag 1 --lag 2    | only once
            interpolate -o OUT.tif                          | INPUT
            interpolate WELLS OUT.tif                       | goes after -o
            variogram WELLS --secondary height              | for --secondary
            variogram WELLS --value depth --drift DEPTH     | what is being kriged
            predict WELLS                                   | --at
            predict WELLS --at WELLS -o WELLS               | input
            predict WELLS --at WELLS -o OUT.xlsx            | .csv
            validate WELLS --radius 1                       | --radius
            """)
    void aWrongCallNamesItsCauseAndLeavesNothing(String line, String remedy) {
        Programs.Outcome outcome = call(Arrays.stream(line.split(" ", -1))
                .map(word -> word.replace("WELLS", WELLS)
                        .replace("OUT", folder.resolve("out/z").toString()))
                .toArray());
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(remedy).doesNotContain("Exception", "\tat ");
        assertThat(outcome.out()).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @EnumSource
    void helpListsEverySetting(Command command) {
        String page = call(command.word(), "--help").out();
        assertThat(page).contains("0.2 %").doesNotContain("%%", "%n");
        for (Setting<?> setting : SettingTable.all()) {
            assertThat(Pattern.compile("(?m)^ {2}(-\\w, | {4})" + setting.option() + " ")
                            .matcher(page)
                            .find())
                    .as(setting.option())
                    .isEqualTo(setting.appliesTo(command));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theExamplesInHelpRun(Command command) {
        for (String example : Help.examples(command)) {
            Programs.Outcome outcome = call(Pattern.compile("'([^']*)'|(\\S+)")
                    .matcher(example)
                    .results()
                    .skip(1)
                    .map(word -> word.group(1) == null ? word.group(2) : word.group(1))
                    .map(word -> word.startsWith("out/") ? folder.resolve(word) : word)
                    .toArray());
            assertThat(outcome.status()).as(example + "\n" + outcome.err()).isZero();
        }
    }

    @Test
    void theProgressBarWaitsThenShowsTheTimeLeft() {
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        long[] now = {0};
        try (ProgressBar bar = new ProgressBar(new PrintStream(terminal, true, StandardCharsets.UTF_8), () -> now[0])) {
            bar.report("Kriging", 0);
            assertThat(terminal.size()).isZero();
            now[0] = 10_000_000_000L;
            bar.report("Kriging", 0.25);
        }
        assertThat(terminal.toString(StandardCharsets.UTF_8))
                .contains("25 %, 30 s left")
                .endsWith(" \r");
    }

    private Heights heightsOf(String raster) {
        return Crs.heights(
                RasterFile.open(folder.resolve(raster), new Warnings()).crs());
    }

    @Test
    void onlyHeightsKeepTheVerticalCrs() {
        for (String value : List.of("z", "intensity")) {
            Path output = folder.resolve(value + ".tif");
            Programs.Outcome outcome = call(
                    "interpolate",
                    "sample-data/hillside.laz",
                    "--value",
                    value,
                    "--where",
                    "z < 310.2",
                    "--model",
                    "linear(1)",
                    "--crs",
                    "EPSG:32632",
                    "--size",
                    "3x3",
                    "--surfaces",
                    "variance,lower",
                    "-o",
                    output);
            assertThat(outcome.err()).contains("the ground (lidar class 2)");
        }
        assertThat(heightsOf("z.tif").code()).isEqualTo(7837);
        assertThat(heightsOf("z_lower.tif").code()).isEqualTo(7837);
        assertThat(heightsOf("z_variance.tif")).isNull();
        assertThat(heightsOf("intensity.tif")).isNull();
    }

    @Test
    void aRastersCellsKeepTheirValuesAndItsVoidsAreFilled() throws IOException {
        Path holed = Files.writeString(
                folder.resolve("holed.asc"),
                "ncols 3\nnrows 3\nxllcorner 14.001\nyllcorner 0\ncellsize 0.003\nNODATA_value -1\n1 2 3\n4 -1 6\n7 8 9\n");
        Path filled = folder.resolve("filled.tif");
        call("interpolate", holed, "--input-crs", "EPSG:4326", "--model", "nugget(5) + linear(0.1)", "-o", filled);
        Raster raster = RasterFile.open(filled, new Warnings());
        assertThat(raster.grid().west()).isEqualTo(14.001);
        assertThat(raster.band().reader().apply(raster.grid().whole()))
                .containsExactly(new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9}, within(1e-4));
    }

    @Test
    void residualsNameTheInputAndItsRow() throws IOException {
        Path more = Files.writeString(folder.resolve("more.csv"), "x,y,depth\n3,3,6\n");
        Path residuals = folder.resolve("r.csv");
        onWells("validate", more, "-o", residuals);
        assertThat(Files.readAllLines(residuals)).last().asString().startsWith("3,3,2,1,6,");
    }

    @Test
    void aSecondFileAfterAnOptionIsNotTakenForAnInput() throws IOException {
        Programs.Outcome outcome = call("validate", WELLS, "--test", WELLS, targets());
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("at.csv' is one argument too many");
    }
}
