package org.gtkriging.internal.points;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gtkriging.internal.column.Heading;
import org.gtkriging.internal.column.Quantity;
import org.gtkriging.internal.column.Term;
import org.gtkriging.internal.column.Unit;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.CoordinateColumns;
import org.gtkriging.internal.table.Table;

/**
 * The columns that say more about a value, as laboratories write them. Each is -1 if the table has none. One belongs to
 * the value if it is named for it, as "Zn_unit" is, or else if the value is the nearest measurement before it. Signs
 * such as {@code <} stand before their measurement instead.
 */
record ValueCompanions(int unit, int qualifier, int detected, int limit, int limitUnit) {
    static final ValueCompanions NONE = new ValueCompanions(-1, -1, -1, -1, -1);

    private static final Term[] ROLES = {Term.UNIT, Term.QUALIFIER, Term.DETECTED, Term.LIMIT};

    static ValueCompanions of(Table table, ColumnNames names, int value, CoordinateColumns locator) {
        List<Integer> coordinates = new ArrayList<>(locator.companions());
        locator.axes().forEach(axis -> coordinates.add(axis.column()));
        Search search = new Search(table, names, value, coordinates);
        int flags = search.find(
                Term.QUALIFIER, column -> !table.columns().get(column).isNumber());
        int limit =
                search.find(Term.LIMIT, column -> table.columns().get(column).isNumber());
        return new ValueCompanions(
                search.find(Term.UNIT, search::holdsUnits),
                flags >= 0 ? flags : search.signsBefore(),
                search.find(Term.DETECTED, column -> true),
                limit,
                limit >= 0
                                && limit + 1 < table.columns().size()
                                && names.heading(limit + 1).names(Term.UNIT)
                                && names.heading(limit + 1).names(Term.LIMIT)
                        ? limit + 1
                        : -1);
    }

    List<Integer> columns() {
        return Stream.of(unit, qualifier, detected, limit, limitUnit)
                .filter(column -> column >= 0)
                .toList();
    }

    private record Search(Table table, ColumnNames names, int value, List<Integer> coordinates) {
        int find(Term role, IntPredicate suits) {
            return IntStream.range(0, table.columns().size())
                    .filter(column -> column != value && names.heading(column).names(role))
                    .filter(column -> belongs(column, role) && suits.test(column))
                    .findFirst()
                    .orElse(-1);
        }

        /** A geologist's "Unit" holds none, and one that never agrees with the value's heading is another column's. */
        boolean holdsUnits(int column) {
            List<String> cells = table.sample(column);
            String named = names.heading(value).unit();
            long units = cells.stream()
                    .filter(cell -> Unit.known(cell) != null || cell.matches("\\D+/\\S+"))
                    .count();
            return 2 * units > cells.size()
                    && (named.isEmpty()
                            || cells.stream().anyMatch(cell -> Unit.of(cell).equals(Unit.of(named))));
        }

        /** A column of signs just before the value, under any name. */
        int signsBefore() {
            return value > 0 && holdsSigns(value - 1) && !isMeasurement(value - 1) && !isNamedForPrevious(value - 1)
                    ? value - 1
                    : -1;
        }

        private boolean isNamedForPrevious(int column) {
            List<String> subject = subject(column, Term.QUALIFIER);
            return column > 0 && !subject.isEmpty() && subject.equals(subject(column - 1, Term.QUALIFIER));
        }

        private boolean belongs(int column, Term role) {
            List<String> subject = subject(column, role);
            if (!subject.isEmpty()) {
                return names.heading(value).words().containsAll(subject);
            }
            // Where every substance has a column, what is left over of "Result" names none.
            if (subject(value, role).isEmpty() && !names.heading(value).isUnnamed()) {
                return !isRepeated(column) || nearest(column, -1) == value;
            }
            int step = role == Term.QUALIFIER && holdsSigns(column) && isMeasurement(column + 1) ? 1 : -1;
            int owner = nearest(column, step);
            return (owner < 0 ? nearest(column, -step) : owner) == value;
        }

        private boolean isRepeated(int column) {
            return table.columns().get(column).name().matches(".*_\\d+");
        }

        /** What a heading says besides its role. */
        private List<String> subject(int column, Term role) {
            return names.heading(column).wordsBesides(role, Term.RESULT);
        }

        private int nearest(int column, int step) {
            int other = column + step;
            while (other >= 0 && other < table.columns().size() && !isMeasurement(other)) {
                other += step;
            }
            return other < table.columns().size() ? other : -1;
        }

        private boolean isMeasurement(int column) {
            if (column == value || column >= table.columns().size()) {
                return column == value;
            }
            Heading heading = names.heading(column);
            return (table.columns().get(column).isNumber() || holdsLimits(column))
                    && !coordinates.contains(column)
                    && !names.isId(column)
                    && !heading.names(ROLES)
                    && !heading.names(Term.UNCERTAINTY);
        }

        private boolean holdsLimits(int column) {
            return table.sample(column).stream().anyMatch(cell -> cell.matches("<\\s*\\d.*"));
        }

        private boolean holdsSigns(int column) {
            List<String> cells = table.columns().get(column).isNumber() ? List.of() : table.sample(column);
            return !cells.isEmpty()
                    && cells.stream()
                            .allMatch(cell -> cell.matches("[^\\p{L}\\d]+") && Quantity.Bound.of(cell) != null);
        }
    }
}
