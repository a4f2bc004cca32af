package org.gtkriging.internal.contour;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/** Contour lines as a table for the vector writers, with the level in the column {@code value}. */
public record IsolineTable(Isolines lines) implements Table {
    @Override
    public String name() {
        return "contours";
    }

    @Override
    public List<Column> columns() {
        return List.of(new Column("value", Double.class));
    }

    @Override
    public Class<? extends Geometry> geometryType() {
        return LineString.class;
    }

    @Override
    public @Nullable CoordinateReferenceSystem crs() {
        return lines.grid().crs();
    }

    @Override
    public Cursor open() {
        Iterator<Isolines.Line> rest = lines.iterator();
        return new Cursor() {
            private Isolines.@Nullable Line line;
            private int row;

            @Override
            public boolean next() {
                line = rest.hasNext() ? rest.next() : null;
                row++;
                return line != null;
            }

            @Override
            public int row() {
                return row;
            }

            @Override
            public Object cell(int column) {
                return Objects.requireNonNull(line).value();
            }

            @Override
            public Geometry geometry() {
                return Objects.requireNonNull(line).course();
            }

            @Override
            public void close() {}
        };
    }
}
