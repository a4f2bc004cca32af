package org.gtkriging.internal.cluster.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.format.geotiff.BandStatistics;
import org.jspecify.annotations.Nullable;

/**
 * What the driver has to know of a finished tile. It is kept beside the tile as text, so that a rerun which skips the
 * tile still has its statistics and warnings. A job reads only manifests of its own version, which is in the
 * fingerprint.
 *
 * @param statistics of each surface
 * @param counters of each partition: what its warnings are made from
 * @param points how many its partitions held together
 * @param warnings from writing the tile, with numbers or text as their values
 */
public record TileManifest(
        List<BandStatistics> statistics, List<double[]> counters, long points, List<Message> warnings) {
    /** One warning of each kind, as one machine would give it: with the counts of all tiles added up. */
    public static Collection<Message> summedWarnings(Collection<TileManifest> tiles) {
        return tiles.stream()
                .flatMap(tile -> tile.warnings.stream())
                .collect(Collectors.toMap(Message::key, warning -> warning, TileManifest::sum, LinkedHashMap::new))
                .values();
    }

    private static Message sum(Message first, Message second) {
        List<Object> values = new ArrayList<>(first.values());
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i) instanceof Long count) {
                values.set(i, count + (Long) second.values().get(i));
            }
        }
        return new Message(first.key(), values);
    }

    String text() {
        List<String> lines = new ArrayList<>();
        statistics.forEach(one -> lines.add(
                line("statistics", (double) one.count(), one.minimum(), one.maximum(), one.mean(), one.squares())));
        counters.forEach(one -> lines.add(line("counters", one)));
        warnings.forEach(warning -> lines.add(line(warning)));
        lines.add("points " + points);
        return String.join("\n", lines) + "\n";
    }

    private static String line(String key, double... numbers) {
        return key + " " + Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    /** The key and the values, with tabs between them. Text starts with an apostrophe. */
    private static String line(Message warning) {
        return warning.values().stream()
                .map(value -> "\t"
                        + (value instanceof Float number
                                ? (double) number
                                : value instanceof Number ? value : "'" + value))
                .collect(Collectors.joining("", "warning " + warning.key(), ""));
    }

    private static Message warning(String line) {
        String[] fields = line.split("\t", -1);
        Message warning = new Message(
                fields[0],
                Arrays.stream(fields).skip(1).map(TileManifest::value).toList());
        // Wording it throws now, rather than at the end of the job, if the catalogue has no such sentence.
        Objects.requireNonNull(warning.toString());
        return warning;
    }

    private static Object value(String field) {
        if (field.startsWith("'")) {
            return field.substring(1);
        }
        return field.matches("-?\\d+") ? (Object) Long.valueOf(field) : Double.valueOf(field);
    }

    /** The manifest, or null if the text is damaged. */
    static @Nullable TileManifest parse(String text) {
        try {
            return new TileManifest(
                    numbers(text, "statistics")
                            .map(n -> new BandStatistics((long) n[0], n[1], n[2], n[3], n[4]))
                            .toList(),
                    numbers(text, "counters").toList(),
                    Long.parseLong(values(text, "points").findFirst().orElse("")),
                    values(text, "warning").map(TileManifest::warning).toList());
        } catch (RuntimeException damaged) {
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
