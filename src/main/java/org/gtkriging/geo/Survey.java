package org.gtkriging.geo;

import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;

/**
 * Measurements as their source gave them, in columns of equal length. There is at least one, and all numbers are finite.
 *
 * @param crs of the first two coordinates, or null if they are plain numbers
 * @param coordinateNames the columns' names, or x, y and z for those of a geometry
 * @param coordinates as {@code coordinates[axis][point]}, x being easting or longitude
 * @param errorVariances null unless they were asked for
 * @param drifts as {@code drifts[drift][point]}, in the order asked for
 * @param rows the input row of each point, counted from 1; the vertices of one line share theirs
 */
public record Survey(
        @Nullable CoordinateReferenceSystem crs,
        String valueName,
        List<String> coordinateNames,
        double[][] coordinates,
        double[] values,
        double @Nullable [] errorVariances,
        double[][] drifts,
        int[] rows) {
    public int size() {
        return values.length;
    }
}
