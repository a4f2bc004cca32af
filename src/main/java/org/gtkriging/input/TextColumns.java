package org.gtkriging.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.geo.DecimalMark;
import org.gtkriging.geo.NumberText;
import org.gtkriging.geo.Table.Column;
import org.gtkriging.input.TextRows.Row;
import org.jspecify.annotations.Nullable;

/** Names the columns of a text, and tells from its first rows which hold numbers and how those are written. */
final class TextColumns {
    /** Codes such as 007, and whole numbers too long for a double, are text. */
    private static final Pattern CODE = Pattern.compile("0\\d+|\\d{16,}");

    private TextColumns() {}

    static List<Column> of(
            TextLayout layout, List<Row> rows, @Nullable DecimalMark given, Content file, Warnings warnings) {
        List<String> names = new ArrayList<>(layout.header());
        if (names.size() == layout.width() - 1
                && startsWithCount(rows)
                && rows.get(0).width() == layout.width()) {
            // R leaves the column of row names out of the header.
            names.add(0, "id");
        }
        int widest = rows.stream().mapToInt(Row::width).max().orElse(0);
        while (names.size() > widest && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        int width = layout.header().isEmpty()
                ? Math.min(widest, layout.delimiter() == ' ' ? widest : layout.width())
                : names.size();
        List<List<String>> cells = IntStream.range(0, width)
                .mapToObj(column -> rows.stream()
                        .map(row -> row.cell(column))
                        .filter(cell -> !cell.isEmpty())
                        .toList())
                .toList();
        List<Integer> numeric = IntStream.range(0, width)
                .filter(column -> NumberText.areNumbers(cells.get(column))
                        && !cells.get(column).stream()
                                .allMatch(cell -> CODE.matcher(cell).matches()))
                .boxed()
                .toList();
        if (layout.header().isEmpty()) {
            names = madeUp(width, numeric, rows, file, warnings);
        }
        List<DecimalMark> marks = cells.stream().map(NumberText::markOf).toList();
        DecimalMark common = common(numeric.stream().map(marks::get).collect(Collectors.toSet()), layout.delimiter());
        List<String> distinct = ColumnNames.distinct(names);
        return IntStream.range(0, width)
                .mapToObj(column -> new Column(
                        distinct.get(column),
                        numeric.contains(column) ? Double.class : String.class,
                        given != null ? given : marks.get(column) == DecimalMark.UNKNOWN ? common : marks.get(column)))
                .toList();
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
    private static List<String> madeUp(
            int width, List<Integer> numeric, List<Row> rows, Content file, Warnings warnings) {
        List<String> names = new ArrayList<>(Collections.nCopies(width, ""));
        boolean xyz = file.extension().equals("xyz");
        if (numeric.size() >= 2 && (numeric.size() <= 3 || (xyz && !startsWithCount(rows)))) {
            List<String> axes = List.of("x", "y", "z").subList(0, Math.min(3, numeric.size()));
            for (int axis = 0; axis < axes.size(); axis++) {
                names.set(numeric.get(axis), axes.get(axis));
            }
            if (!xyz) {
                warnings.add(file.name() + " has no header, so its columns of numbers are called "
                        + String.join(", ", axes) + ". If the northing comes first, use --coords y,x.");
            }
        }
        return names;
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
