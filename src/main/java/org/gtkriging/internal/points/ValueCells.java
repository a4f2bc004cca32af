package org.gtkriging.internal.points;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gtkriging.internal.column.Quantity;
import org.gtkriging.internal.column.Quantity.Bound;
import org.gtkriging.internal.column.Term;
import org.gtkriging.internal.column.Unit;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.CoordinateColumns;
import org.gtkriging.internal.table.NumberSource;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.text.Excerpt;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Reads each row's value with its unit and its detection limit, whether those are in its cell or in other columns. */
final class ValueCells {
    private final Table table;
    private final NumberSource source;
    private final PointRequest request;
    private final SkipCounts counts;
    private final ValueCompanions beside;
    private final @Nullable NumberSource limits;
    private final boolean isAlone;
    /** The unit that all values are brought into, as written; empty until one is known. */
    private String unit = "";

    private final Map<String, Double> factors = new HashMap<>();
    private @Nullable Message fault;

    ValueCells(
            Table table,
            NumberSource source,
            CoordinateColumns locator,
            PointRequest request,
            SkipCounts counts,
            Warnings warnings) {
        this.table = table;
        this.source = source;
        this.request = request;
        this.counts = counts;
        ColumnNames names = ColumnNames.of(table);
        beside =
                source.isOrdinate() ? ValueCompanions.NONE : ValueCompanions.of(table, names, source.column(), locator);
        limits = beside.limit() < 0 ? null : NumberSource.column(table, beside.limit());
        isAlone = companions().isEmpty();
        if (!source.isOrdinate()) {
            String usual = usualUnit();
            String named = names.heading(source.column()).unit();
            unit = named.isEmpty() ? usual : named;
            if (!usual.isEmpty()) {
                warnings.note(Message.of("phrase.read-in-unit", source.name(), unit));
            }
        }
    }

    /** The unit that most of the first rows give; empty if most give none. */
    private String usualUnit() {
        Stream<String> units = Stream.empty();
        if (beside.unit() >= 0) {
            units = table.sample(beside.unit()).stream();
        } else if (table.columns().get(source.column()).mark() != null
                || !table.columns().get(source.column()).isNumber()) {
            units = table.sample(source.column()).stream()
                    .map(cell -> NumberText.isPlain(cell) ? new Quantity(Bound.AT, cell, "") : Quantity.of(cell))
                    .flatMap(cell -> cell == null || cell.number().isEmpty() ? Stream.empty() : Stream.of(cell.unit()));
        }
        return units
                .collect(Collectors.groupingBy(Function.identity(), LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    List<Integer> companions() {
        return beside.columns();
    }

    /** Why the last value was NaN, or null if its cell just holds no number. */
    @Nullable
    Message fault() {
        return fault;
    }

    /** The value, or NaN. A code for "not measured" is passed on as it is. */
    double read(Table.Cursor cursor, @Nullable Coordinate vertex) {
        fault = null;
        double number = source.read(cursor, vertex);
        if (source.isOrdinate() || (isAlone && !Double.isNaN(number))) {
            return number;
        }
        String cell = cursor.text(source.column());
        Quantity written = Double.isNaN(number) ? Quantity.of(cell) : null;
        Bound bound = flag(cursor);
        String ownUnit = beside.unit() < 0 ? "" : cursor.text(beside.unit());
        if (written != null) {
            number = source.parse(written.number(), cursor);
            bound = written.bound() == Bound.AT ? bound : written.bound();
            ownUnit = written.unit().isEmpty() ? ownUnit : written.unit();
        }
        if (request.isMissing(number)) {
            return number;
        }
        if (bound == Bound.BELOW && Double.isNaN(number) && limits != null) {
            number = limits.read(cursor, vertex);
            ownUnit = beside.limitUnit() < 0 ? ownUnit : cursor.text(beside.limitUnit());
        }
        if (!Double.isNaN(number) && !ownUnit.isEmpty()) {
            number *= factor(ownUnit, cursor);
        }
        return bound == Bound.AT ? number : bounded(bound, number, cursor.row(), cell);
    }

    private Bound flag(Table.Cursor cursor) {
        if (beside.detected() >= 0 && Term.NO.matches(cursor.text(beside.detected()))) {
            return Bound.BELOW;
        }
        Bound flagged = beside.qualifier() < 0 ? null : Bound.of(cursor.text(beside.qualifier()));
        return flagged == null ? Bound.AT : flagged;
    }

    /** NaN for a unit among numbers that have none, since nothing says what theirs is. */
    private double factor(String ownUnit, Table.Cursor cursor) {
        if (unit.isEmpty()) {
            fault = Message.of("phrase.fault-lone-unit", source.name());
            return Double.NaN;
        }
        double factor = factors.computeIfAbsent(ownUnit, own -> Unit.of(own).in(Unit.of(unit)));
        if (Double.isNaN(factor)) {
            Rows row = Rows.of(cursor.row()).in(table.name());
            throw new Refusal("invalid-value.mixed-units", source.name(), table.name(), unit, Excerpt.of(ownUnit), row);
        }
        if (factor != 1) {
            Message change = Message.of("phrase.unit-change", source.name(), ownUnit, unit);
            counts.addChanged("units-converted.cells", change, cursor.row(), cursor.text(source.column()));
        }
        return factor;
    }

    private double bounded(Bound bound, double limit, int row, String cell) {
        String rule = request.belowLimit();
        Message column = Message.of("phrase.column", source.name());
        if (bound == Bound.ABOVE) {
            if (!Double.isNaN(limit)) {
                counts.addChanged("above-limit", column, row, cell);
            }
            return limit;
        }
        if (rule.equals("skip") || (!(limit >= 0) && !rule.equals("zero"))) {
            fault = Message.of(
                    rule.equals("skip") ? "phrase.fault-below-limit" : "phrase.fault-unknown-limit", source.name());
            return Double.NaN;
        }
        String taken = switch (rule) {
            case "zero" -> "phrase.limit-as-zero";
            case "limit" -> "phrase.limit-as-limit";
            default -> "phrase.limit-as-half";
        };
        counts.addChanged("below-limit", Message.of(taken, source.name()), row, cell);
        return rule.equals("zero") ? 0 : rule.equals("limit") ? limit : limit / 2;
    }
}
