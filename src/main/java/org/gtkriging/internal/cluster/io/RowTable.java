package org.gtkriging.internal.cluster.io;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The first rows of a Spark Dataset as a table, which decide what the columns of all its rows mean.
 */
record RowTable(
        String name,
        List<Table.Column> columns,
        List<Row> first,
        @Nullable CoordinateReferenceSystem crs,
        List<Message> notes)
        implements Table {
    static RowTable of(String name, StructType schema, List<Row> first) {
        List<String> names = ColumnNames.distinct(List.of(schema.fieldNames()));
        List<Column> columns = new ArrayList<>();
        for (StructField field : schema.fields()) {
            Class<?> text = field.dataType() instanceof StringType ? String.class : Object.class;
            columns.add(new Column(
                    names.get(columns.size()), field.dataType() instanceof NumericType ? Double.class : text));
        }
        return new RowTable(name, columns, first, null, List.of());
    }

    @Override
    public @Nullable Class<? extends Geometry> geometryType() {
        return null;
    }

    @Override
    public Cursor open() {
        return new RowCursor(first.iterator());
    }

    /** A pass over any rows. */
    static final class RowCursor implements Cursor {
        private final Iterator<Row> rows;
        private @Nullable Row current;
        private int row;

        RowCursor(Iterator<Row> rows) {
            this.rows = rows;
        }

        @Override
        public boolean next() {
            if (!rows.hasNext()) {
                return false;
            }
            current = rows.next();
            row++;
            return true;
        }

        @Override
        public int row() {
            return row;
        }

        @Override
        public @Nullable Object cell(int column) {
            return Objects.requireNonNull(current).get(column);
        }

        @Override
        public @Nullable Geometry geometry() {
            return null;
        }

        @Override
        public void close() {}
    }
}
