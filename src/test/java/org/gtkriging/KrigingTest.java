package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.internal.settings.SettingTable.AT;
import static org.gtkriging.internal.settings.SettingTable.COUNT;
import static org.gtkriging.internal.settings.SettingTable.OUTPUT;
import static org.gtkriging.internal.settings.SettingTable.VALUE;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.testing.JsonText;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KrigingTest {
    private static final double[][] TARGETS = {{10, 7.5}, {14.9, 2.1}};

    private final Kriging wells = Kriging.of(Wells.features(), "DEPTH").model(Wells.MODEL_TEXT);
    private final Kriging threeByThree = wells.extent(Wells.EAST + 7, Wells.NORTH + 6, Wells.EAST + 13, Wells.NORTH + 9)
            .size(3, 3);

    @TempDir
    Path folder;

    @Test
    void everySettingHasAMethod() {
        Set<String> methods = Stream.of(Kriging.class, PointFile.class)
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .map(Method::getName)
                .collect(Collectors.toSet());
        List<Setting<?>> arguments = List.of(VALUE, AT, COUNT, OUTPUT);
        assertThat(methods)
                .containsAll(SettingTable.all().stream()
                        .filter(setting -> !arguments.contains(setting))
                        .map(Setting::name)
                        .toList());
    }

    @Test
    void cellsHoldTheValueAtTheirCentre() {
        KrigingResult result = threeByThree.interpolate();
        double[] northWest = Wells.krige(Wells.ROWS, 8, 8.5);
        assertThat(Wells.cell(result.prediction(), 0, 0)).isCloseTo(northWest[0], within(1e-6));
        assertThat(Wells.cell(result.variance(), 0, 0)).isCloseTo(northWest[1], within(1e-7));
        assertThat(result.points()).isEqualTo(5);
        assertThat(result.model()).isEqualTo("spherical(psill=0.07, range=9)");
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void writingFromMemoryAndStreamingGiveTheSameFiles() throws IOException {
        List<Path> files = threeByThree.surfaces("exceeds:6").interpolate().write(folder.resolve("a/z.tif"));
        threeByThree.surfaces("exceeds:6").interpolateTo(folder.resolve("b/z.tif"));
        assertThat(files)
                .extracting(file -> file.getFileName().toString())
                .containsExactlyInAnyOrder("z.tif", "z.qml", "z_exceeds_6.tif", "z_exceeds_6.qml");
        for (Path file : files) {
            assertThat(folder.resolve("b").resolve(file.getFileName())).hasBinaryContent(Files.readAllBytes(file));
        }
    }

    @Test
    void oneObjectServesAllCommands() {
        FeatureResult result = threeByThree.folds(2).nodata(-1).predict(Wells.features(TARGETS));
        assertThat(result.column("prediction")).containsExactly(new double[] {6.010932, 5.903810}, within(1e-6));
        assertThat(result.column("variance")).containsExactly(new double[] {0.064582, 0.003260}, within(1e-6));
    }

    @Test
    void validationLeavesEachPointOut() {
        double squares = 0;
        for (double[] out : Wells.ROWS) {
            double[][] others =
                    Arrays.stream(Wells.ROWS).filter(row -> row[0] != out[0]).toArray(double[][]::new);
            squares += Math.pow(Wells.krige(others, out[0], out[1])[0] - out[2], 2);
        }
        ValidationResult result = wells.validate();
        assertThat(result.rmse()).isCloseTo(Math.sqrt(squares / 5), within(1e-9));
        assertThat(result.residuals().size()).isEqualTo(5);
    }

    @Test
    void binsHoldHalfTheMeanSquaredDifference() {
        // Only (3, 10) with (5, 4), and (17, 8) with (15, 2), lie within 7 m.
        List<VariogramResult.Bin> bins = wells.cutoff("7").lag("7").variogram().bins();
        assertThat(bins).hasSize(1);
        assertThat(bins.get(0).pairs()).isEqualTo(2);
        assertThat(bins.get(0).gamma()).isCloseTo((0.16 + 0.09) / 4, within(1e-12));
        assertThat(bins.get(0).distance()).isCloseTo(Math.sqrt(40), within(1e-9));
    }

    @Test
    void aTestSetThatRepeatsTheInputIsCalledOut() {
        ValidationResult result = wells.test(Wells.features()).validate();
        assertThat(result.rmse()).isCloseTo(0, within(1e-9));
        assertThat(result.warnings()).singleElement().asString().contains("5 test points");
    }

    @Test
    void binsThatNothingIsFittedToAreCalledOut() {
        assertThat(wells.cutoff("7").validate().warnings())
                .singleElement()
                .asString()
                .startsWith("cutoff(...) has no effect");
    }

    @Test
    void residualsOfLogarithmsShowTheValuesAsMeasured() throws IOException {
        double[][] rows = {{0, 0, 1022}, {3, 0, 1141}, {0, 4, 640}};
        Kriging.of(Wells.features(rows, "zinc"))
                .model(Wells.MODEL_TEXT)
                .transform("log")
                .validate()
                .write(folder.resolve("r.csv"));
        assertThat(Files.readString(folder.resolve("r.csv"))).contains(",1,1022,", ",2,1141,", ",3,640,");
    }

    @Test
    void messagesNameMethods() {
        assertThatThrownBy(() -> wells.cellSize("-1"))
                .isInstanceOf(KrigingException.class)
                .hasMessageStartingWith("cellSize(...) cannot be '-1'");
        assertThatThrownBy(() -> threeByThree.interpolate().surface("stddev"))
                .isInstanceOf(KrigingException.class)
                .hasMessageContaining("surfaces(...)");
        assertThatThrownBy(() -> PointFile.open(folder.resolve("none.gpkg")).features())
                .isInstanceOf(KrigingException.class)
                .hasMessageContaining("none.gpkg");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mask       | hull         | mask("hull")
            mask       |              | mask(...)
            neighbours | 16           | neighbours(16)
            radius     | 250          | radius("250")
            decimal    | comma        | decimal("comma")
            size       | 80x60        | size(...)
            drift      | NAME=dem.tif | drift(...)
            value      |              | Kriging.of(features, attribute)
            """)
    void aSettingIsCalledAsAProgramWouldSetIt(String setting, String value, String call) {
        assertThat(JavaVocabulary.INSTANCE.name(new SettingName(setting, value == null ? "" : value)))
                .isEqualTo(call);
    }

    @Test
    void aSettingWithoutWhichTheResultWouldBeWrongIsRefused() {
        assertRefused(() -> threeByThree.indicator(6).simulate(1), "simulate cannot honour indicator(...)");
        assertRefused(
                () -> wells.indicator(6).simulate(1, Wells.features(TARGETS)), "simulate cannot honour indicator(...)");
        assertRefused(() -> threeByThree.block("2,2").simulate(1), "simulate cannot honour block(...)");
        assertRefused(() -> threeByThree.idw(2).simulate(1), "simulate cannot honour idw(...)");
        assertRefused(() -> threeByThree.idw(2).suggest(1), "suggest cannot honour idw(...)");
    }

    private static void assertRefused(Runnable call, String cause) {
        assertThatThrownBy(call::run)
                .hasMessageContainingAll(cause, "Leave it out")
                .isInstanceOfSatisfying(
                        KrigingException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo("not-supported"));
    }

    @Test
    void aSettingWithoutWhichTheResultIsDoubtfulIsCalledOut() {
        assertIgnored(wells.block("2,2").validate(), "block(...)");
        assertIgnored(threeByThree.block("2,2").suggest(1), "block(...)");
        assertIgnored(threeByThree.sectors(4).suggest(1), "sectors(...)");
        assertIgnored(threeByThree.sectors(4).simulate(1), "sectors(...)");
        assertIgnored(threeByThree.uncertainty("local").simulate(1), "uncertainty(...)");
        assertThat(wells.block("2,2").validate().rmse())
                .isEqualTo(wells.validate().rmse());
        assertThat(threeByThree
                        .neighbours(4)
                        .sectors(4)
                        .block("2,2")
                        .idw(2)
                        .seed(3)
                        .variogram()
                        .diagnostics())
                .extracting(Diagnostic::code)
                .doesNotContain("setting-ignored");
    }

    private static void assertIgnored(Result result, String setting) {
        assertThat(result.diagnostics()).first().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo("setting-ignored");
            assertThat(warning.message()).isEqualTo(result.warnings().get(0));
            assertThat(warning.settings()).containsExactly(setting);
        });
    }

    @Test
    void aDiagnosticHoldsItsCountsAndRows() throws IOException {
        Path file = Files.writeString(folder.resolve("gaps.csv"), "x,y,depth\n0,0,1\n3,0,\n0,4,2\n5,5,4\n");
        Result result = Kriging.of(PointFile.open(file).features())
                .model(Wells.MODEL_TEXT)
                .predict(
                        PointFile.open(Path.of("examples/five-wells/place.csv")).features());
        Diagnostic skipped = result.diagnostics().get(0);
        assertThat(skipped.code()).isEqualTo("rows-skipped");
        assertThat(skipped.counts()).containsValue(1L);
        assertThat(skipped.rows())
                .extracting(Diagnostic.Row::file, Diagnostic.Row::number, Diagnostic.Row::isLine)
                .containsExactly(tuple("gaps.csv", 2L, false));
        assertThat(JsonText.read(result.json())).containsEntry("/diagnostics/0/message", skipped.message());
    }

    @Test
    void anExceptionHasACode() {
        assertThatThrownBy(() -> wells.cellSize("-1")).hasFieldOrPropertyWithValue("code", "invalid-setting");
        assertThat(new KrigingException("Why.", null).code()).isEqualTo("invalid-call");
        assertThat(new KrigingException("too-large", "Why.", null).code()).isEqualTo("too-large");
    }

    @Test
    void aFileIsFilteredAndNeverOverwritten() throws IOException {
        Path file = Files.copy(Path.of("sample-data/wells.csv"), folder.resolve("wells.csv"));
        ValidationResult result = Kriging.of(
                        PointFile.open(file).where("depth > 5.8").features())
                .model(Wells.MODEL_TEXT)
                .validate();
        assertThat(result.count()).isEqualTo(4);
        assertThatThrownBy(() -> result.write(file))
                .isInstanceOf(KrigingException.class)
                .hasMessageContaining("input");
        assertThat(file).hasSameBinaryContentAs(Path.of("sample-data/wells.csv"));
    }

    @Test
    void anInterruptCancels() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(threeByThree::interpolate).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
