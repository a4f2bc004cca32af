package org.gtkriging.input;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gtkriging.data.Refusal;
import org.gtkriging.geo.AngleText;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.geo.NumberText;
import org.gtkriging.input.TextRows.Row;
import org.jspecify.annotations.Nullable;

/** Where the header and the data are in the first rows of a text, if they are split at one delimiter. */
final class TextLayout {
    private static final String DELIMITERS = "\t;,| ";
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\"\\r\\n])\"?[\\r\\n]");
    private static final Pattern PADDED_QUOTE = Pattern.compile("(?m)(^|[,;|]) +\"|\" +([,;|]|$)");
    private static final Pattern WKT = Pattern.compile("(?i)(SRID=\\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON)[ ZM]*\\(");
    private static final Pattern COMMENT_MARK = Pattern.compile("^(#+|//|%|!)\\s*");
    /** So many rows decide on the delimiter, and so many cells of each. */
    private static final int TRIAL_ROWS = 300;

    private static final int TRIAL_CELLS = 50;

    private final char delimiter;
    private final boolean paddedQuotes;
    private final int width;
    private final List<String> header;
    private final long firstLine;
    private final double score;

    private TextLayout(String head, char delimiter, String file) throws IOException {
        this.delimiter = delimiter;
        paddedQuotes = head.indexOf('"') >= 0 && PADDED_QUOTE.matcher(head).find();
        List<Row> rows = new ArrayList<>();
        try (TextRows text = new TextRows(new StringReader(head), delimiter, paddedQuotes, file)) {
            for (Row row = text.next(); row != null && rows.size() < TRIAL_ROWS; row = text.next()) {
                if (row.width() > 0) {
                    rows.add(row);
                }
            }
        }
        int[] values = rows.stream().mapToInt(this::values).toArray();
        // The data are the rows of the width that holds the most values.
        Map<Integer, Double> merits = new HashMap<>();
        boolean allMarked = rows.stream().skip(1).allMatch(TextLayout::isMarked);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            values[i] = isMarked(row) && !allMarked ? 0 : values[i];
            long filled = row.cells().stream()
                    .limit(TRIAL_CELLS)
                    .filter(cell -> !cell.isEmpty())
                    .count();
            merits.merge(
                    row.cells().size(), 1e-3 + Math.min(4.0, values[i]) * values[i] / Math.max(1, filled), Double::sum);
        }
        Map.Entry<Integer, Double> best =
                merits.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry(0, 0.0));
        width = best.getKey();
        int least = Arrays.stream(values).map(count -> count > 1 ? 1 : -count).sum() >= 0 ? 2 : 1;
        int first = IntStream.range(0, rows.size())
                .filter(i -> values[i] >= least && rows.get(i).cells().size() == width)
                .findFirst()
                .orElse(rows.size());
        // GSLIB writes a title, the number of columns, and then each name on a line of its own.
        boolean listed = width > 1 && first == width + 2 && rows.get(1).cell(0).equals(Integer.toString(width));
        int headerAt = listed ? first - 1 : headerAt(rows, values, first);
        if (listed) {
            header = rows.subList(2, first).stream()
                    .map(row -> String.join(" ", row.cells()))
                    .toList();
        } else {
            header = headerAt < 0 ? List.of() : names(rows.get(headerAt));
        }
        firstLine = headerAt >= 0 ? rows.get(headerAt).line() + 1 : startWithoutHeader(rows, values, first);
        // Tabs and semicolons are seldom there for another reason, as commas and spaces are.
        score = best.getValue()
                * (width < 2 && header.size() != 1 ? 0.01 : delimiter == '\t' || delimiter == ';' ? 2.5 : 1)
                * (header.size() == width ? 4 : 1);
    }

    /** The layout under which the start of a file looks most like a table of numbers. */
    static TextLayout of(String head, @Nullable Character given, String file) throws IOException {
        Matcher hint = EXCEL_HINT.matcher(head);
        String candidates = given != null ? given.toString() : hint.lookingAt() ? hint.group(1) : DELIMITERS;
        TextLayout best = null;
        Refusal first = null;
        for (int i = 0; i < candidates.length(); i++) {
            char delimiter = candidates.charAt(i);
            try {
                if (candidates.length() == 1 || delimiter == ' ' || head.indexOf(delimiter) >= 0) {
                    TextLayout layout = new TextLayout(head, delimiter, file);
                    best = best == null || layout.score > best.score ? layout : best;
                }
            } catch (Refusal beyondLimits) {
                first = first == null ? beyondLimits : first;
            }
        }
        if (best == null || (first != null && best.width < 2)) {
            throw Objects.requireNonNull(first);
        }
        return best;
    }

    char delimiter() {
        return delimiter;
    }

    /** The names in the header; none if there is no header. */
    List<String> header() {
        return header;
    }

    /** How many cells most rows have. */
    int width() {
        return width;
    }

    /** Rows that start before this line are titles or the header. */
    long firstLine() {
        return firstLine;
    }

    TextRows split(Reader text, String file) {
        return new TextRows(text, delimiter, paddedQuotes, file);
    }

    /** Whether the row starts as a comment does; a spreadsheet's #N/A is a cell. */
    static boolean isMarked(Row row) {
        String cell = row.cell(0);
        return !cell.isEmpty()
                && "#/%!".indexOf(cell.charAt(0)) >= 0
                && COMMENT_MARK.matcher(cell).lookingAt()
                && !cell.matches("#(N/A|[A-Z/0]+[!?])");
    }

    /** Whether the cell is a number, an angle or a geometry. */
    static boolean isValue(String cell) {
        return NumberText.isNumber(cell) || WKT.matcher(cell).lookingAt() || !Double.isNaN(AngleText.parse(cell));
    }

    private int values(Row row) {
        // Split at commas, "1,500 200,5" would hold the number 500 200.
        return (int) row.cells().stream()
                .limit(TRIAL_CELLS)
                .filter(cell -> isValue(cell) && !(delimiter == ',' && cell.matches("\\d+( \\d+)+")))
                .count();
    }

    /** The last row above the data that names coordinates, or else the first of those just above it that could be names. */
    private int headerAt(List<Row> rows, int[] values, int first) {
        int plain = -1;
        boolean adjacent = true;
        // Names can be numbers, as years are, so the first row with numbers is tried too.
        for (int i = Math.min(first, rows.size() - 1); i >= 0; i--) {
            List<String> names = names(rows.get(i));
            ColumnNames columns = new ColumnNames(names);
            boolean wide = names.size() == width || (delimiter != ' ' && !isMarked(rows.get(i)));
            boolean located = !columns.pairs().isEmpty() || columns.wkt() >= 0;
            boolean again = i == first && i + 1 < rows.size() && values[i + 1] <= values[i];
            if (located
                    && !again
                    && (wide
                            || (i == first - 1
                                    && !isMarked(rows.get(i))
                                    && values[i] == 0
                                    && names.size() < width + 2))) {
                return i;
            }
            long filled = names.stream().filter(name -> !name.isEmpty()).count();
            boolean fits = values[i] == 0 && wide && 2 * filled > width && (filled > 1 || width == 1);
            if (i < first && adjacent && fits && (plain < 0 || (!isMarked(rows.get(i)) && names.size() == width))) {
                plain = i;
            } else if (plain >= 0) {
                adjacent = false;
            }
        }
        return plain;
    }

    /** Short rows of values just above the first full one are data too. */
    private static long startWithoutHeader(List<Row> rows, int[] values, int first) {
        int start = first;
        while (start > 0 && values[start - 1] > 1) {
            start--;
        }
        return start < rows.size() ? rows.get(start).line() : 1;
    }

    private List<String> names(Row row) {
        List<String> names = new ArrayList<>();
        for (String cell : row.cells()) {
            String name = cell.replaceAll("\\p{Cf}", "")
                    .replaceAll("[\\s\\p{Z}]+", " ")
                    .strip();
            if (delimiter == ' ' && !names.isEmpty() && name.matches("[(\\[].*")) {
                // A unit belongs to the name before it.
                names.set(names.size() - 1, names.get(names.size() - 1) + " " + name);
            } else {
                names.add(name);
            }
        }
        if (isMarked(row) && !names.isEmpty()) {
            String bare = COMMENT_MARK.matcher(names.get(0)).replaceFirst("");
            if (!bare.isEmpty()) {
                names.set(0, bare);
            } else if (delimiter == ' ' && names.size() != width) {
                names.remove(0);
            }
        }
        return names;
    }
}
