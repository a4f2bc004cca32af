package org.gtkriging.input;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.Crs;
import org.jspecify.annotations.Nullable;

/**
 * Where a GeoTIFF's tags and keys (OGC 19-008r4) put it. A CRS that they spell out becomes well-known text, since
 * GeoTools' own reading of such keys swaps the axes of some and drops the datum shift of others.
 */
final class GeoKeys {
    private static final int PIXEL_SCALE = 33550;
    private static final int TIE_POINT = 33922;
    private static final int MATRIX = 34264;
    private static final int KEY_DIRECTORY = 34735;
    private static final int KEY_NUMBERS = 34736;
    private static final int KEY_TEXTS = 34737;

    private static final int MODEL = 1024;
    private static final int RASTER = 1025;
    private static final int GEOGRAPHIC = 2048;
    private static final int DATUM = 2050;
    private static final int ANGLE_UNIT = 2054;
    private static final int SEMI_MAJOR = 2057;
    private static final int SEMI_MINOR = 2058;
    private static final int INVERSE_FLATTENING = 2059;
    private static final int PRIME_MERIDIAN = 2061;
    private static final int TO_WGS84 = 2062;
    private static final int PROJECTED = 3072;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final int LENGTH_UNIT = 3076;
    private static final int LENGTH_UNIT_SIZE = 3077;
    private static final int FIRST_PARALLEL = 3078;
    private static final int SECOND_PARALLEL = 3079;
    private static final int AZIMUTH = 3094;
    private static final int GRID_ANGLE = 3096;
    // Writers differ in which key they use for a projection's origin.
    private static final int[] LONGITUDE = {3080, 3084, 3088, 3095};
    private static final int[] LATITUDE = {3081, 3085, 3089};
    private static final int[] EASTING = {3082, 3086, 3090};
    private static final int[] NORTHING = {3083, 3087, 3091};
    private static final int[] SCALE = {3092, 3093};

    private static final int PIXEL_IS_POINT = 2;
    private static final int DEGREE = 9102;
    private static final int USER_DEFINED = 32767;
    private static final String WKT_MARK = "ESRI PE String = ";

    private final TiffTags tags;
    private final Map<Integer, double[]> values = new HashMap<>();

    GeoKeys(TiffTags tags) {
        this.tags = tags;
        double[] keys = tags.numbers(KEY_DIRECTORY);
        double[] numbers = tags.numbers(KEY_NUMBERS);
        // A key is its number, the tag that holds its value (or 0), a count, and the value or its offset.
        for (int at = 4; at + 3 < keys.length; at += 4) {
            int count = (int) keys[at + 2];
            int value = (int) keys[at + 3];
            if (keys[at + 1] == 0) {
                values.put((int) keys[at], new double[] {value});
            } else if (keys[at + 1] == KEY_NUMBERS
                    && count > 0
                    && count <= 7
                    && value >= 0
                    && value <= numbers.length - count) {
                values.put((int) keys[at], Arrays.copyOfRange(numbers, value, value + count));
            }
        }
    }

    /** From cell corners to coordinates, if the file says. */
    @Nullable
    AffineTransform corners() {
        double[] scale = tags.numbers(PIXEL_SCALE);
        double[] tie = tags.numbers(TIE_POINT);
        double[] matrix = tags.numbers(MATRIX);
        AffineTransform corners;
        if (scale.length >= 2 && tie.length >= 6) {
            // GDAL, too, takes a negative height for a slip of the writer.
            corners = new AffineTransform(scale[0], 0, 0, -Math.abs(scale[1]), tie[3], tie[4]);
            corners.translate(-tie[0], -tie[1]);
        } else if (matrix.length == 16) {
            corners = new AffineTransform(matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]);
        } else {
            return null;
        }
        if (code(RASTER) == PIXEL_IS_POINT) {
            corners.translate(-0.5, -0.5);
        }
        return corners;
    }

    @Nullable
    CoordinateReferenceSystem crs(Warnings warnings) throws IOException {
        boolean geographic = code(MODEL) == 2;
        int code = code(geographic ? GEOGRAPHIC : PROJECTED);
        if (isStandard(code)) {
            return Crs.decode("EPSG:" + code);
        }
        String texts = tags.text(KEY_TEXTS);
        if (texts.contains(WKT_MARK)) {
            return Crs.fromWkt(texts.substring(texts.indexOf(WKT_MARK) + WKT_MARK.length()), warnings);
        }
        if (geographic) {
            return Crs.fromWkt(longitudeLatitude(), warnings);
        }
        if (code(METHOD) == 0 && code(PROJECTION) == 0) {
            return null;
        }
        return Crs.fromWkt(
                "PROJCS[\"unnamed\"," + longitudeLatitude() + "," + projection() + ",UNIT[\"unit\"," + metres() + "]]",
                warnings);
    }

    private String longitudeLatitude() throws IOException {
        if (code(ANGLE_UNIT) != 0 && code(ANGLE_UNIT) != DEGREE) {
            throw unknown("unit of angle");
        }
        // EPSG numbers the older datums 2000 above their longitude/latitude.
        int code = !isStandard(code(GEOGRAPHIC)) && code(DATUM) / 1000 == 6 ? code(DATUM) - 2000 : code(GEOGRAPHIC);
        if (isStandard(code)) {
            return Crs.wkt(Crs.decode("EPSG:" + code)).replaceAll("TOWGS84\\[[^]]*],?", "");
        }
        double major = number(Double.NaN, SEMI_MAJOR);
        double inverse = number(major / (major - number(Double.NaN, SEMI_MINOR)), INVERSE_FLATTENING);
        if (Double.isNaN(major + inverse)) {
            throw unknown("ellipsoid");
        }
        double[] shift = values.get(TO_WGS84);
        String toWgs84 = shift == null
                ? ""
                : Arrays.stream(Arrays.copyOf(shift, 7))
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(",", ",TOWGS84[", "]"));
        return "GEOGCS[\"unnamed\",DATUM[\"unnamed\",SPHEROID[\"unnamed\"," + major + ","
                + (Double.isInfinite(inverse) ? 0 : inverse) + "]" + toWgs84 + "],PRIMEM[\"unnamed\","
                + number(0, PRIME_MERIDIAN) + "],UNIT[\"degree\",0.0174532925199433]]";
    }

    private String projection() throws IOException {
        int zone = code(PROJECTION) % 100;
        if ((code(PROJECTION) / 100 == 160 || code(PROJECTION) / 100 == 161) && zone >= 1 && zone <= 60) {
            return "PROJECTION[\"Transverse_Mercator\"]" + parameter("central_meridian", 6.0 * zone - 183)
                    + parameter("latitude_of_origin", 0) + parameter("scale_factor", 0.9996)
                    + parameter("false_easting", 5e5 / metres())
                    + parameter("false_northing", code(PROJECTION) / 100 == 160 ? 0 : 1e7 / metres());
        }
        String meridian = parameter("central_meridian", number(0, LONGITUDE));
        String origin = meridian + parameter("latitude_of_origin", number(0, LATITUDE));
        String middle = parameter("longitude_of_center", number(0, LONGITUDE));
        String centre = middle + parameter("latitude_of_center", number(0, LATITUDE));
        String scale = parameter("scale_factor", number(1, SCALE));
        String parallel = parameter("standard_parallel_1", number(0, FIRST_PARALLEL));
        String parallels = parallel + parameter("standard_parallel_2", number(0, SECOND_PARALLEL));
        String skew = parameter("azimuth", number(0, AZIMUTH))
                + parameter("rectified_grid_angle", number(0, GRID_ANGLE, AZIMUTH));
        String method = switch (code(METHOD)) {
            case 1 -> method("Transverse_Mercator") + origin + scale;
            case 3 -> method("Hotine_Oblique_Mercator") + centre + skew + scale;
            case 7 ->
                values.containsKey(FIRST_PARALLEL)
                        ? method("Mercator_2SP") + meridian + parallel
                        : method("Mercator_1SP") + meridian + scale;
            case 8 -> method("Lambert_Conformal_Conic_2SP") + origin + parallels;
            case 9 -> method("Lambert_Conformal_Conic_1SP") + origin + scale;
            case 10 -> method("Lambert_Azimuthal_Equal_Area") + centre;
            case 11 -> method("Albers_Conic_Equal_Area") + centre + parallels;
            case 12 -> method("Azimuthal_Equidistant") + centre;
            case 13 -> method("Equidistant_Conic") + centre + parallels;
            case 14 -> method("Stereographic") + origin + scale;
            case 15 -> method("Polar_Stereographic") + origin + scale;
            case 16 -> method("Oblique_Stereographic") + origin + scale;
            case 17 -> method("Equirectangular") + origin + parallel;
            case 18 -> method("Cassini_Soldner") + origin;
            case 22 -> method("Polyconic") + origin;
            case 24 -> method("Sinusoidal") + middle;
            case 9815 -> method("Hotine_Oblique_Mercator_Azimuth_Center") + centre + skew + scale;
            default -> throw unknown("projection");
        };
        return method
                + parameter("false_easting", number(0, EASTING))
                + parameter("false_northing", number(0, NORTHING));
    }

    private double metres() throws IOException {
        return switch (code(LENGTH_UNIT)) {
            case 0, 9001 -> 1;
            case 9002 -> 0.3048;
            case 9003 -> 1200.0 / 3937;
            case 9036 -> 1000;
            case USER_DEFINED -> number(1, LENGTH_UNIT_SIZE);
            default -> throw unknown("unit of length");
        };
    }

    private static String method(String name) {
        return "PROJECTION[\"" + name + "\"]";
    }

    private static String parameter(String name, double value) {
        return ",PARAMETER[\"" + name + "\"," + value + "]";
    }

    private static IOException unknown(String part) {
        return new IOException("its CRS has no EPSG code, and an unknown " + part);
    }

    private static boolean isStandard(int code) {
        return code > 0 && code < USER_DEFINED;
    }

    private int code(int key) {
        return (int) number(0, key);
    }

    /** The value of the first of these keys that the file has. */
    private double number(double otherwise, int... keys) {
        for (int key : keys) {
            double[] value = values.get(key);
            if (value != null) {
                return value[0];
            }
        }
        return otherwise;
    }
}
