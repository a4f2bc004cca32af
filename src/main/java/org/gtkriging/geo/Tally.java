package org.gtkriging.geo;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import org.gtkriging.data.Numbers;
import org.jspecify.annotations.Nullable;

/** Counts rows or vertices by what is wrong with them, and remembers the first of each kind. */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;

    private final LinkedHashMap<Cause, Count> counts = new LinkedHashMap<>();

    /** Counts one row or other {@code thing}; the {@code cause} completes "3 rows ...". */
    public void add(String thing, String cause, int row, @Nullable Object cell) {
        counts.computeIfAbsent(
                        new Cause(thing, cause),
                        key -> new Count(row, cell == null ? "" : ", '" + ColumnNames.excerpt(cell.toString()) + "'"))
                .count++;
    }

    /** Adds the counts of later rows, whose numbering began anew after so many. */
    public void addAll(Tally later, long rowsBefore) {
        later.counts.forEach((cause, more) ->
                counts.computeIfAbsent(cause, key -> new Count(rowsBefore + more.row, more.cell)).count += more.count);
    }

    /** One phrase a cause, such as "3 rows with no geometry (first: row 7)". */
    public List<String> phrases() {
        return counts.entrySet().stream()
                .map(entry -> entry.getValue().describe(entry.getKey()))
                .toList();
    }

    private record Cause(String thing, String text) implements Serializable {}

    private static final class Count implements Serializable {
        private static final long serialVersionUID = 1L;

        final long row;
        final String cell;
        long count;

        Count(long row, String cell) {
            this.row = row;
            this.cell = cell;
        }

        String describe(Cause cause) {
            return Numbers.count(count, cause.thing()) + " " + cause.text() + (count == 1 ? " (" : " (first: ") + "row "
                    + row + cell + ")";
        }
    }
}
