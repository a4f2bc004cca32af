package org.gtkriging.geo;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gtkriging.data.Numbers;
import org.jspecify.annotations.Nullable;

/** Counts rows or vertices by what is wrong with them, and remembers the first of each kind. */
public final class Tally {
    private final Map<Cause, Count> counts = new LinkedHashMap<>();

    /** Counts one row or other {@code thing}; the {@code cause} completes "3 rows ...". */
    public void add(String thing, String cause, int row, @Nullable Object cell) {
        counts.computeIfAbsent(new Cause(thing, cause), key -> new Count(row, cell)).count++;
    }

    /** One phrase a cause, such as "3 rows with no geometry (first: row 7)". */
    public List<String> phrases() {
        return counts.entrySet().stream()
                .map(entry -> entry.getValue().describe(entry.getKey()))
                .toList();
    }

    private record Cause(String thing, String text) {}

    private static final class Count {
        final String example;
        long count;

        Count(int row, @Nullable Object cell) {
            example = "row " + row + (cell == null ? "" : ", '" + ColumnNames.excerpt(cell.toString()) + "'");
        }

        String describe(Cause cause) {
            return Numbers.count(count, cause.thing()) + " " + cause.text() + (count == 1 ? " (" : " (first: ")
                    + example + ")";
        }
    }
}
