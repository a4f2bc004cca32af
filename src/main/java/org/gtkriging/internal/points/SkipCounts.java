package org.gtkriging.internal.points;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.text.Excerpt;
import org.jspecify.annotations.Nullable;

/** Counts rows or vertices by what is wrong with them, and remembers the first of each kind. */
public final class SkipCounts implements Serializable {
    private static final long serialVersionUID = 1L;

    private final LinkedHashMap<Cause, Count> counts = new LinkedHashMap<>();

    /**
     * Counts one row.
     *
     * @param key of a sentence that takes the values {@code count}, {@code first} and {@code file}, in that order
     * @param cell the text at fault, or null if none is to be quoted
     */
    public void add(String key, int row, @Nullable Object cell) {
        add(key, Message.NONE, row, cell);
    }

    /** Counts one for {@link #describe}. The key's phrase takes the count, the fault and the first row. */
    void add(String key, Message fault, int row, @Nullable Object cell) {
        count(new Cause(key, fault, false), row, cell);
    }

    /** Counts a row that was changed and kept. The key's sentence takes the count, the detail, the first and the file. */
    void addChanged(String key, Message detail, int row, String cell) {
        count(new Cause(key, detail, true), row, cell.isEmpty() ? null : cell);
    }

    private void count(Cause cause, int row, @Nullable Object cell) {
        counts.computeIfAbsent(cause, key -> new Count(row, cell == null ? null : Excerpt.of(cell.toString()))).count++;
    }

    /** Adds one warning for each kind of change. */
    void reportChanged(String file, Warnings warnings) {
        counts.forEach((cause, count) -> {
            if (cause.kept()) {
                warnings.add(cause.key(), count.count, cause.fault(), count.first(file), file);
            }
        });
    }

    /** Adds the counts of later rows, whose numbering began anew after so many. */
    public void addAll(SkipCounts later, long rowsBefore) {
        later.counts.forEach((cause, more) ->
                counts.computeIfAbsent(cause, key -> new Count(rowsBefore + more.row, more.cell)).count += more.count);
    }

    /** Adds one warning for each key that was counted. */
    public void report(String file, Warnings warnings) {
        counts.forEach((cause, count) -> warnings.add(cause.key(), count.count, count.first(file), file));
    }

    /** One phrase for each fault, such as "3 rows with no geometry (first: row 7)". */
    List<Message> describe(String file) {
        List<Message> phrases = new ArrayList<>();
        counts.forEach((cause, count) -> {
            if (!cause.kept()) {
                phrases.add(Message.of(cause.key(), count.count, cause.fault(), count.first(file)));
            }
        });
        return phrases;
    }

    private record Cause(String key, Message fault, boolean kept) implements Serializable {}

    private static final class Count implements Serializable {
        private static final long serialVersionUID = 1L;

        final long row;
        final @Nullable String cell;
        long count;

        Count(long row, @Nullable String cell) {
            this.row = row;
            this.cell = cell;
        }

        /** Such as "(first: row 7, 'abc')", or "(row 7)" if it is the only one. */
        Message first(String file) {
            Message quoted = cell == null ? Message.NONE : Message.of("phrase.quoted-cell", cell);
            return Message.of("phrase.first-row", count, Rows.of(row).in(file), quoted);
        }
    }
}
