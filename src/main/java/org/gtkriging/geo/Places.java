package org.gtkriging.geo;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Where target features are: one entry a feature, in their order, and NaN where a feature lacks something.
 *
 * @param crs of the first two coordinates and of the areas: the features' own, or else the survey's
 * @param coordinates as {@code coordinates[axis][feature]}, as many axes as the survey has; of a polygon, its centroid
 * @param areas each feature's polygons or null; null altogether if no feature has any
 * @param drifts as {@code drifts[drift][feature]}, in the order asked for
 */
public record Places(
        @Nullable CoordinateReferenceSystem crs,
        double[][] coordinates,
        @Nullable Geometry @Nullable [] areas,
        double[][] drifts) {
    public int size() {
        return coordinates[0].length;
    }
}
