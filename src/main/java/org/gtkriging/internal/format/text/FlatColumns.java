package org.gtkriging.internal.format.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.Table;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.Point;

/**
 * The columns of a table in CSV or JSON rows. Point geometries become x and y in front, unless it has such columns.
 */
public final class FlatColumns {
    /** Scripts count on x and y beside columns of other names than these, whatever the glossary learns. */
    private static final Set<String> FAMILIAR = Set.of(
            "x",
            "e",
            "east",
            "easting",
            "eastings",
            "rechtswert",
            "lon",
            "long",
            "lng",
            "longitude",
            "longitud",
            "zem delka",
            "zemepisna delka",
            "dlugosc geogr",
            "dlugosc geograficzna");

    private final boolean addsXy;
    private final List<String> names = new ArrayList<>();

    public FlatColumns(Table table) {
        Class<? extends Geometry> type = table.geometryType();
        ColumnNames own = ColumnNames.of(table);
        addsXy = (type == Point.class || type == MultiPoint.class || type == Geometry.class)
                && !table.derivesGeometry()
                && own.pairs().stream()
                        .noneMatch(pair ->
                                own.heading(pair.east()).words().stream().anyMatch(FAMILIAR::contains))
                && own.find("x") < 0
                && own.find("y") < 0;
        names.addAll(addsXy ? List.of("x", "y") : List.of());
        table.columns().forEach(column -> names.add(column.name()));
    }

    public List<String> names() {
        return names;
    }

    /** The cells that come before the table's own; NaN where the geometry is not one point. */
    public double[] position(Table.Cursor cursor) {
        if (!addsXy) {
            return new double[0];
        }
        Geometry shape = cursor.geometry();
        Coordinate point = shape != null && shape.getNumPoints() == 1 ? shape.getCoordinates()[0] : null;
        return point == null ? new double[] {Double.NaN, Double.NaN} : new double[] {point.x, point.y};
    }
}
