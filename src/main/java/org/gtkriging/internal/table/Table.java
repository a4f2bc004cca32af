package org.gtkriging.internal.table;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Rows of cells, each perhaps with a geometry, that can be read any number of times. Unlike a feature collection, a
 * table decodes only the cells that are asked for, and can be read before its CRS is known.
 */
public interface Table {
    /** How many rows show what a column holds. A round number, small enough to read again for each column. */
    int SAMPLE_ROWS = 1000;

    /** The table behind these features. */
    static Table of(SimpleFeatureCollection features) {
        return features instanceof TableFeatures backed ? backed.table() : new FeatureTable(features);
    }

    /** What messages call the table, such as the name of its file. */
    String name();

    /** The columns other than the geometry, with distinct names. */
    List<Column> columns();

    /** The class of the geometries, or null if the table has none of its own. */
    @Nullable
    Class<? extends Geometry> geometryType();

    /** The CRS that the table declares. The first call can take a second. */
    @Nullable
    CoordinateReferenceSystem crs();

    Cursor open();

    /** Whether the geometry only repeats what the columns say. */
    default boolean derivesGeometry() {
        return false;
    }

    /** Whether the format is one of heights, so that the geometry's Z is the default value. */
    default boolean holdsHeights() {
        return false;
    }

    /** The column that the format sets aside for the feature id, or -1. */
    default int idColumn() {
        return -1;
    }

    /** What the user has to be told about the file; complete once the rows and the CRS have been read. */
    default List<Message> warnings() {
        return List.of();
    }

    /** How the file was read, where that is worth a place in the summary. */
    default List<Message> notes() {
        return List.of();
    }

    /** False if the columns' names were made up. */
    default boolean hasHeader() {
        return true;
    }

    /** The cells of one column in the first rows, as text, without the empty ones. */
    default List<String> sample(int column) {
        List<String> cells = new ArrayList<>();
        try (Cursor cursor = open()) {
            for (int i = 0; i < SAMPLE_ROWS && cursor.next(); i++) {
                String cell = cursor.text(column);
                if (!cell.isBlank()) {
                    cells.add(cell);
                }
            }
        }
        return cells;
    }

    /** How the numbers in a column are written, should they be text. */
    default DecimalMark decimalMark(int column) {
        Column described = columns().get(column);
        if (described.mark() != null) {
            return described.mark();
        }
        return described.isNumber() ? DecimalMark.UNKNOWN : NumberText.markOf(sample(column));
    }

    /**
     * One column.
     *
     * @param mark for text from a format without types, how its numbers are written; otherwise null
     * @param unit its cell in a row of units, or empty
     * @param time for text that its format declares to be dates; otherwise null
     */
    record Column(
            String name,
            Class<?> type,
            @Nullable DecimalMark mark,
            String unit,
            @Nullable Time time) {
        public Column(String name, Class<?> type, @Nullable DecimalMark mark, String unit) {
            this(name, type, mark, unit, null);
        }

        public Column(String name, Class<?> type, @Nullable DecimalMark mark) {
            this(name, type, mark, "");
        }

        public Column(String name, Class<?> type) {
            this(name, type, null);
        }

        public boolean isNumber() {
            return Number.class.isAssignableFrom(type);
        }
    }

    /** What text in ISO 8601 holds, by SQL's names. */
    enum Time {
        DATE,
        DATETIME
    }

    /** One pass over the rows, starting before the first. */
    interface Cursor extends AutoCloseable {
        boolean next();

        /** The number of the current row, counted from 1 before any filter. */
        int row();

        @Nullable
        Object cell(int column);

        /** The cell as it was written, even where that does not suit its column's type; empty for none. */
        default String text(int column) {
            Object cell = cell(column);
            if (cell instanceof Double number) {
                return Numbers.exact(number);
            }
            return cell instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : Objects.toString(cell, "");
        }

        /** The row's geometry, x being easting or longitude. */
        @Nullable
        Geometry geometry();

        /** The cell as a number, or NaN. */
        default double number(int column, DecimalMark mark) {
            Object cell = cell(column);
            if (cell instanceof Number number) {
                return number.doubleValue();
            }
            return cell instanceof String text ? NumberText.parse(text, mark) : Double.NaN;
        }

        @Override
        void close();
    }

    /** A cursor that passes every call on, for tables that change a little of another. */
    abstract class Relay implements Cursor {
        private final Cursor source;

        protected Relay(Cursor source) {
            this.source = source;
        }

        @Override
        public boolean next() {
            return source.next();
        }

        @Override
        public int row() {
            return source.row();
        }

        @Override
        public @Nullable Object cell(int column) {
            return source.cell(column);
        }

        @Override
        public String text(int column) {
            return source.text(column);
        }

        @Override
        public @Nullable Geometry geometry() {
            return source.geometry();
        }

        @Override
        public double number(int column, DecimalMark mark) {
            return source.number(column, mark);
        }

        @Override
        public void close() {
            source.close();
        }
    }
}
