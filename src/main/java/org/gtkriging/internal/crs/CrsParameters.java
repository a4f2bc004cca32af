package org.gtkriging.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.measure.Unit;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.gtkriging.internal.crs.definition.Wkt;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the well-known text (WKT) of a CRS still has the parameters of the EPSG CRS whose name it bears.
 * Dialects list and name parameters differently, so they are compared by role, where both sides have that role. Text
 * that could not be translated from WKT 2 is not compared.
 */
final class CrsParameters {
    private enum Role {
        EASTING,
        NORTHING,
        LONGITUDE,
        LATITUDE,
        PARALLEL,
        SCALE,
        OTHER;

        static Role of(String parameter) {
            return switch (parameter.toLowerCase(Locale.ROOT)) {
                case "false_easting" -> EASTING;
                case "false_northing" -> NORTHING;
                case "central_meridian", "longitude_of_center", "longitude_of_origin" -> LONGITUDE;
                case "latitude_of_origin", "latitude_of_center" -> LATITUDE;
                case "standard_parallel_1", "standard_parallel_2" -> PARALLEL;
                case "scale_factor" -> SCALE;
                default -> OTHER;
            };
        }
    }

    /** A few centimetres on the ground, in metres and in radians: as far as rounding in such text goes. */
    private static final double LENGTH = 0.05;

    private static final double ANGLE = 1e-8;

    private CrsParameters() {}

    static boolean agree(Wkt wkt, CoordinateReferenceSystem standard) {
        Wkt geographic = wkt.keyword().equals("GEOGCS") ? wkt : wkt.find("GEOGCS");
        if (geographic == null || !(Reprojection.base(standard) instanceof GeographicCRS base)) {
            return true;
        }
        if (!sameEarth(geographic, base)) {
            return false;
        }
        double radians = number(geographic.find("UNIT"), 1, Math.PI / 180);
        if (!(standard instanceof ProjectedCRS projected)) {
            return Math.abs(radians * CrsUnits.turn(base) / (2 * Math.PI) - 1) < 1e-5;
        }
        double metres = number(wkt.find("UNIT"), 1, 1);
        return Math.abs(metres / CrsUnits.metres(projected) - 1) < 1e-7
                && wkt.all("PARAMETER").stream().allMatch(parameter -> agrees(parameter, metres, radians, projected));
    }

    private static boolean sameEarth(Wkt geographic, GeographicCRS base) {
        Ellipsoid ellipsoid = base.getDatum().getEllipsoid();
        double major = ellipsoid.getSemiMajorAxis() * CrsUnits.size(ellipsoid.getAxisUnit());
        double flattening = 1 - ellipsoid.getSemiMinorAxis() / ellipsoid.getSemiMajorAxis();
        Wkt spheroid = geographic.find("DATUM", "SPHEROID");
        double inverse = number(spheroid, 2, 1 / flattening);
        double radians = CrsUnits.fromGreenwich(base);
        // The meridian is in degrees for GDAL and ESRI, and in the CRS's unit by the standard.
        double given = number(geographic.find("PRIMEM"), 1, Math.toDegrees(radians));
        double off = Math.min(
                Math.abs(Math.toRadians(given) - radians),
                Math.abs(given * 2 * Math.PI / CrsUnits.turn(base) - radians));
        return Math.abs(number(spheroid, 1, major) - major) < 1
                && Math.abs((inverse == 0 ? 0 : 1 / inverse) - flattening) * major < 1
                && off < 10 * ANGLE;
    }

    private static boolean agrees(Wkt parameter, double metres, double radians, ProjectedCRS standard) {
        Role role = Role.of(parameter.name());
        double value = parameter.number(1);
        List<Double> known = values(role, standard);
        if (role == Role.LATITUDE && !known.isEmpty()) {
            // GDAL gives a polar projection's standard parallel under this name.
            known.addAll(values(Role.PARALLEL, standard));
        }
        return known.isEmpty()
                || known.stream().anyMatch(wanted -> switch (role) {
                    case EASTING, NORTHING -> Math.abs(value * metres - wanted) < LENGTH;
                    case LONGITUDE, LATITUDE ->
                        Math.abs(Math.IEEEremainder(value * radians - wanted, 2 * Math.PI)) < ANGLE;
                    // Mercator's lie on both sides of the equator.
                    case PARALLEL -> Math.abs(Math.abs(value * radians) - Math.abs(wanted)) < ANGLE;
                    case SCALE -> Math.abs(value - wanted) < 1e-8;
                    case OTHER -> true;
                });
    }

    /** In metres or radians. */
    private static List<Double> values(Role role, ProjectedCRS standard) {
        List<Double> values = new ArrayList<>();
        for (GeneralParameterValue entry :
                standard.getConversionFromBase().getParameterValues().values()) {
            if (entry instanceof ParameterValue<?> parameter
                    && parameter.getValue() instanceof Number number
                    && Role.of(parameter.getDescriptor().getName().getCode()) == role) {
                Unit<?> unit = parameter.getUnit();
                values.add(unit == null ? number.doubleValue() : parameter.doubleValue(unit.getSystemUnit()));
            }
        }
        return values;
    }

    private static double number(@Nullable Wkt node, int index, double otherwise) {
        return node == null ? otherwise : node.number(index);
    }
}
