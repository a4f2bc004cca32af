package org.gtkriging.geo;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.gtkriging.data.Refusal;
import org.gtkriging.geo.Locator.Source;
import org.locationtech.jts.geom.Geometry;

/** Picks the value to interpolate when the user names none: the only number that is nothing else. */
final class ValueChoice {
    private ValueChoice() {}

    /** The only candidate besides the sources that are {@code taken}. Text attributes count only if nothing else does. */
    static Source of(Table table, Locator locator, List<Source> taken) {
        ColumnNames names = ColumnNames.of(table);
        Set<Integer> others = new HashSet<>();
        taken.forEach(source -> others.add(source.column()));
        names.pairs().forEach(pair -> others.addAll(List.of(pair.east(), pair.north())));
        List<Table.Column> columns = table.columns();
        List<Integer> free = IntStream.range(0, columns.size())
                .filter(column -> !others.contains(column) && !names.isId(column) && column != table.idColumn())
                .boxed()
                .toList();
        List<Integer> candidates =
                free.stream().filter(column -> columns.get(column).isNumber()).toList();
        if (candidates.isEmpty()) {
            if (!taken.contains(Source.ordinate(2)) && table.geometryType() != null && hasHeights(table, locator)) {
                return Source.ordinate(2);
            }
            candidates = free.stream()
                    .filter(column -> NumberText.areNumbers(table.sample(column)))
                    .toList();
        }
        if (candidates.size() == 1) {
            return Source.column(table, candidates.get(0));
        }
        boolean heights = !taken.contains(Source.ordinate(2)) && hasHeights(table, locator);
        if (candidates.isEmpty() && heights) {
            return Source.ordinate(2);
        }
        if (candidates.isEmpty()) {
            throw new Refusal("Found no attribute with numbers to interpolate in " + table.name() + ". "
                    + (free.isEmpty()
                            ? columns.isEmpty()
                                    ? "It has no attributes and no Z."
                                    : "It has only coordinates and ids: " + names
                                            + ". Add the values, or name one with --value."
                            : "Most cells hold no number in "
                                    + ColumnNames.list(free.stream()
                                            .map(column -> columns.get(column).name())
                                            .toList())
                                    + ". Correct them, or name the attribute with --value to skip those rows."));
        }
        throw new Refusal("Several attributes of " + table.name() + " could be interpolated. Choose one with --value: "
                + ColumnNames.list(candidates.stream()
                        .map(column -> columns.get(column).name())
                        .toList())
                + (heights ? ", or @z for the geometry's Z." : "."));
    }

    /** Whether any of the first geometries has a Z other than 0, which is what many programs write for none. */
    private static boolean hasHeights(Table table, Locator locator) {
        try (Table.Cursor cursor = table.open()) {
            for (int i = 0; i < Table.SAMPLE_ROWS && cursor.next(); i++) {
                Geometry shape = locator.geometry(cursor);
                if (shape != null
                        && !shape.isEmpty()
                        && Math.abs(shape.getCoordinate().getZ()) > 0) {
                    return true;
                }
            }
        }
        return false;
    }
}
