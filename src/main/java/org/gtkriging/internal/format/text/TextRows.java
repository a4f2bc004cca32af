package org.gtkriging.internal.format.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.format.file.ReadLimits;
import org.jspecify.annotations.Nullable;

/** Splits text into rows of cells without the blanks around them. A space as delimiter stands for any run of blanks. */
final class TextRows implements Closeable {
    private final String file;
    private final boolean blanks;
    private final Reader text;
    private final PlainLines plain;
    private final CsvReader.CsvReaderBuilder parser;

    /** Null while the lines are plain. */
    private @Nullable Iterator<Row> rows;

    private long line;

    /**
     * One row.
     *
     * @param line where it starts, counted from 1
     * @param spansLines whether a quoted cell holds a line break
     */
    record Row(long line, List<String> cells, boolean spansLines) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** A cell's first character, or a space if it has none. */
        char initial(int column) {
            return cells instanceof PackedCells packed ? packed.initial(column) : (cell(column) + " ").charAt(0);
        }

        /** As {@link NumberText#shortDecimal}. */
        double shortDecimal(int column) {
            return cells instanceof PackedCells packed ? packed.shortDecimal(column) : Double.NaN;
        }

        /** The number of cells up to the last that is not empty. */
        int width() {
            int width = cells.size();
            while (width > 0 && initial(width - 1) == ' ') {
                width--;
            }
            return width;
        }
    }

    /** With {@code paddedQuotes}, blanks may stand around a quoted cell, which is slower to read. */
    TextRows(Reader text, char delimiter, boolean paddedQuotes, String file) {
        this.file = file;
        blanks = delimiter == ' ';
        boolean padded = paddedQuotes && !blanks && delimiter != '\t';
        parser = CsvReader.builder()
                .fieldSeparator(delimiter)
                .skipEmptyLines(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!padded)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(ReadLimits.ROW_LENGTH);
        this.text = blanks ? new TabsAsSpaces(text) : text;
        plain = new PlainLines(this.text, delimiter);
    }

    @Nullable
    Row next() throws IOException {
        if (rows == null) {
            Row row = plain.next();
            if (row != null) {
                return row;
            }
            line = plain.lines();
            rows = parser.build(new Cells(), plain.rest()).iterator();
        }
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } catch (CsvParseException e) {
            if (e.getCause() instanceof Refusal refusal) {
                throw refusal;
            }
            // FastCSV tells an overlong cell from bad quoting only in its text.
            throw String.valueOf(e.getCause()).contains("buffer size")
                    ? tooLong()
                    : new Refusal("damaged-file.quotes", Rows.line(line).in(file), file).causedBy(e);
        }
    }

    private Refusal tooLong() {
        return new Refusal("too-large.row", Rows.line(Math.max(1, line)).in(file), file, ReadLimits.ROW_LENGTH);
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private final class Cells extends AbstractBaseCsvCallbackHandler<Row> {
        private char[] letters = new char[256];
        private int used;
        private int[] bounds = new int[16];
        private int count;
        private boolean spansLines;
        private int characters;

        @Override
        protected void handleBegin(long startingLine) {
            count = 0;
            used = 0;
            spansLines = false;
            characters = 0;
            line = plain.lines() + startingLine;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            characters += length + 1;
            if (characters > ReadLimits.ROW_LENGTH) {
                throw tooLong();
            }
            if (count == ReadLimits.COLUMNS) {
                throw new Refusal("too-large.columns", file, ReadLimits.COLUMNS);
            }
            if (length > 0 || quoted || !blanks) {
                for (int i = offset; quoted && i < offset + length; i++) {
                    spansLines |= buffer[i] == '\n' || buffer[i] == '\r';
                }
                letters = letters.length < characters ? Arrays.copyOf(letters, 2 * characters) : letters;
                System.arraycopy(buffer, offset, letters, used, length);
                bounds = PackedCells.noteTrimmed(letters, used, used + length, bounds, count++);
                used += length;
            }
        }

        @Override
        protected Row buildRecord() {
            return new Row(
                    line, new PackedCells(Arrays.copyOf(letters, used), Arrays.copyOf(bounds, 2 * count)), spansLines);
        }
    }

    private static final class TabsAsSpaces extends Reader {
        private final Reader text;

        TabsAsSpaces(Reader text) {
            this.text = text;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = text.read(buffer, offset, length);
            for (int i = offset; i < offset + count; i++) {
                buffer[i] = buffer[i] == '\t' ? ' ' : buffer[i];
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
