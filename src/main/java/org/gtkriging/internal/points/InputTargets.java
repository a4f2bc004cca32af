package org.gtkriging.internal.points;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The locations to estimate at, as read: one entry a feature, in their order, with NaN for what is missing.
 *
 * @param crs of the first two coordinates and of the areas: the features' own, or else the points'
 * @param coordinates as {@code coordinates[axis][feature]}, as many axes as the points have; of a polygon, its centroid
 * @param areas each feature's polygons or null; null altogether if no feature has any
 * @param drifts as {@code drifts[drift][feature]}, in the order asked for
 */
public record InputTargets(
        @Nullable CoordinateReferenceSystem crs,
        double[][] coordinates,
        @Nullable Geometry @Nullable [] areas,
        double[][] drifts) {
    public int size() {
        return coordinates[0].length;
    }
}
