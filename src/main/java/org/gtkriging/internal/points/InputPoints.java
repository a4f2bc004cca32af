package org.gtkriging.internal.points;

import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.table.CoordinateColumns;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The measured points as read from a table, in columns of equal length. All numbers are finite.
 *
 * @param crs of the first two coordinates, or null if they are plain numbers
 * @param coordinateNames the columns' names, or x, y and z for those of a geometry
 * @param coordinates as {@code coordinates[axis][point]}, x being easting or longitude
 * @param errorVariances null unless they were asked for
 * @param drifts as {@code drifts[drift][point]}, in the order asked for
 * @param rows the input row of each point, counted from 1; the vertices of one line share theirs
 * @param lines which of the points follow each other along a line
 */
public record InputPoints(
        @Nullable CoordinateReferenceSystem crs,
        String valueName,
        List<String> coordinateNames,
        double[][] coordinates,
        double[] values,
        double @Nullable [] errorVariances,
        double[][] drifts,
        int[] rows,
        Selection selection,
        List<LineRun> lines) {
    /** Points whose value and coordinates are the columns of these names. */
    public InputPoints(
            @Nullable CoordinateReferenceSystem crs,
            String valueName,
            List<String> coordinateNames,
            double[][] coordinates,
            double[] values,
            double @Nullable [] errorVariances,
            double[][] drifts,
            int[] rows) {
        this(
                crs,
                valueName,
                coordinateNames,
                coordinates,
                values,
                errorVariances,
                drifts,
                rows,
                new Selection(valueName, coordinateNames, List.of()),
                List.of());
    }

    /**
     * What was read, whether it was named or chosen automatically, so that another file can be read alike.
     *
     * @param value an attribute, or an ordinate such as {@code @z}
     * @param columns of the coordinates; empty if any came from a geometry
     * @param companions the columns that complete the coordinates and the value, such as a hemisphere or a unit
     */
    public record Selection(String value, List<String> columns, List<String> companions) {
        /** For another file: the coords {@code asked} for, or else these columns if it has them and no geometry. */
        public List<String> coordsIn(SimpleFeatureCollection other, List<String> asked) {
            return asked.isEmpty() ? CoordinateColumns.carriedOver(Table.of(other), columns) : asked;
        }
    }

    /** The text that selects the same value in another file. The {@link #valueName} is only a label. */
    public String valueSelector() {
        return selection.value();
    }

    public int size() {
        return values.length;
    }

    /** The same numbers, taken to be in another CRS. */
    public InputPoints withCrs(CoordinateReferenceSystem other) {
        return new InputPoints(
                other, valueName, coordinateNames, coordinates, values, errorVariances, drifts, rows, selection, lines);
    }
}
