package org.gtkriging.internal.format.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gtkriging.internal.column.Term;
import org.gtkriging.internal.column.Unit;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.text.TextRows.Row;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.table.Table.Column;
import org.gtkriging.internal.text.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * Names the columns of delimited text, and finds from its first rows which hold numbers, and with what decimal mark.
 */
final class TextColumns {
    /** Codes such as 007, and whole numbers too long for a double, are text. */
    private static final Pattern CODE = Pattern.compile("0\\d+|\\d{16,}");

    private static final Pattern UNNAMED_PART = Pattern.compile("[NSEW]|\\d\\d?:\\d\\d(:[\\d.]+)?");

    private TextColumns() {}

    /** The columns of these first rows; {@code named} is null unless the user's names replace the header. */
    static List<Column> of(
            TextLayout layout,
            List<Row> rows,
            @Nullable GivenColumns named,
            @Nullable DecimalMark given,
            ByteSource file,
            Warnings warnings) {
        int widest = rows.stream().mapToInt(Row::width).max().orElse(0);
        List<String> names = named == null ? header(layout, rows, widest, file, warnings) : checked(named, rows, file);
        boolean nameless = named == null && layout.header().isEmpty();
        int width = nameless ? Math.min(widest, layout.delimiter() == ' ' ? widest : layout.width()) : names.size();
        int description = named == null ? -1 : names.indexOf(GivenColumns.DESCRIPTION);
        List<List<String>> cells = IntStream.range(0, width)
                .mapToObj(column -> rows.stream()
                        .map(row -> row.cell(column))
                        .filter(cell -> !cell.isEmpty())
                        .toList())
                .toList();
        List<Integer> numeric = IntStream.range(0, width)
                .filter(column -> column != description
                        && NumberText.areNumbers(cells.get(column))
                        && !cells.get(column).stream()
                                .allMatch(cell -> CODE.matcher(cell).matches()))
                .boxed()
                .toList();
        if (nameless) {
            names = defaultNames(cells, numeric, rows, file, warnings);
        }
        List<DecimalMark> marks = cells.stream().map(NumberText::markOf).toList();
        DecimalMark common = common(numeric.stream().map(marks::get).collect(Collectors.toSet()), layout.delimiter());
        List<String> distinct = ColumnNames.distinct(names);
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            DecimalMark mark = given != null ? given : marks.get(i) == DecimalMark.UNKNOWN ? common : marks.get(i);
            String unit = i < layout.units().size() ? layout.units().get(i) : "";
            columns.add(new Column(distinct.get(i), numeric.contains(i) ? Double.class : String.class, mark, unit));
        }
        return columns;
    }

    private static List<String> header(
            TextLayout layout, List<Row> rows, int widest, ByteSource file, Warnings warnings) {
        List<String> names = new ArrayList<>(layout.header());
        if (names.size() == layout.width() - 1
                && startsWithCount(rows)
                && rows.get(0).width() == layout.width()) {
            // R leaves the column of row names out of the header.
            names.add(0, "id");
        }
        if (layout.delimiter() == ' ' && !names.isEmpty() && names.size() < layout.width()) {
            names = withUnnamedParts(names, rows, layout.width(), file);
        }
        while (names.size() > widest && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        checkSurplus(names, layout, rows, file, warnings);
        return names;
    }

    /** Between blanks, a hemisphere, a unit or the time of day is a cell of its own, which the header may not name. */
    private static List<String> withUnnamedParts(List<String> header, List<Row> rows, int width, ByteSource file) {
        List<Row> full = rows.stream().filter(row -> row.width() == width).toList();
        List<String> names = new ArrayList<>(header);
        for (int column = 1; column < width && column <= names.size(); column++) {
            int at = column;
            if (full.stream().allMatch(row -> UNNAMED_PART.matcher(row.cell(at)).matches())) {
                names.add(column, "");
            } else if (full.stream().allMatch(row -> Unit.known(row.cell(at)) != null)) {
                names.add(column, names.get(column - 1) + " unit");
            }
        }
        if (names.size() == width) {
            return names;
        }
        // Words after the last column are remarks, but a number there is most likely the last column's.
        if (!full.isEmpty() && full.stream().allMatch(row -> NumberText.isNumber(row.cell(width - 1)))) {
            Rows line = Rows.line(full.get(0).line()).in(file.name());
            throw new Refusal(
                    "damaged-file.extra-cells", line, file.name(), width, header.size(), ColumnNames.list(header));
        }
        return header;
    }

    /** Names without cells may be those of empty columns, or show that a name was split and the others have slipped. */
    private static void checkSurplus(
            List<String> names, TextLayout layout, List<Row> rows, ByteSource file, Warnings warnings) {
        boolean blanks = layout.delimiter() == ' ';
        int most = mostCells(rows);
        int cells = blanks ? Math.min(most, layout.width()) : most;
        List<String> surplus = names.subList(Math.min(cells, names.size()), names.size());
        boolean remarks = surplus.stream().allMatch(Term.REMARK::matches);
        if (blanks && names.size() > most && !remarks) {
            String header = Excerpt.of(String.join(" ", names));
            throw new Refusal("ambiguous-input.header-wider", file.name(), names.size(), header, cells);
        }
        if (names.size() > most || !remarks) {
            warnings.add("header-wider", file.name(), names.size(), cells, ColumnNames.list(surplus));
        }
    }

    private static List<String> checked(GivenColumns named, List<Row> rows, ByteSource file) {
        int cells = mostCells(rows);
        if (named.names().size() - (named.endsInDescription() ? 1 : 0) > cells) {
            throw new Refusal("invalid-setting.column-count", named.names().size(), file.name(), cells);
        }
        return named.names();
    }

    private static int mostCells(List<Row> rows) {
        return rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    }

    /** The mark for columns that do not show their own. */
    private static DecimalMark common(Set<DecimalMark> shown, char delimiter) {
        boolean point = shown.contains(DecimalMark.POINT);
        boolean comma = shown.contains(DecimalMark.COMMA);
        if (shown.contains(DecimalMark.EITHER) || (point && comma)) {
            return DecimalMark.UNKNOWN;
        }
        if (point || comma) {
            return point ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        // Spreadsheets write semicolons where the comma is the decimal mark.
        return delimiter == ';' ? DecimalMark.EITHER : DecimalMark.UNKNOWN;
    }

    /** Without a header, two or three columns of numbers are x, y and z; so are the first three in an .xyz file. */
    private static List<String> defaultNames(
            List<List<String>> cells, List<Integer> numeric, List<Row> rows, ByteSource file, Warnings warnings) {
        List<String> names = new ArrayList<>(Collections.nCopies(cells.size(), ""));
        boolean xyz = file.extension().equals("xyz");
        if (numeric.size() >= 2 && (numeric.size() <= 3 || (xyz && !startsWithCount(rows)))) {
            List<String> axes = axes(cells, numeric).subList(0, Math.min(3, numeric.size()));
            for (int axis = 0; axis < axes.size(); axis++) {
                names.set(numeric.get(axis), axes.get(axis));
            }
            if (!xyz && axes.contains("x")) {
                warnings.add("header-missing", file.name(), axes);
            }
        }
        return names;
    }

    /** Numbers that are each followed by their hemisphere are a latitude and a longitude. */
    private static List<String> axes(List<List<String>> cells, List<Integer> numeric) {
        List<String> names = numeric.stream()
                .limit(2)
                .map(column -> column + 1 < cells.size() ? String.join("", cells.get(column + 1)) : "")
                .map(letters -> letters.matches("[NS]+") ? "latitude" : letters.matches("[EW]+") ? "longitude" : "")
                .toList();
        boolean angles = names.containsAll(List.of("latitude", "longitude"));
        return angles ? List.of(names.get(0), names.get(1), "z") : List.of("x", "y", "z");
    }

    /** Whether the first column holds whole numbers that rise from row to row, as the numbers of points do. */
    private static boolean startsWithCount(List<Row> rows) {
        long previous = -1;
        for (Row row : rows) {
            if (!row.cell(0).matches("\\d{1,5}") || Long.parseLong(row.cell(0)) <= previous) {
                return false;
            }
            previous = Long.parseLong(row.cell(0));
        }
        return rows.size() > 1
                && Long.parseLong(rows.get(0).cell(0)) <= 1 + (rows.get(0).width() > 3 ? 10_000 : 0);
    }
}
