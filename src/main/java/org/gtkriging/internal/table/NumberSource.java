package org.gtkriging.internal.table;

import java.util.List;
import java.util.Locale;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.SettingName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Where one number of a point comes from: a column, or else an ordinate (0 to 2) of the vertex. */
public record NumberSource(String name, int column, int ordinate, DecimalMark mark, String file) {
    static final List<String> ORDINATES = List.of("@x", "@y", "@z");

    public static NumberSource of(Table table, String name, SettingName askedBy) {
        int ordinate = ORDINATES.indexOf(name.strip().toLowerCase(Locale.ROOT));
        return ordinate >= 0
                ? ordinate(ordinate)
                : column(table, ColumnNames.of(table).require(name, askedBy, table.name()));
    }

    public static NumberSource ordinate(int ordinate) {
        return new NumberSource(ORDINATES.get(ordinate).substring(1), -1, ordinate, DecimalMark.UNKNOWN, "");
    }

    public static NumberSource column(Table table, int column) {
        return new NumberSource(
                table.columns().get(column).name(), column, -1, table.decimalMark(column), table.name());
    }

    /** The text from which {@link #of} finds this source: unlike its name, it tells {@code @z} from a column z. */
    public String selector() {
        return isOrdinate() ? ORDINATES.get(ordinate) : name;
    }

    public boolean isOrdinate() {
        return column < 0;
    }

    public double read(Table.Cursor cursor, @Nullable Coordinate vertex) {
        if (column >= 0) {
            try {
                return cursor.number(column, mark);
            } catch (Refusal unclear) {
                throw inCell(cursor, unclear);
            }
        }
        return vertex == null ? Double.NaN : ordinate == 2 ? vertex.getZ() : vertex.getOrdinate(ordinate);
    }

    /** A part of the current row's cell as a number, or NaN. */
    public double parse(String number, Table.Cursor cursor) {
        try {
            return NumberText.parse(number, mark);
        } catch (Refusal unclear) {
            throw inCell(cursor, unclear);
        }
    }

    private Refusal inCell(Table.Cursor cursor, Refusal unclear) {
        Rows row = Rows.of(cursor.row()).in(file);
        return new Refusal("invalid-value.in-cell", row, name, unclear.reason()).causedBy(unclear);
    }
}
