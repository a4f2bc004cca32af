package org.gtkriging.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTextTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "95,00|95",
                "1 234,5|1234.5",
                "1,234.5|1234.5",
                "1.234,5|1234.5",
                "1'234.5|1234.5",
                "1,234,567|1234567",
                "12,34,567.5|1234567.5",
                "1.2D+03|1200",
                "1,5e-3|0.0015",
                "−7|-7",
                "7,5-|-7.5",
                "+.5|0.5",
                "５．５|5.5",
                "0,123|0.123",
                "1.234|1.234",
                "NA|NaN",
                "-|NaN",
                "1d|NaN",
                "0x10|NaN",
                "Infinity|NaN",
                "<0.5|NaN",
                "1.2.3|NaN",
                "12 5|NaN",
                "2024-02-01|NaN",
                "-5-|NaN"
            })
    void readsNumbersAsPeopleWriteThem(String text, double expected) {
        assertThat(Double.valueOf(NumberText.parse(text, DecimalMark.UNKNOWN))).isEqualTo(Double.valueOf(expected));
    }

    @ParameterizedTest
    @ValueSource(strings = {"en-US", "de-DE", "cs-CZ", "pl-PL", "fr-FR", "de-CH", "sv-SE"})
    void readsWhatALocaleFormats(String tag) {
        Random random = new Random(4);
        List<Long> hundredths = random.longs(200)
                .map(n -> n % (long) Math.pow(10, 1 + random.nextInt(11)))
                .boxed()
                .toList();
        NumberFormat format = NumberFormat.getInstance(Locale.forLanguageTag(tag));
        List<String> cells =
                hundredths.stream().map(n -> format.format(n / 100.0)).toList();
        DecimalMark mark = NumberText.markOf(cells);
        assertThat(cells.stream().map(cell -> NumberText.parse(cell, mark)))
                .isEqualTo(hundredths.stream().map(n -> n / 100.0).toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "50°30'36\"N|50.51",
                "W 14 15|-14.25",
                "-0:30:00|-0.5",
                "12d30m36s|12.51",
                "50,5°S|-50.5",
                "50°30′36″|50.51"
            })
    void readsAngles(String text, double degrees) {
        assertThat(AngleText.parse(text)).isCloseTo(degrees, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"50°75'", "-50°N", "50.5°30'", "north", "5030N"})
    void rejectsWhatIsNoAngle(String text) {
        assertThat(AngleText.parse(text)).isNaN();
    }

    @Test
    void shortDecimalsAreReadAsJavaReadsThem() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            StringBuilder text = new StringBuilder(Long.toString(random.nextLong((long) Math.pow(10, 1 + i % 15))));
            text.insert(random.nextInt(text.length() + 1), i % 7 == 0 ? "" : ".")
                    .insert(0, i % 2 == 0 ? "-" : "");
            assertThat(NumberText.shortDecimal((" " + text).toCharArray(), 1, text.length() + 1))
                    .isEqualTo(Double.parseDouble(text.toString()));
        }
        for (String other : List.of("", "-", ".", "-.", "1.2.3", "1e3", "1,5", "--1", "0.1234567890123456")) {
            assertThat(NumberText.shortDecimal(other.toCharArray(), 0, other.length()))
                    .as(other)
                    .isNaN();
        }
    }
}
