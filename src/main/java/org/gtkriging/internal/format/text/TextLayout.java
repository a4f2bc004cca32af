package org.gtkriging.internal.format.text;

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
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.text.TextRows.Row;
import org.gtkriging.internal.table.AngleText;
import org.gtkriging.internal.table.NumberText;
import org.jspecify.annotations.Nullable;

/**
 * The delimiter, the header and the first line of data in delimited text. Each possible delimiter is tried on the start
 * of the file, and scored by how many numbers it yields in rows of equal width. The score's weights are rules of thumb;
 * TextTableTest holds the layouts that they have to tell apart.
 */
final class TextLayout {
    private static final String DELIMITERS = "\t;,| ";
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\"\\r\\n])\"?[\\r\\n]");
    private static final Pattern PADDED_QUOTE = Pattern.compile("(?m)(^|[,;|]) +\"|\" +([,;|]|$)");
    private static final Pattern WKT = Pattern.compile("(?i)(SRID=\\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON)[ ZM]*\\(");
    private static final Pattern PACKED_ANGLE = Pattern.compile("[NSEW]\\d{4,7}\\.\\d+|\\d{4,7}(\\.\\d+)? ?[NSEW]");
    /** So many rows decide on the delimiter, and so many cells of each. Not critical: they only bound the work. */
    private static final int TRIAL_ROWS = 300;

    private static final int TRIAL_CELLS = 50;

    /** So many rows with numbers may belong to a title block. Not critical. */
    private static final int TITLE_ROWS = 40;

    private final char delimiter;
    private final boolean paddedQuotes;
    private final int width;
    private final List<String> header;
    private final List<String> units;
    private final long unitsLine;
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
        boolean allComments = rows.stream().skip(1).allMatch(TextLayout::isComment);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            values[i] = isComment(row) && !allComments ? 0 : values[i];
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
        TextHeader reader = new TextHeader(head, delimiter, width);
        int headerAt = listed ? first - 1 : headerAt(rows, values, first, reader);
        if (listed) {
            header = rows.subList(2, first).stream()
                    .map(row -> String.join(" ", row.cells()))
                    .toList();
        } else if (headerAt > 0
                && values[headerAt - 1] == 0
                && rows.get(headerAt - 1).line() + 1 == rows.get(headerAt).line()) {
            header = reader.completed(reader.names(rows.get(headerAt)), rows.get(headerAt - 1));
        } else {
            header = headerAt < 0 ? List.of() : reader.names(rows.get(headerAt));
        }
        int last = afterRules(rows, headerAt);
        boolean wordsFollow = last >= 0 && last + 1 < rows.size() && values[last + 1] < least;
        units = wordsFollow ? reader.units(rows.get(last + 1), header) : List.of();
        unitsLine = units.isEmpty() ? 0 : rows.get(last + 1).line();
        last = units.isEmpty() ? last : afterRules(rows, last + 1);
        firstLine = last >= 0 ? rows.get(last).line() + 1 : lineOf(rows, start(values, first));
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

    /** The cells of the row of units; none if there is no such row. */
    List<String> units() {
        return units;
    }

    long unitsLine() {
        return unitsLine;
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
    static boolean isComment(Row row) {
        if (Character.isDigit(row.initial(0))) {
            return false;
        }
        String cell = row.cell(0);
        return !cell.isEmpty()
                && "#/%!".indexOf(cell.charAt(0)) >= 0
                && TextHeader.COMMENT_MARK.matcher(cell).lookingAt()
                && !cell.matches("#(N/A|[A-Z/0]+[!?])");
    }

    /** Whether the cell is a number, perhaps with a unit or a hemisphere, an angle or a geometry. */
    static boolean isValue(String cell) {
        return NumberText.isNumber(NumberText.withoutWords(cell))
                || WKT.matcher(cell).lookingAt()
                || PACKED_ANGLE.matcher(cell).matches()
                || AngleText.isPlainlyAngle(cell);
    }

    private int values(Row row) {
        // Split at commas, "1,500 200,5" would hold the number 500 200.
        return (int) row.cells().stream()
                .limit(TRIAL_CELLS)
                .filter(cell -> isValue(cell) && !(delimiter == ',' && cell.matches("\\d+( \\d+)+")))
                .count();
    }

    /** The last row above the data that names coordinates, or else the first of those just above it that could be names. */
    private int headerAt(List<Row> rows, int[] values, int first, TextHeader reader) {
        int candidate = -1;
        int nearest = start(values, first) - 1;
        boolean adjacent = true;
        // Names can be numbers, as years are, so the first row with numbers is tried too.
        for (int i = Math.min(first, rows.size() - 1); i >= 0; i--) {
            List<String> names = reader.names(rows.get(i));
            if (TextHeader.isRule(rows.get(i)) || (i < first && isUnits(rows, values, i, reader))) {
                nearest -= i == nearest ? 1 : 0;
                continue;
            }
            boolean wide = names.size() == width || (delimiter != ' ' && !isComment(rows.get(i)));
            boolean located = TextHeader.locates(names);
            boolean again = i == first && i + 1 < rows.size() && values[i + 1] <= values[i];
            boolean justAbove = i == nearest && !isComment(rows.get(i)) && values[i] == 0 && names.size() <= 2 * width;
            if (located && !again && (wide || justAbove)) {
                return i;
            }
            long filled = names.stream().filter(name -> !name.isEmpty()).count();
            boolean fits = values[i] == 0 && wide && 2 * filled > width && (filled > 1 || width == 1);
            if (i < first
                    && adjacent
                    && fits
                    && (candidate < 0 || (!isComment(rows.get(i)) && names.size() == width))) {
                candidate = i;
            } else if (candidate >= 0) {
                adjacent = false;
            }
        }
        // What seemed to be data may be a title block with a date and a job number.
        return IntStream.range(first + 1, Math.min(first + TITLE_ROWS, rows.size() - 1))
                .filter(i -> values[i] == 0 && rows.get(i).cells().size() == width && !isComment(rows.get(i)))
                .filter(i -> TextHeader.locates(reader.names(rows.get(i))))
                // Rows that are just like those below it are data, whose header is missing.
                .filter(i -> values[first] != values[i + 1]
                        || rows.get(first).width() != rows.get(i + 1).width())
                .findFirst()
                .orElse(candidate);
    }

    private static boolean isUnits(List<Row> rows, int[] values, int at, TextHeader reader) {
        return at > 0
                && values[at - 1] < 2
                && 2 * rows.get(at - 1).width() > rows.get(at).width()
                && !reader.units(rows.get(at), reader.names(rows.get(at - 1))).isEmpty();
    }

    /** The last of the rules that are drawn under a row, or else that row. */
    private static int afterRules(List<Row> rows, int row) {
        int last = row;
        while (last >= 0 && last + 1 < rows.size() && TextHeader.isRule(rows.get(last + 1))) {
            last++;
        }
        return last;
    }

    /** Short rows of values just above the first full one are data too. */
    private static int start(int[] values, int first) {
        int start = first;
        while (start > 0 && values[start - 1] > 1) {
            start--;
        }
        return start;
    }

    private static long lineOf(List<Row> rows, int row) {
        return row < rows.size() ? rows.get(row).line() : 1;
    }
}
