package org.gtkriging.output;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.geo.Table;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.Point;

/** A table's columns for a format without geometries: points get an x and a y in front, unless columns say where they are. */
final class FlatColumns {
    private final boolean located;
    private final List<String> names = new ArrayList<>();

    FlatColumns(Table table) {
        Class<? extends Geometry> type = table.geometryType();
        ColumnNames own = ColumnNames.of(table);
        located = (type == Point.class || type == MultiPoint.class || type == Geometry.class)
                && !table.derivesGeometry()
                && own.pairs().isEmpty()
                && own.find("x") < 0
                && own.find("y") < 0;
        names.addAll(located ? List.of("x", "y") : List.of());
        table.columns().forEach(column -> names.add(column.name()));
    }

    List<String> names() {
        return names;
    }

    /** The cells that come before the table's own; NaN where the geometry is not one point. */
    double[] place(Table.Cursor cursor) {
        if (!located) {
            return new double[0];
        }
        Geometry shape = cursor.geometry();
        Coordinate place = shape != null && shape.getNumPoints() == 1 ? shape.getCoordinates()[0] : null;
        return place == null ? new double[] {Double.NaN, Double.NaN} : new double[] {place.x, place.y};
    }
}
