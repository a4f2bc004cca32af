package org.gtkriging.internal.format.text;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Arrays;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.format.text.TextRows.Row;
import org.jspecify.annotations.Nullable;

/**
 * Splits the lines that need no CSV parser, which in a point cloud are all, without copying their cells. It stops for good before
 * the first line that has a quote or is very long.
 */
final class PlainLines {
    /** Characters that are read at a time, and the most in a line. Not critical. */
    private static final int CHUNK = 1 << 15;

    private final Reader text;
    private final char delimiter;

    /** Rows keep pointing into a chunk, so each is a new array. */
    private char[] chunk = {};

    private int start;
    private int end;
    private long lines;
    private int cells;
    private int[] bounds = new int[16];

    PlainLines(Reader text, char delimiter) {
        this.text = text;
        this.delimiter = delimiter;
    }

    /** How many lines have been passed, the empty ones too. */
    long lines() {
        return lines;
    }

    /** The text from the first line that has not been passed. */
    Reader rest() throws IOException {
        PushbackReader rest = new PushbackReader(text, end - start + 1);
        rest.unread(chunk, start, end - start);
        return rest;
    }

    /** The next row that is not empty; null if the {@link #rest} needs a parser, or has no whole line. */
    @Nullable
    Row next() throws IOException {
        while (true) {
            int stop = split();
            if (stop < end && chunk[stop] != '\n' && chunk[stop] != '\r') {
                return null;
            }
            // A line may end in two characters, so one more has to be in sight.
            if (stop + 1 >= end) {
                if (!refill()) {
                    return null;
                }
                continue;
            }
            boolean empty = stop == start;
            start = stop + (chunk[stop] == '\r' && chunk[stop + 1] == '\n' ? 2 : 1);
            lines++;
            if (!empty) {
                return new Row(lines, new PackedCells(chunk, Arrays.copyOf(bounds, 2 * cells)), false);
            }
        }
    }

    /** Notes the cells of the next line, and returns where it stopped: at the end of the line or the chunk, or at trouble. */
    private int split() {
        char[] letters = chunk;
        cells = 0;
        int from = start;
        for (int i = start; i < end; i++) {
            char letter = letters[i];
            if (letter > '"' && letter != delimiter) {
                continue;
            }
            if (letter == '"' || cells == ReadLimits.COLUMNS - 1) {
                return letter == '"' ? i : start;
            }
            boolean ends = letter == '\n' || letter == '\r';
            if (ends || letter == delimiter) {
                if (i > from || delimiter != ' ') {
                    bounds = PackedCells.noteTrimmed(letters, from, i, bounds, cells++);
                }
                from = i + 1;
            }
            if (ends) {
                return i;
            }
        }
        return end;
    }

    /** Starts a new chunk with the unfinished line; false if there is nothing to add to that. */
    private boolean refill() throws IOException {
        int kept = end - start;
        chunk = Arrays.copyOfRange(chunk, start, start + CHUNK);
        start = 0;
        end = kept + (kept < CHUNK ? Math.max(0, text.read(chunk, kept, CHUNK - kept)) : 0);
        return end > kept;
    }
}
