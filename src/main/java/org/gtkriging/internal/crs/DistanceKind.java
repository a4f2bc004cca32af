package org.gtkriging.internal.crs;

/** How distances are measured. */
public enum DistanceKind {
    /** In the plane where the projection's scale is true to 0.2 % over the data, and otherwise on the ellipsoid. */
    AUTO,
    PLANAR,
    GEODESIC
}
