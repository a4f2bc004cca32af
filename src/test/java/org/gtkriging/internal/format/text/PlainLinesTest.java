package org.gtkriging.internal.format.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gtkriging.internal.format.text.TextRows.Row;
import org.junit.jupiter.api.Test;

/** Text is split alike whether its plain lines take the short way or, after a line with a quote, go through the parser. */
class PlainLinesTest {
    private static final String[] PIECES = {
        "1.5", "-20", "abc", "é", "!", " ", "\t", ",", ",", ";", "\n", "\n", "\r\n", "\r", "\u001a"
    };

    private static List<String> rows(Reader text, char delimiter, int skipped) throws IOException {
        List<String> rows = new ArrayList<>();
        try (TextRows reader = new TextRows(text, delimiter, false, "test")) {
            for (Row row = reader.next(); row != null; row = reader.next()) {
                if (row.line() > skipped && row.width() > 0) {
                    rows.add(row.line() - skipped + ": " + String.join("|", row.cells()));
                }
            }
        }
        return rows;
    }

    private static void assertAlike(String text, char delimiter, int atATime) throws IOException {
        Reader trickle = new FilterReader(new StringReader(text)) {
            @Override
            public int read(char[] into, int offset, int length) throws IOException {
                return super.read(into, offset, Math.min(length, atATime));
            }
        };
        assertThat(rows(trickle, delimiter, 0)).isEqualTo(rows(new StringReader("\"\"\n" + text), delimiter, 1));
    }

    @Test
    void randomTextIsSplitAsTheParserSplitsIt() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 400; trial++) {
            StringBuilder text = new StringBuilder();
            for (int i = random.nextInt(150); i > 0; i--) {
                text.append(random.nextInt(200) == 0 ? "\n\"a,\nb\"\n" : PIECES[random.nextInt(PIECES.length)]);
            }
            assertAlike(text.toString(), ",; \t".charAt(trial % 4), 1 + random.nextInt(60));
        }
    }

    @Test
    void linesRunAcrossChunksAndMayBeLongerThanOne() throws IOException {
        String many = "500000.125,5500000.5,12.75\r\n".repeat(3000);
        assertAlike(many + "x".repeat(40_000) + ",1\r\n" + many, ',', Integer.MAX_VALUE);
        assertThat(rows(new StringReader(many), ',', 0)).hasSize(3000).endsWith("3000: 500000.125|5500000.5|12.75");
    }
}
