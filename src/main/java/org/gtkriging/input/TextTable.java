package org.gtkriging.input;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.DecimalMark;
import org.gtkriging.geo.NumberText;
import org.gtkriging.geo.Table;
import org.gtkriging.geo.Tally;
import org.gtkriging.input.TextRows.Row;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Delimited text. Rows are counted from the first below the header, without empty rows and comments. */
final class TextTable implements Table {
    /** So many characters show the layout. */
    private static final int HEAD = 1 << 17;

    /** What spreadsheets call the row below a table. */
    private static final Pattern SUMMARY = Pattern.compile(
            "(?iu)((grand |sub)?total|sum|mean|average|celkem|součet|průměr|razem|suma|średnia|summe|gesamt):?");

    private static final Pattern SRID = Pattern.compile("SRID=([1-9]\\d*);");

    private final Content content;
    private final DeclaredCrs crs;
    private final Warnings warnings = new Warnings();
    private final Charset charset;
    private final TextLayout layout;
    private final List<Column> columns;
    private final int lastNumber;
    /** Whether rows that start with # are data, as when points are called #1, #2 and so on. */
    private final boolean markedData;

    /** Whether the user has said what the decimal mark is. */
    private final boolean settled;

    /** Opens a text, whose CRS is in the file {@code prj} if there is one. */
    TextTable(Content content, @Nullable Content prj, ReadOptions options) {
        this.content = content;
        charset = Encodings.of(content, options.charset(), warnings);
        List<Row> first;
        try {
            layout = TextLayout.of(head(), options.separator(), content.name());
            first = firstRows();
        } catch (IOException e) {
            throw content.unreadable(e);
        }
        if (first.isEmpty()) {
            throw new Refusal(content.name() + " is empty below its header. Export it again, with its rows.");
        }
        markedData = first.stream().allMatch(TextLayout::isMarked);
        List<Row> sample = first.stream()
                .filter(row -> markedData || !TextLayout.isMarked(row))
                .toList();
        columns = TextColumns.of(layout, sample, options.mark(), content, warnings);
        lastNumber = IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).isNumber())
                .max()
                .orElse(columns.size() - 1);
        settled = options.mark() != null;
        String srid = first.get(0).cells().stream()
                .map(SRID::matcher)
                .filter(Matcher::lookingAt)
                .map(found -> found.group(1))
                .findFirst()
                .orElse(null);
        crs = prj != null
                ? DeclaredCrs.of(prj, warnings)
                : new DeclaredCrs(name(), () -> srid == null ? null : Crs.decode(srid));
    }

    private String head() throws IOException {
        StringBuilder head = new StringBuilder();
        try (Reader text = Encodings.reader(content, charset)) {
            int breaks = 0;
            for (int c = text.read(); c >= 0; c = text.read()) {
                head.append((char) c);
                boolean ends = c == '\n' || c == '\r';
                breaks += ends ? 1 : 0;
                if ((ends && breaks > 5 && head.length() > HEAD) || head.length() > Limits.ROW_LENGTH + HEAD) {
                    break;
                }
            }
        }
        String text = head.toString();
        if (text.isBlank()) {
            throw new Refusal(content.name() + " is empty. Export it again.");
        }
        if (text.chars().limit(1000).filter(c -> c < '\t').count() > 2
                || text.stripLeading().matches("(?is)<(!doctype|html|\\?xml).*")) {
            throw new Refusal(content.name() + " is not delimited text, but binary data or a web page. Save the points"
                    + " as CSV, a shapefile, a GeoPackage or GeoJSON.");
        }
        return text;
    }

    private List<Row> firstRows() throws IOException {
        List<Row> rows = new ArrayList<>();
        try (TextRows text = split()) {
            long size = 0;
            for (Row row = nextFrom(text, layout.firstLine());
                    row != null && rows.size() < SAMPLE_ROWS && size < Limits.ROW_LENGTH;
                    row = nextFrom(text, layout.firstLine())) {
                rows.add(row);
                size += row.cells().stream()
                        .mapToInt(cell -> cell.length() + 20)
                        .sum();
            }
        }
        return rows;
    }

    private TextRows split() throws IOException {
        return layout.split(Encodings.reader(content, charset), content.name());
    }

    private static @Nullable Row nextFrom(TextRows text, long firstLine) throws IOException {
        Row row = text.next();
        while (row != null && (row.line() < firstLine || row.width() == 0)) {
            row = text.next();
        }
        return row;
    }

    @Override
    public String name() {
        return content.name();
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public @Nullable Class<? extends Geometry> geometryType() {
        return null;
    }

    @Override
    public @Nullable CoordinateReferenceSystem crs() {
        return crs.get();
    }

    @Override
    public List<String> warnings() {
        return warnings.list();
    }

    @Override
    public Cursor open() {
        try {
            return new Rows(split(), layout.firstLine(), warnings);
        } catch (IOException e) {
            throw content.unreadable(e);
        }
    }

    /** The rows of other text, which is laid out like this and has no header. */
    Cursor open(Reader more, Warnings doubts) {
        return new Rows(layout.split(more, content.name()), 1, doubts);
    }

    TextLayout layout() {
        return layout;
    }

    private final class Rows implements Cursor {
        private final TextRows text;
        private final long firstLine;
        private final Warnings told;
        private final Tally doubts = new Tally();
        private final Map<Integer, String> thousands = new LinkedHashMap<>();
        private Row current = new Row(0, List.of(), false);
        private int row;

        Rows(TextRows text, long firstLine, Warnings told) {
            this.text = text;
            this.firstLine = firstLine;
            this.told = told;
        }

        @Override
        public boolean next() {
            try {
                for (Row next = nextFrom(text, firstLine); next != null; next = nextFrom(text, firstLine)) {
                    if (isSummary(next)) {
                        doubts.add("summary row", "left out", row + 1, next.cell(0));
                    } else if (markedData || !TextLayout.isMarked(next)) {
                        current = next;
                        row++;
                        check();
                        return true;
                    } else if (next.width() == columns.size() && NumberText.isNumber(next.cell(lastNumber))) {
                        doubts.add("row", "of numbers that a comment mark leaves out", row + 1, next.cell(0));
                    }
                }
            } catch (IOException e) {
                throw content.unreadable(e);
            }
            doubts.phrases().forEach(phrase -> told.add(name() + " has " + phrase + "."));
            thousands.values().forEach(told::add);
            return false;
        }

        private boolean isSummary(Row next) {
            String label = next.cell(0);
            return !label.isEmpty()
                    && Character.isLetter(label.charAt(0))
                    && SUMMARY.matcher(label).matches();
        }

        /** Refuses a row whose cells may have slipped into the wrong columns, or which swallows other rows. */
        private void check() {
            int size = current.cells().size();
            if (current.spansLines()
                    && current.cells().stream()
                            .flatMap(cell -> cell.lines().skip(1))
                            .anyMatch(this::isData)) {
                throw new Refusal("A quotation mark in line " + current.line() + " of " + name() + " is not closed, and"
                        + " hides the rows after it. Close or remove it.");
            }
            if (size > columns.size() && current.width() > columns.size()) {
                if (NumberText.isNumber(current.cell(lastNumber + 1))) {
                    throw new Refusal(
                            "Line " + current.line() + " of " + name() + " has " + current.width() + " cells for "
                                    + Numbers.count(columns.size(), "column") + " (" + ColumnNames.of(TextTable.this)
                                    + "). Name"
                                    + " every column, quote cells that hold the delimiter (decimal commas too), or name the right"
                                    + " one with --delimiter.");
                }
                doubts.add(
                        "row", "with text beyond the last column, which is ignored", row, current.cell(columns.size()));
            } else if (size <= lastNumber && size > 2 && layout.delimiter() == ' ') {
                doubts.add("row", "with too few cells, of which the last are taken to be missing", row, null);
            }
        }

        private boolean isData(String line) {
            String[] cells =
                    line.strip().split(layout.delimiter() == ' ' ? "\\s+" : Pattern.quote("" + layout.delimiter()), -1);
            return cells.length > lastNumber
                    && Arrays.stream(cells).filter(NumberText::isNumber).count() > 1;
        }

        @Override
        public int row() {
            return row;
        }

        @Override
        public @Nullable Object cell(int column) {
            Column described = columns.get(column);
            if (!described.isNumber()) {
                return text(column).isEmpty() ? null : text(column);
            }
            double number = number(column, Objects.requireNonNull(described.mark()));
            return Double.isNaN(number) ? null : number;
        }

        @Override
        public String text(int column) {
            return current.cell(column);
        }

        @Override
        public double number(int column, DecimalMark mark) {
            String cell = current.cell(column);
            double number = NumberText.parse(cell, mark, plain -> NumberInput.parseDouble(plain, true));
            int last = cell.length() - 4;
            if (!settled
                    && last > 0
                    && last < 6
                    && ".,".indexOf(cell.charAt(last)) >= 0
                    && Math.abs(number) >= 1000
                    && NumberText.isAmbiguous(cell)) {
                thousands.computeIfAbsent(
                        column,
                        key -> "In " + name() + ", " + columns.get(column).name() + " '" + cell
                                + "' is read as " + Numbers.exact(number)
                                + ", to suit the other numbers. If it is a fraction, use"
                                + " --decimal " + (mark == DecimalMark.COMMA ? "point." : "comma."));
            }
            return number;
        }

        @Override
        public @Nullable Geometry geometry() {
            return null;
        }

        @Override
        public void close() {
            try {
                text.close();
            } catch (IOException e) {
                throw content.unreadable(e);
            }
        }
    }
}
