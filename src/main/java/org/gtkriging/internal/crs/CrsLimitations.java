package org.gtkriging.internal.crs;

import java.util.regex.Pattern;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.gtkriging.internal.diagnostic.Refusal;
import org.jspecify.annotations.Nullable;

/** Refuses or detects the CRSs and regions in which GeoTools puts coordinates elsewhere than PROJ and GDAL do. */
public final class CrsLimitations {
    private static final Pattern NEVER_RIGHT = Pattern.compile("(?i)cylindrical.equal.area|behrmann|robinson");
    private static final Pattern SPHERE_ONLY = Pattern.compile("(?i)equal.earth|gnomonic|orthographic|grinten");

    /** A quarter of the equator, in metres. A cylindrical map repeats, so a larger miss in x is a whole turn. */
    private static final double LEAST_TURN = 1e7;

    private CrsLimitations() {}

    static void checkProjection(ProjectedCRS crs) {
        boolean flattened = !crs.getDatum().getEllipsoid().isSphere();
        if (NEVER_RIGHT.matcher(method(crs)).find()
                || (flattened && SPHERE_ONLY.matcher(method(crs)).find())) {
            throw new Refusal("invalid-crs.projection-wrong-in-geotools", Crs.name(crs));
        }
    }

    /** PROJ leaves out the turn of 29 arc seconds that EPSG gives the Belgian cone, and files come from both. */
    static void checkExchange(CoordinateReferenceSystem crs) {
        if (crs instanceof ProjectedCRS projected && method(projected).contains("Belgium")) {
            throw new Refusal("invalid-crs.belgian-lambert", Crs.name(crs));
        }
    }

    /**
     * Whether a projection fails at any of the locations: far from its centre its formulas give numbers still, but the
     * way there and back misses by more than the tolerance, in metres.
     */
    public static boolean breaksDown(@Nullable CoordinateReferenceSystem crs, double[][] locations, double tolerance) {
        if (!(crs instanceof ProjectedCRS projected) || locations.length < 2) {
            return false;
        }
        double[][] back = Reprojection.internal(projected.getBaseCRS(), crs)
                .apply(Reprojection.internal(crs, projected.getBaseCRS()).apply(locations));
        double metres = CrsUnits.metres(crs);
        for (int i = 0; i < back[0].length; i++) {
            double x = Math.abs(back[0][i] - locations[0][i]) * metres;
            double y = Math.abs(back[1][i] - locations[1][i]) * metres;
            if (y > tolerance || (x > tolerance && x < LEAST_TURN)) {
                return true;
            }
        }
        return false;
    }

    private static String method(ProjectedCRS crs) {
        return crs.getConversionFromBase().getMethod().getName().getCode();
    }
}
