package org.gtkriging.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Targets and test points are read as the input is. Kriging is exact, so a point that is found again gives its value. */
class TableReadingTest {
    private static final String GRID = "x,y,z / 734814.461,5499795.745,7 / 735000,5499000,20 / 734000,5499100,30";

    @TempDir
    Path folder;

    private String file(String name, String text) {
        return Reading.write(folder.resolve(name), text.replace(" / ", "\n")).toString();
    }

    private static String call(String options, String... words) {
        StringWriter out = new StringWriter();
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] all = Stream.concat(Stream.of(words), Stream.of(("--model linear(0.01) " + options).split(" ")))
                .toArray(String[]::new);
        int status = new Cli(out, new PrintStream(messages, true, StandardCharsets.UTF_8), false).run(all);
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        return out + messages.toString(StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                GRID + " | X (North),Y (East),z / 5499795.745,734814.461,7 | --input-crs 32633",
                GRID + " | x (km),y (km),z / 734.814461,5499.795745,7 | --input-crs 32633",
                GRID + " | x,y,UTM zone,z / 301332,5498353,34,7 | --input-crs 32633",
                "lon,lat,z / -15.5,-50.25,7 / -15,-50,9 / -16,-51,1 | lon,EW,lat,NS,z / 15.5,W,50.25,S,<14 | --threads 1",
                "X,Y,z / 5500200,3500100,7 / 5500900,3500100,9 | X,Y,z / 5500200,3500100,7 | --input-crs 31467",
                "A,900,100,7 / B,100,900,9 / C,0,0,1 | D,900,100,7 / E,900,100,7 | --columns PNEZ"
            })
    void otherFilesAreReadAsTheInputIs(String input, String other, String options) {
        String points = file("points.csv", input);
        String second = file("other.csv", other);
        assertThat(call(options + " --json", "predict", points, "--at", second))
                .containsPattern("\"prediction\": ?(7[,.]\\D|7\\.000|6\\.999)");
        assertThat(call(options + " --json", "validate", points, "--test", second))
                .containsPattern("\"rmse\": ?(0[,.]\\D|0\\.000|[\\d.]+e-)");
    }

    @Test
    void theSummarySaysHowTheFileWasRead() {
        String points = file("p.csv", "lat (DD.MMSS),Lon (°W),z / 50.3,15,1 / 50.4,15.1,2 / 50.3,15.2,4");
        List<String> phrases = List.of("Lon (°W) as degrees west", "lat (DD.MMSS) as DD.MMSS");
        assertThat(call("--threads 1", "validate", points)).contains("Read", String.join("; ", phrases));
        assertThat(call("--json", "validate", points))
                .containsSubsequence("\"reading\"", "as degrees west", phrases.get(1));
        assertThat(call("--threads 1", "validate", file("plain.csv", GRID))).doesNotContain("Read");
    }
}
