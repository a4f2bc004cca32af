package org.gtkriging.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gtkriging.output.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * What the job has to know of a finished tile. It is kept beside the tile as text, so that a rerun which skips the tile
 * still warns of what was amiss with it.
 *
 * @param statistics of each surface
 * @param notes of each part
 * @param points how many its parts had together
 */
record Receipt(List<Statistics> statistics, List<double[]> notes, long points, List<String> warnings) {
    String text() {
        List<String> lines = new ArrayList<>();
        statistics.forEach(one -> lines.add(
                line("statistics", (double) one.count(), one.minimum(), one.maximum(), one.mean(), one.squares())));
        notes.forEach(one -> lines.add(line("notes", one)));
        warnings.forEach(warning -> lines.add("warning " + warning));
        lines.add("points " + points);
        return String.join("\n", lines) + "\n";
    }

    private static String line(String key, double... numbers) {
        return key + " " + Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    /** The receipt, or null if the text is damaged. */
    static @Nullable Receipt parse(String text) {
        try {
            return new Receipt(
                    numbers(text, "statistics")
                            .map(n -> new Statistics((long) n[0], n[1], n[2], n[3], n[4]))
                            .toList(),
                    numbers(text, "notes").toList(),
                    Long.parseLong(values(text, "points").findFirst().orElse("")),
                    values(text, "warning").toList());
        } catch (NumberFormatException | IndexOutOfBoundsException damaged) {
            return null;
        }
    }

    private static Stream<String> values(String text, String key) {
        return text.lines().filter(line -> line.startsWith(key + " ")).map(line -> line.substring(key.length() + 1));
    }

    private static Stream<double[]> numbers(String text, String key) {
        return values(text, key)
                .map(line -> Arrays.stream(line.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }
}
