package org.gtkriging.internal.points;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.gtkriging.internal.column.Heading;
import org.gtkriging.internal.column.Quantity;
import org.gtkriging.internal.column.Term;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.CoordinateColumns;
import org.gtkriging.internal.table.NumberSource;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.table.Table;
import org.locationtech.jts.geom.Geometry;

/** Finds the value to interpolate: the one named, or else the only numbers that are no coordinate, id or drift. */
final class ValueColumn {
    private ValueColumn() {}

    /** The value that a request names, or else the only candidate besides the sources that are {@code taken}. */
    static NumberSource of(
            Table table, CoordinateColumns locator, PointRequest request, List<NumberSource> taken, Warnings warnings) {
        if (request.value() == null) {
            return onlyCandidate(table, locator, request.valueSetting(), taken, warnings);
        }
        NumberSource named = NumberSource.of(table, request.value(), request.valueSetting());
        // Heights that one file has in its geometry, another may have in a column.
        int column = named.ordinate() == 2 ? ColumnNames.of(table).find(named.name()) : -1;
        if (column < 0 || anyZ(table, locator, z -> !Double.isNaN(z))) {
            return named;
        }
        warnings.add(
                "z-from-attribute", table.name(), table.columns().get(column).name());
        return NumberSource.column(table, column);
    }

    /** Typed numbers come first, then the geometry's Z, then numbers in text attributes. */
    private static NumberSource onlyCandidate(
            Table table, CoordinateColumns locator, SettingName setting, List<NumberSource> taken, Warnings warnings) {
        if (table.holdsHeights()
                && !taken.contains(NumberSource.ordinate(2))
                && anyZ(table, locator, z -> Math.abs(z) > 0)) {
            return NumberSource.ordinate(2);
        }
        ColumnNames names = ColumnNames.of(table);
        Set<Integer> others = new HashSet<>();
        taken.forEach(source -> others.add(source.column()));
        others.addAll(locator.companions());
        names.pairs().forEach(pair -> others.addAll(List.of(pair.east(), pair.north())));
        List<Table.Column> columns = table.columns();
        List<Integer> free = IntStream.range(0, columns.size())
                .filter(column -> !others.contains(column) && !names.isId(column) && column != table.idColumn())
                .boxed()
                .toList();
        // Many programs write a Z of 0 for none.
        boolean heights = !taken.contains(NumberSource.ordinate(2)) && anyZ(table, locator, z -> Math.abs(z) > 0);
        List<Integer> numeric =
                free.stream().filter(column -> columns.get(column).isNumber()).toList();
        List<Integer> candidates = numeric.size() < 2 ? numeric : withoutLabels(table, names, numeric);
        if (candidates.size() == 1) {
            NumberSource only = NumberSource.column(table, candidates.get(0));
            List<String> rivals = new ArrayList<>(free.stream()
                    .filter(column -> !numeric.contains(column) && holdsQuantities(table, column))
                    .map(column -> columns.get(column).name())
                    .toList());
            if (heights && differsFromZ(table, locator, only)) {
                rivals.add(NumberSource.ordinate(2).selector());
            }
            rivals.forEach(rival ->
                    warnings.add("value-chosen", only.name(), table.name(), new SettingName(setting.name(), rival)));
            return only;
        }
        if (candidates.isEmpty() && !(heights && table.geometryType() != null)) {
            candidates = free.stream()
                    .filter(column -> NumberText.areNumbers(table.sample(column)) || holdsQuantities(table, column))
                    .toList();
        }
        if (candidates.size() == 1 || (candidates.isEmpty() && heights)) {
            return candidates.isEmpty() ? NumberSource.ordinate(2) : NumberSource.column(table, candidates.get(0));
        }
        String listed = ColumnNames.list((candidates.isEmpty() ? free : candidates)
                .stream().map(column -> columns.get(column).name()).toList());
        if (!candidates.isEmpty()) {
            Message orZ = heights ? Message.of("phrase.or-geometry-z") : Message.NONE;
            throw new Refusal("ambiguous-input.several-values", table.name(), setting, listed, orZ);
        }
        if (!free.isEmpty()) {
            throw new Refusal("invalid-value.mostly-text", table.name(), listed, setting);
        }
        throw columns.isEmpty()
                ? new Refusal("invalid-value.no-attributes", table.name())
                : new Refusal("invalid-value.only-coordinates", table.name(), names, setting);
    }

    /** Without the points' numbers, their zone and jottings beside the table, unless that leaves none. */
    private static List<Integer> withoutLabels(Table table, ColumnNames names, List<Integer> columns) {
        List<Integer> measured = columns.stream()
                .filter(column -> !isLabel(table, names.heading(column), column))
                .filter(column -> !names.heading(column).isUnnamed()
                        || 2 * table.sample(column).size()
                                >= table.sample(columns.get(0)).size())
                .toList();
        return measured.isEmpty() ? columns : measured;
    }

    /** The cells have to agree, because "NO" is also a gas. */
    private static boolean isLabel(Table table, Heading heading, int column) {
        boolean zone = heading.names(Term.ZONE)
                && heading.wordsBesides(Term.ZONE, Term.UTM).isEmpty();
        if (!zone && (heading.isUnnamed() || !heading.wordsBesides(Term.LABEL).isEmpty())) {
            return false;
        }
        List<String> cells = table.sample(column);
        return cells.stream().allMatch(cell -> cell.matches("\\d+"))
                && (zone || cells.stream().distinct().count() == cells.size());
    }

    /** Whether most cells are measurements, and some of them have a unit or a limit with their number. */
    private static boolean holdsQuantities(Table table, int column) {
        if (table.columns().get(column).type() != String.class) {
            return false;
        }
        List<String> cells = table.sample(column);
        // A letter alone does not show that: 33U is a zone.
        return 2 * cells.stream().filter(cell -> Quantity.of(cell) != null).count() > cells.size()
                && cells.stream().anyMatch(cell -> {
                    Quantity one = Quantity.of(cell);
                    return one != null
                            && !one.number().isEmpty()
                            && (!one.unit().isEmpty() || cell.matches(".*[<≤>].*"));
                });
    }

    /** Whether the attribute is more than the geometry's Z, rounded. */
    private static boolean differsFromZ(Table table, CoordinateColumns locator, NumberSource attribute) {
        try (Table.Cursor cursor = table.open()) {
            for (int i = 0; i < Table.SAMPLE_ROWS && cursor.next(); i++) {
                Geometry shape = locator.geometry(cursor);
                double z = shape == null || shape.isEmpty()
                        ? 0
                        : shape.getCoordinate().getZ();
                if (z != 0 && Math.abs(attribute.read(cursor, null) - z) > 0.5) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether the Z of any of the first geometries passes a test. */
    private static boolean anyZ(Table table, CoordinateColumns locator, DoublePredicate test) {
        try (Table.Cursor cursor = table.open()) {
            for (int i = 0; i < Table.SAMPLE_ROWS && cursor.next(); i++) {
                Geometry shape = locator.geometry(cursor);
                if (shape != null
                        && !shape.isEmpty()
                        && test.test(shape.getCoordinate().getZ())) {
                    return true;
                }
            }
        }
        return false;
    }
}
