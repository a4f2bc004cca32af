package org.gtkriging.internal.format.text;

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
import org.apache.spark.sql.Column;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.Encodings;
import org.gtkriging.internal.format.file.FileTable;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.format.text.TextRows.Row;
import org.gtkriging.internal.points.SkipCounts;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads CSV and other delimited text. Rows are counted from the first below the header, without empty rows and comments.
 */
public final class TextTable extends FileTable {
    /** So many characters are searched for the layout. Not critical: room for long titles and many rows. */
    private static final int HEAD = 1 << 17;

    /** What spreadsheets call the row below a table, in words that are unlikely to name a point. */
    private static final Pattern SUMMARY = Pattern.compile(
            "(?iu)((grand |sub)?total|sum|mean|average|celkem|součet|průměr|razem|suma|średnia|summe|gesamt"
                    + "|mittelwert|totale|totaal|moyenne|promedio|toplam|итого|всего|合计|合計):?");

    private static final Pattern SRID = Pattern.compile("SRID=([1-9]\\d*);");

    private final @Nullable String srid;
    private final Charset charset;
    private final TextLayout layout;

    private final int lastNumber;
    /** Whether rows that start with # are data, as when points are called #1, #2 and so on. */
    private final boolean commentsAreData;

    /** Whether the user has said what the decimal mark is. */
    private final boolean markIsGiven;

    /** The user's names for the columns, if they are used. */
    private final @Nullable GivenColumns named;

    private final List<Row> sample;
    private final List<Message> notes = new ArrayList<>();

    public static Table open(ByteSource source, List<ByteSource> beside, ReadOptions options) {
        return open(source, beside, options, List.of(), List.of());
    }

    /** Text that was made from another format, with what there is to say about that. */
    public static Table open(
            ByteSource source,
            List<ByteSource> beside,
            ReadOptions options,
            List<Message> warnings,
            List<Message> notes) {
        // QGIS writes a .prj beside a CSV file; one beside a shapefile of the same name is the shapefile's.
        ByteSource prj = source.sibling(beside, "shp") == null ? source.sibling(beside, "prj") : null;
        TextTable table = new TextTable(source, prj, options);
        warnings.forEach(table.warnings::add);
        table.notes.addAll(0, notes);
        return table;
    }

    TextTable(ByteSource source, @Nullable ByteSource prj, ReadOptions options) {
        super(source, prj);
        charset = Encodings.of(source, options.charset(), warnings);
        layout = source.read(() -> TextLayout.of(head(), options.separator(), name()));
        List<Row> first = source.read(this::firstRows);
        if (first.isEmpty()) {
            throw new Refusal("damaged-file.no-rows", name());
        }
        commentsAreData = first.stream().allMatch(TextLayout::isComment);
        sample = first.stream()
                .filter(row -> commentsAreData || !TextLayout.isComment(row))
                .toList();
        GivenColumns given = options.columns() == null ? null : GivenColumns.parse(options.columns());
        named = given == null || given.yieldsTo(layout.header(), layout.width()) ? null : given;
        columns.addAll(TextColumns.of(layout, sample, named, options.mark(), source, warnings));
        if (given != null) {
            notes.add(
                    named == null
                            ? Message.of("phrase.read-own-header", name())
                            : Message.of("phrase.read-columns", name(), ColumnNames.of(this)));
        }
        if (!layout.units().isEmpty()) {
            notes.add(Message.of("phrase.read-units-row", layout.unitsLine(), name()));
        }
        lastNumber = IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).isNumber())
                .max()
                .orElse(columns.size() - 1);
        markIsGiven = options.mark() != null;
        srid = first.get(0).cells().stream()
                .map(SRID::matcher)
                .filter(Matcher::lookingAt)
                .map(found -> found.group(1))
                .findFirst()
                .orElse(null);
    }

    private String head() throws IOException {
        StringBuilder head = new StringBuilder();
        try (Reader text = Encodings.reader(source, charset)) {
            int breaks = 0;
            for (int c = text.read(); c >= 0; c = text.read()) {
                head.append((char) c);
                boolean ends = c == '\n' || c == '\r';
                breaks += ends ? 1 : 0;
                if ((ends && breaks > 5 && head.length() > HEAD) || head.length() > ReadLimits.ROW_LENGTH + HEAD) {
                    break;
                }
            }
        }
        String text = head.toString();
        if (text.isBlank()) {
            throw new Refusal("damaged-file.empty", name());
        }
        if (text.chars().limit(1000).filter(c -> c < '\t').count() > 2
                || text.stripLeading().matches("(?is)<(!doctype|html|\\?xml).*")) {
            throw new Refusal("unsupported-format.not-text", name());
        }
        return text;
    }

    private List<Row> firstRows() throws IOException {
        List<Row> rows = new ArrayList<>();
        try (TextRows text = split()) {
            long size = 0;
            for (Row row = nextFrom(text, layout.firstLine());
                    row != null && rows.size() < SAMPLE_ROWS && size < ReadLimits.ROW_LENGTH;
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
        return layout.split(Encodings.reader(source, charset), source.name());
    }

    private static @Nullable Row nextFrom(TextRows text, long firstLine) throws IOException {
        Row row = text.next();
        while (row != null && (row.line() < firstLine || row.width() == 0)) {
            row = text.next();
        }
        return row;
    }

    @Override
    protected @Nullable CoordinateReferenceSystem readCrs() {
        return srid == null ? null : Crs.decode(srid);
    }

    @Override
    public List<Message> notes() {
        return notes;
    }

    @Override
    public boolean hasHeader() {
        return named != null || !layout.header().isEmpty();
    }

    @Override
    public List<String> sample(int column) {
        return sample.stream()
                .filter(row -> !isSummary(row))
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isBlank())
                .toList();
    }

    private static boolean isSummary(Row row) {
        return Character.isLetter(row.initial(0))
                && SUMMARY.matcher(row.cell(0)).matches();
    }

    @Override
    public Cursor open() {
        return new TextCursor(source.read(this::split), layout.firstLine(), warnings);
    }

    /** The rows of other text, which is laid out like this and has no header. */
    Cursor open(Reader more, Warnings cursorWarnings) {
        return new TextCursor(layout.split(more, source.name()), 1, cursorWarnings);
    }

    TextLayout layout() {
        return layout;
    }

    private final class TextCursor extends CountingCursor {
        private final TextRows text;
        private final long firstLine;
        private final Warnings cursorWarnings;
        private final SkipCounts oddRows = new SkipCounts();
        private final Map<Integer, Message> thousands = new LinkedHashMap<>();
        private Row current = new Row(0, List.of(), false);

        TextCursor(TextRows text, long firstLine, Warnings cursorWarnings) {
            this.text = text;
            this.firstLine = firstLine;
            this.cursorWarnings = cursorWarnings;
        }

        @Override
        protected boolean advance() {
            try {
                for (Row next = nextFrom(text, firstLine); next != null; next = nextFrom(text, firstLine)) {
                    if (isSummary(next)) {
                        oddRows.add("summary-rows-skipped", row() + 1, next.cell(0));
                    } else if (commentsAreData || !TextLayout.isComment(next)) {
                        current = withDescription(next);
                        check();
                        return true;
                    } else if (next.width() == columns.size() && NumberText.isNumber(next.cell(lastNumber))) {
                        oddRows.add("comment-rows-skipped", row() + 1, next.cell(0));
                    }
                }
            } catch (IOException e) {
                throw source.unreadable(e);
            }
            oddRows.report(name(), cursorWarnings);
            thousands.values().forEach(cursorWarnings::add);
            return false;
        }

        /** Between blanks, the rest of the line is the description. */
        private Row withDescription(Row next) {
            int last = columns.size() - 1;
            if (named == null || !named.endsInDescription() || layout.delimiter() != ' ' || next.width() <= last + 1) {
                return next;
            }
            List<String> cells = new ArrayList<>(next.cells().subList(0, last));
            cells.add(String.join(" ", next.cells().subList(last, next.width())));
            return new Row(next.line(), cells, next.spansLines());
        }

        /** Refuses a row whose cells may have slipped into the wrong columns, or which swallows other rows. */
        private void check() {
            int size = current.cells().size();
            if (current.spansLines()
                    && current.cells().stream()
                            .flatMap(cell -> cell.lines().skip(1))
                            .anyMatch(this::isData)) {
                throw new Refusal("damaged-file.open-quote", line(), name());
            }
            if (size > columns.size() && current.width() > columns.size()) {
                if (NumberText.isNumber(current.cell(lastNumber + 1))) {
                    ColumnNames header = ColumnNames.of(TextTable.this);
                    throw new Refusal(
                            "damaged-file.extra-cells", line(), name(), current.width(), columns.size(), header);
                }
                oddRows.add("extra-cells-ignored", row() + 1, current.cell(columns.size()));
            } else if (size <= lastNumber && size > 2 && layout.delimiter() == ' ') {
                oddRows.add("cells-missing", row() + 1, null);
            }
        }

        private Rows line() {
            return Rows.line(current.line()).in(name());
        }

        private boolean isData(String line) {
            String[] cells =
                    line.strip().split(layout.delimiter() == ' ' ? "\\s+" : Pattern.quote("" + layout.delimiter()), -1);
            return cells.length > lastNumber
                    && Arrays.stream(cells).filter(NumberText::isNumber).count() > 1;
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
            // Where the point is the decimal mark, it never groups thousands.
            double usual = mark == DecimalMark.COMMA ? Double.NaN : current.shortDecimal(column);
            if (!Double.isNaN(usual)) {
                return usual;
            }
            String cell = current.cell(column);
            double number = NumberText.parse(cell, mark, plain -> NumberInput.parseDouble(plain, true));
            int last = cell.length() - 4;
            boolean grouped = last > 0 && last < 6 && ".,".indexOf(cell.charAt(last)) >= 0 && Math.abs(number) >= 1000;
            if (grouped && !markIsGiven && !thousands.containsKey(column) && NumberText.isAmbiguous(cell)) {
                SettingName other = new SettingName("decimal", mark == DecimalMark.COMMA ? "point" : "comma");
                String header = columns.get(column).name();
                thousands.put(
                        column, Message.of("thousands-assumed", name(), header, cell, Numbers.exact(number), other));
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
                throw source.unreadable(e);
            }
        }
    }
}
