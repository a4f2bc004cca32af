package org.gtkriging.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the type in which to write each column of a table without loss. A text file's numeric columns are guessed
 * from their first rows, so all their cells are checked: a word or a code such as 007 keeps the column text.
 */
public final class ColumnTypes {
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,18}");
    private static final Pattern CODE = Pattern.compile("0\\d+|\\d{19,}");
    private static final Pattern MISSING = Pattern.compile("(?i)|na|nan|null|#?n/a");

    private final List<Table.Column> columns;
    private final List<Class<?>> types = new ArrayList<>();

    public ColumnTypes(Table table) {
        columns = table.columns();
        columns.forEach(column -> types.add(isGuessed(column) ? Long.class : stored(column.type())));
        int[] guessed = IntStream.range(0, columns.size())
                .filter(i -> isGuessed(columns.get(i)))
                .toArray();
        if (guessed.length > 0) {
            try (Table.Cursor cursor = table.open()) {
                while (cursor.next()) {
                    for (int column : guessed) {
                        widen(column, cursor.text(column));
                    }
                }
            }
        }
    }

    private static boolean isGuessed(Table.Column column) {
        return column.mark() != null && column.isNumber();
    }

    private static Class<?> stored(Class<?> type) {
        if (List.<Class<?>>of(Long.class, Integer.class, Short.class, Byte.class)
                .contains(type)) {
            return Long.class;
        }
        if (Number.class.isAssignableFrom(type)) {
            return Double.class;
        }
        return type == Boolean.class || type == byte[].class ? type : String.class;
    }

    private void widen(int column, String text) {
        if (types.get(column) != String.class && !MISSING.matcher(text).matches()) {
            if (CODE.matcher(text).matches() || !NumberText.isNumber(text)) {
                types.set(column, String.class);
            } else if (!WHOLE.matcher(text).matches()) {
                types.set(column, Double.class);
            }
        }
    }

    /** Long, Double, Boolean, byte[] or String. */
    public Class<?> type(int column) {
        return types.get(column);
    }

    /** The cell as one of the five types: its column's, unless its source holds another there. */
    public @Nullable Object cell(Table.Cursor cursor, int column) {
        Class<?> type = types.get(column);
        if (type == String.class) {
            String text = cursor.text(column);
            return text.isEmpty() ? null : text;
        }
        Object cell = cursor.cell(column);
        if (!(cell instanceof Number number)) {
            return cell == null || type.isInstance(cell) ? cell : cursor.text(column);
        }
        if (type == Long.class && isGuessed(columns.get(column))) {
            return Long.valueOf(cursor.text(column));
        }
        if (stored(cell.getClass()) == Long.class) {
            return number.longValue();
        }
        return Double.isFinite(number.doubleValue()) ? number.doubleValue() : null;
    }
}
