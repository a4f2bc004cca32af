package org.gtkriging.internal.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.testing.Reading.refused;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.testing.Reading;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each table gets coordinates in front. A slash between blanks stands for the end of a line. */
class ValueCellsTest {
    @TempDir
    Path folder;

    private Reading read(String text, @Nullable String value, String belowLimit) {
        String[] lines = text.split(" / ", -1);
        String table = IntStream.range(0, lines.length)
                .mapToObj(i -> (i == 0 ? "x;y;" : i + ";" + i % 7 + ";") + lines[i] + "\n")
                .collect(Collectors.joining());
        PointRequest request = new PointRequest(
                value, List.of(), "none", -77.0, null, List.of(), SettingName.of("value"), belowLimit, false);
        return Reading.of(Reading.write(folder.resolve("p.csv"), table), ReadOptions.NONE, request);
    }

    private Reading read(String text) {
        return read(text, null, "half");
    }

    private Reading sixty(String name, IntFunction<Object> cell) {
        return read(IntStream.range(0, 60)
                .mapToObj(i -> cell.apply(i).toString())
                .collect(Collectors.joining(" / ", name + " / ", "")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"<0.5", "< 0,5", "ND<0.5", "ND (0.5)", "≤0.5", "<=.5", "＜0.5", "0.5 U", "0.5UJ", "<5e-1"})
    void aValueBelowALimitCountsAsHalf(String cell) {
        Reading read = read("As / 3 / " + cell + " / " + cell);
        assertThat(read.survey().values()).containsExactly(3, 0.25, 0.25);
        assertThat(read.said()).contains("2 values of As below a detection limit", "row 2", "--below-limit");
    }

    @ParameterizedTest
    @CsvSource({"half, 3 0.25 9", "zero, 3 0 0 9", "limit, 3 0.5 9", "skip, 3 9"})
    void theRuleSaysWhatItCountsAs(String rule, String values) {
        Reading read = read("As / 3 / <0.5 / BDL / >9", null, rule);
        assertThat(read.survey().values())
                .containsExactly(Arrays.stream(values.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(read.said()).contains("below a detection limit", "1 value of As above a limit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Result;Qualifier / 3;J / 0.5;U | Result",
                "Result;Qualifier;Units;MDL / 3;;ug/L;0.5 / ;ND;ug/L;0.5 | Result",
                "result;detect_flag / 3;Y / 0.5;N | result",
                "As;RL / 3;0.5 / n.d.;0.5 | As",
                "Cd;Cd_Q;As;As_Q / 1;U;3; / 1;;0.5;U | As",
                "flag;Cd;flag;As / <;1;;3 / ;1;<;0.5 | As",
                "flag;As;flag;Cd / ;3;<;1 / <;0.5;;1 | As",
                "Cd;s;As / 1;=;3 / 1;<;0.5 | As",
                "Result;Unit;Detection limit;Detection limit unit / 3;mg/l;; / ND;;500;ug/l | Result",
                "Result;Unit / 3;mg/L / 250;µg/l | Result",
                "Wert;Einheit;Tiefe / 3;mg L-1;2 / <500;ug/L;2 | Wert",
                "Cu (ppm) / 3 / 250 ppb | Cu",
                "z / 3 m / 25 cm | z"
            })
    void flagsLimitsAndUnitsMayStandInOtherColumns(String text, String value) {
        Reading read = read(text, value, "half");
        assertThat(read.survey().values()).containsExactly(new double[] {3, 0.25}, within(1e-12));
        assertThat(read.said()).containsPattern("(Converted|Counted) 1 value");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Depth;Result;Unit;Flag / 3;1;mg/L; / 5;2;ppm;U | Depth",
                "Depth;Result;Unit / 3;<1;mg/L / 5;<2;ug/L | Depth",
                "top;Unit / 3;Sand / 5;K | top",
                "top (ft);Unit / 3;m / 5;m | top",
                "Height / 3 m / 5m |",
                "Height;Unit / 3;m / 5;metres |",
                "No.;Height / 3;3 / 4;5 |"
            })
    void otherColumnsLeaveTheValueAlone(String text, @Nullable String value) {
        Reading read = read(text, value, "half");
        assertThat(read.survey().values()).containsExactly(3, 5);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aCodeIsNeitherHalvedNorConverted() {
        assertThat(read("Result;Unit;Flag / 3;mg/L; / -77;ug/L;U").survey().values())
                .containsExactly(3);
    }

    @Test
    void unitsThatCannotBeConvertedAreNamed() {
        refused(() -> read("Result;Unit / 3;mg/L / 5;mg/kg"), "mg/L", "mg/kg in row 2", "--where");
        refused(() -> read("T / 3 °C / 50 °F"), "°C", "°F");
        Reading read = read("z / 3 / 5 / 12 ft");
        assertThat(read.survey().values()).containsExactly(3, 5);
        assertThat(read.said()).contains("has a unit, while most have none (row 3, '12 ft')");
    }

    @Test
    void theOnlyPlainNumbersWinWithAWarning() {
        assertThat(read("satellites;height / 7;110 m / 8;112 m").said()).contains("satellites", "--value height");
        Path file = Reading.write(folder.resolve("z.csv"), "wkt,code\nPOINT Z (1 2 110.4),101\n");
        assertThat(Reading.of(file).survey().values()).containsExactly(101);
        assertThat(Reading.of(file).said()).contains("--value @z");
        assertThat(Reading.of(Reading.write(file, "wkt,level\nPOINT Z (1 2 110.4),110\n"))
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.70141E+38", "1.701410009187828e38", "1e31", "-1e32", "9.96921e36", "-3.4028235e38"})
    void fillValuesAreSkipped(String fill) {
        Reading read = read("z / 3 / " + fill + " / 5");
        assertThat(read.survey().values()).containsExactly(3, 5);
        assertThat(read.said()).contains("a code for \"not measured\" (row 2)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "0", "-100", "99.99", "999.9", "-8888", "-32768", "1e20"})
    void otherCodesAreNamed(String code) {
        assertThat(sixty("z", i -> i % 7 == 0 ? code : 95 + i / 4.0).warnings())
                .singleElement()
                .asString()
                .contains("at 9 points", "--ignore-value " + code);
    }

    @Test
    void oneCodeDoesNotHideAnother() {
        assertThat(sixty("z", i -> i == 3 ? -9999 : i == 5 ? -8888 : i).said())
                .contains("--ignore-value -9999", "--ignore-value -8888");
    }

    @Test
    void ordinaryValuesAreNoCodes() {
        List<IntFunction<Object>> clean = List.of(
                i -> i % 9 - 1,
                i -> i % 12 - 2,
                i -> Math.min(99, 40 + 2 * i),
                i -> i % 2 * 2 - 1,
                i -> Math.max(0, i - 30.5),
                i -> i / 4.0 - 1);
        assertThat(clean)
                .allSatisfy(values -> assertThat(sixty("v", values).warnings()).isEmpty());
    }

    @Test
    void directionsAcrossNorthAreNamed() {
        assertThat(sixty("Windrichtung", i -> (330 + i) % 360).said()).contains("compass direction", "360");
        assertThat(sixty("wind (deg)", i -> (330 + i) % 360).said()).contains("compass direction");
        assertThat(sixty("wind_dir", i -> 200 + i).warnings()).isEmpty();
        assertThat(sixty("height", i -> 6 * i).warnings()).isEmpty();
    }
}
