package org.gtkriging.geo;

import java.util.Set;
import java.util.regex.Pattern;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.gtkriging.data.Refusal;
import org.jspecify.annotations.Nullable;

/** The CRSs, and the parts of them, in which GeoTools would not put a place where PROJ, GDAL and QGIS do. */
final class CrsFaults {
    private static final Pattern NEVER_RIGHT = Pattern.compile("(?i)cylindrical.equal.area|behrmann|robinson");
    private static final Pattern SPHERE_ONLY = Pattern.compile("(?i)equal.earth|gnomonic|orthographic|grinten");

    /** GeoTools' table has the wrong numbers for these. */
    private static final Set<String> WRONG_CODES =
            Set.of("esri:65061", "esri:65062", "esri:65161", "esri:102584", "esri:102766", "esri:103300");

    /** In metres. A cylinder's map repeats, so a place may come back a whole turn to the side, which is more. */
    private static final double LEAST_TURN = 1e7;

    private CrsFaults() {}

    /** Takes a code in small letters. */
    static void checkCode(String code) {
        if (WRONG_CODES.contains(code)) {
            throw new Refusal("GeoTools would misplace coordinates in " + code + " by many kilometres. Give an EPSG"
                    + " code, or the text of a .prj file.");
        }
    }

    static void checkProjection(ProjectedCRS crs) {
        boolean flattened = !crs.getDatum().getEllipsoid().isSphere();
        if (NEVER_RIGHT.matcher(method(crs)).find()
                || (flattened && SPHERE_ONLY.matcher(method(crs)).find())) {
            throw new Refusal("GeoTools would misplace coordinates in " + Crs.name(crs) + " by kilometres. Use another"
                    + " CRS: reproject the file first, or the result afterwards, with QGIS or GDAL.");
        }
    }

    /** PROJ leaves out the turn of 29 arc seconds that EPSG gives the Belgian cone, and files come from both. */
    static void checkExchange(CoordinateReferenceSystem crs) {
        if (crs instanceof ProjectedCRS projected && method(projected).contains("Belgium")) {
            throw new Refusal("Programs disagree by about 750 m on where coordinates in " + Crs.name(crs) + " lie, so"
                    + " reprojecting could misplace them. Name EPSG:31370 instead, with --input-crs or --crs: it is"
                    + " the same Lambert 72 grid, and all agree on it.");
        }
    }

    /**
     * Whether a projection fails at any of the places: far from its centre its formulas give numbers still, but the
     * way there and back misses by more than the tolerance, in metres.
     */
    static boolean breaksDown(@Nullable CoordinateReferenceSystem crs, double[][] places, double tolerance) {
        if (!(crs instanceof ProjectedCRS projected) || places.length < 2) {
            return false;
        }
        double[][] back = Reprojection.internal(projected.getBaseCRS(), crs)
                .apply(Reprojection.internal(crs, projected.getBaseCRS()).apply(places));
        double metres = Units.metres(crs);
        for (int i = 0; i < back[0].length; i++) {
            double x = Math.abs(back[0][i] - places[0][i]) * metres;
            double y = Math.abs(back[1][i] - places[1][i]) * metres;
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
