package org.gtkriging.internal.format.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gtkriging.internal.column.Heading;
import org.gtkriging.internal.column.Term;
import org.gtkriging.internal.column.Unit;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.format.text.TextRows.Row;
import org.gtkriging.internal.table.ColumnNames;

/** Reads the rows above the data: names, which may be of several words, and units. */
final class TextHeader {
    static final Pattern COMMENT_MARK = Pattern.compile("^(#+|//|%|!)\\s*");

    private static final Pattern WIDE_GAP = Pattern.compile("\\s*\\t\\s*| {2,}");
    private static final Pattern RULE = Pattern.compile("[-=_*+~| ]*");

    private final List<String> lines;
    private final boolean blanks;
    private final int width;

    /** For text with these first lines, whose rows of data have so many cells. */
    TextHeader(String head, char delimiter, int width) {
        blanks = delimiter == ' ';
        lines = blanks ? head.lines().toList() : List.of();
        this.width = width;
    }

    /** The row as names. Between blanks, words are joined where that gives each column one name. */
    List<String> names(Row row) {
        List<String> names = tidy(row.cells(), TextLayout.isComment(row));
        if (!blanks || names.size() <= width) {
            return names;
        }
        String line = row.line() <= lines.size() ? lines.get((int) row.line() - 1) : "";
        List<String> spaced = tidy(List.of(WIDE_GAP.split(line.replace("\"", "").strip())), TextLayout.isComment(row));
        if (spaced.size() >= width && spaced.stream().skip(width).allMatch(Term.REMARK::matches)) {
            return spaced;
        }
        List<String> joined = new ArrayList<>();
        for (String word : names) {
            append(joined, word, !joined.isEmpty() && continues(joined.get(joined.size() - 1), word));
        }
        return joined.size() == width ? joined : names;
    }

    /** As in "Point ID", "X coord" and "Height m". */
    private static boolean continues(String name, String word) {
        return (Term.LABEL.matches(name) && Term.LABEL.matches(word))
                || ((isAxis(name) || Term.HEIGHT.matches(name)) && Term.AFFIX.matches(word))
                || Unit.known(word) != null;
    }

    private static boolean isAxis(String name) {
        return Heading.of(name).names(Term.X, Term.Y, Term.EASTING, Term.NORTHING, Term.LONGITUDE, Term.LATITUDE);
    }

    private List<String> tidy(List<String> cells, boolean comment) {
        List<String> names = new ArrayList<>();
        boolean allBracketed = cells.stream().allMatch(cell -> cell.matches("[(\\[].*[)\\]]|[#%!]"));
        boolean open = false;
        for (String cell : cells) {
            String name = cell.replaceAll("\\p{Cf}", "")
                    .replaceAll("[\\s\\p{Z}]+", " ")
                    .strip();
            // A unit belongs to the name before it.
            boolean note = blanks && !allBracketed && !names.isEmpty() && (open || name.matches("[(\\[].*"));
            open = (note || name.matches(".*[(\\[].*")) && !name.matches(".*[)\\]].*");
            append(names, name, note);
        }
        if (comment && !names.isEmpty()) {
            String bare = COMMENT_MARK.matcher(names.get(0)).replaceFirst("");
            if (!bare.isEmpty()) {
                names.set(0, bare);
            } else if (blanks && names.size() != width) {
                names.remove(0);
            }
        }
        return names;
    }

    private static void append(List<String> names, String word, boolean toLast) {
        names.add(toLast ? names.remove(names.size() - 1) + " " + word : word);
    }

    /** Whether the names include those of coordinates. */
    static boolean locates(List<String> names) {
        if (names.size() > ReadLimits.COLUMNS) {
            return false;
        }
        ColumnNames columns = new ColumnNames(names);
        return !columns.pairs().isEmpty() || columns.wkt() >= 0;
    }

    /** Whether the row is only a line drawn under the header. */
    static boolean isRule(Row row) {
        return row.cells().stream().allMatch(cell -> RULE.matcher(cell).matches());
    }

    /** The row as the units of these names, or none if it is something else or cannot be paired with them. */
    List<String> units(Row row, List<String> names) {
        List<String> cells = names(row);
        List<String> units = IntStream.range(0, cells.size())
                .mapToObj(i -> i < names.size() && cells.get(i).equals(names.get(i)) ? "" : cells.get(i))
                .map(cell -> RULE.matcher(cell).matches() ? "" : cell)
                .toList();
        long given = units.stream().filter(unit -> !unit.isEmpty()).count();
        long known = units.stream().filter(Heading::isUnit).count();
        boolean named = units.stream().anyMatch(unit -> !Heading.isUnit(unit) && isAxis(unit));
        if (known == 0 || 3 * known < given || named) {
            return List.of();
        }
        if (!blanks || units.size() == names.size()) {
            return units;
        }
        // Between blanks, a column without a unit leaves no cell. That is most often the first, with the points' names.
        List<String> shifted = new ArrayList<>(List.of(""));
        shifted.addAll(units);
        boolean labelled = !names.isEmpty() && Heading.of(names.get(0)).names(Term.LABEL);
        return labelled && shifted.size() == names.size() ? shifted : List.of();
    }

    /** The names, those that are empty being taken from the row above, as where cells were merged downwards. */
    List<String> completed(List<String> names, Row above) {
        List<String> upper = names(above);
        if (blanks
                || upper.size() != names.size()
                || above.cells().stream().filter(cell -> !cell.isEmpty()).count() < 2) {
            return names;
        }
        return IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i).isEmpty() ? upper.get(i) : names.get(i))
                .toList();
    }
}
