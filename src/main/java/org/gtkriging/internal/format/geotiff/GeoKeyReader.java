package org.gtkriging.internal.format.geotiff;

import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.crs.Heights;
import org.gtkriging.internal.crs.definition.Geographic;
import org.gtkriging.internal.crs.definition.LengthUnit;
import org.gtkriging.internal.crs.definition.Parameter;
import org.gtkriging.internal.crs.definition.Projection;
import org.gtkriging.internal.crs.definition.Wkt;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Reads the keys that give the CRS of a GeoTIFF or a LAS file (OGC 19-008r4). A CRS without an EPSG code becomes well-known text, since
 * GeoTools' own reading of such keys swaps the axes of some and drops the datum shift of others.
 */
public final class GeoKeyReader {

    // Writers differ in which key they use for a projection's origin.
    private static final Map<Parameter, List<Integer>> PARAMETERS = Map.of(
            Parameter.LONGITUDE, List.of(3080, 3084, 3088, 3095),
            Parameter.LATITUDE, List.of(3081, 3085, 3089),
            Parameter.FIRST_PARALLEL, List.of(3078),
            Parameter.SECOND_PARALLEL, List.of(3079),
            Parameter.AZIMUTH, List.of(3094),
            Parameter.GRID_ANGLE, List.of(3096),
            Parameter.SCALE, List.of(3092, 3093),
            Parameter.EASTING, List.of(3082, 3086, 3090),
            Parameter.NORTHING, List.of(3083, 3087, 3091));

    private static final int PIXEL_IS_POINT = 2;
    private static final int DEGREE = 9102;
    private static final int UTM_NORTH = 16_000;
    private static final int UTM_SOUTH = 16_100;
    private static final String UNNAMED = "unnamed";
    /** Of a citation that serves as a name. A round bound. */
    private static final int MOST_LETTERS = 200;

    private final String ascii;
    private final Map<Integer, double[]> values = new HashMap<>();
    private final Map<Integer, String> texts = new HashMap<>();

    private GeoKeyReader(int[] directory, double[] doubles, String ascii) {
        this.ascii = ascii;
        // A key is its number, the tag that holds its value (or 0), a count, and the value or its offset.
        for (int at = 4; at + 3 < directory.length; at += 4) {
            int tag = directory[at + 1];
            int count = directory[at + 2];
            int value = directory[at + 3];
            boolean refers = count >= 1 && value >= 0;
            if (tag == 0) {
                values.put(directory[at], new double[] {value});
            } else if (refers && tag == TiffTag.KEY_NUMBERS && count <= 7 && value <= doubles.length - count) {
                values.put(directory[at], Arrays.copyOfRange(doubles, value, value + count));
            } else if (refers && tag == TiffTag.KEY_TEXTS && value < ascii.length()) {
                String text =
                        ascii.substring(value, value + Math.min(Math.min(count, MOST_LETTERS), ascii.length() - value));
                texts.put(directory[at], text.split("[|\0]", -1)[0].strip());
            }
        }
    }

    GeoKeyReader(TiffTagReader tags) {
        this(
                Arrays.stream(tags.numbers(TiffTag.KEY_DIRECTORY))
                        .mapToInt(key -> (int) key)
                        .toArray(),
                tags.numbers(TiffTag.KEY_NUMBERS),
                tags.text(TiffTag.KEY_TEXTS));
    }

    /**
     * The CRS, with its heights, in the contents of the three tags; null if they name none. One that cannot be read is
     * refused, in words that do not name the file.
     *
     * @param directory unsigned numbers, starting with the four of the header
     */
    public static @Nullable CoordinateReferenceSystem fromKeys(
            int[] directory, double[] doubles, String ascii, Warnings warnings) {
        return new GeoKeyReader(directory, doubles, ascii).crs(warnings);
    }

    /** From cell corners to coordinates, if the file says. */
    @Nullable
    AffineTransform corners(TiffTagReader tags) {
        double[] scale = tags.numbers(TiffTag.PIXEL_SCALE);
        double[] tie = tags.numbers(TiffTag.TIE_POINT);
        double[] matrix = tags.numbers(TiffTag.MATRIX);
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
        if (code(GeoKey.RASTER) == PIXEL_IS_POINT) {
            corners.translate(-0.5, -0.5);
        }
        return corners;
    }

    @Nullable
    CoordinateReferenceSystem crs(Warnings warnings) {
        CoordinateReferenceSystem crs = horizontal(warnings);
        return crs == null || Crs.heights(crs) != null ? crs : Crs.withHeights(crs, heights());
    }

    private @Nullable Heights heights() {
        int code = code(GeoKey.VERTICAL);
        double unit = LengthUnit.metres(code(GeoKey.VERTICAL_UNIT));
        Heights heights = isStandard(code) ? Heights.byEpsgCode(code) : null;
        if (heights == null && isStandard(code(GeoKey.VERTICAL_DATUM))) {
            heights = Heights.byDatumCode(code(GeoKey.VERTICAL_DATUM));
        }
        String name = texts.getOrDefault(GeoKey.VERTICAL_CITATION, "");
        if (heights == null && unit > 0) {
            heights = Heights.named(code == GeoKey.USER_DEFINED ? name : "");
        }
        return heights == null ? null : heights.inUnit(unit);
    }

    private @Nullable CoordinateReferenceSystem horizontal(Warnings warnings) {
        boolean projects = code(GeoKey.PROJECTED) + code(GeoKey.PROJECTION) + code(GeoKey.METHOD) > 0;
        // LAS files may leave the model out.
        boolean geographic =
                code(GeoKey.MODEL) == 2 || (code(GeoKey.MODEL) == 0 && !projects && code(GeoKey.GEOGRAPHIC) > 0);
        int code = code(geographic ? GeoKey.GEOGRAPHIC : GeoKey.PROJECTED);
        if (isStandard(code)) {
            // Writers put the code of a grid in metres beside the unit that their coordinates really have.
            return Crs.inUnit(Crs.decode("EPSG:" + code), unit());
        }
        int mark = ascii.indexOf(GeoKey.WKT_MARK);
        if (mark >= 0) {
            return Crs.fromWkt(ascii.substring(mark + GeoKey.WKT_MARK.length()), warnings);
        }
        if (geographic) {
            return Crs.fromWkt(longitudeLatitude().toString(), warnings);
        }
        if (code(GeoKey.METHOD) == 0 && code(GeoKey.PROJECTION) == 0) {
            return null;
        }
        return Crs.fromWkt(projected().toString(), warnings);
    }

    private Wkt longitudeLatitude() {
        if (code(GeoKey.ANGLE_UNIT) != 0 && code(GeoKey.ANGLE_UNIT) != DEGREE) {
            throw unreadable(Message.of("phrase.geokey-angle"));
        }
        int code = isStandard(code(GeoKey.GEOGRAPHIC))
                ? code(GeoKey.GEOGRAPHIC)
                : Geographic.codeOfDatum(code(GeoKey.DATUM));
        if (isStandard(code)) {
            Wkt standard = Objects.requireNonNull(Wkt.parse(Crs.wkt(Crs.decode("EPSG:" + code))));
            return standard.without(node -> node.keyword().equals("TOWGS84"));
        }
        double[] axes = ellipsoidAxes();
        double major = number(axes[0], GeoKey.SEMI_MAJOR);
        double inverse = number(major / (major - number(axes[1], GeoKey.SEMI_MINOR)), GeoKey.INVERSE_FLATTENING);
        if (Double.isNaN(major + inverse)) {
            throw unreadable(Message.of("phrase.geokey-ellipsoid"));
        }
        List<Double> shift = Arrays.stream(values.getOrDefault(GeoKey.TO_WGS84, new double[0]))
                .boxed()
                .toList();
        return new Geographic(UNNAMED, UNNAMED, major, inverse, shift, number(0, GeoKey.PRIME_MERIDIAN))
                .wkt(Geographic.DEGREE);
    }

    /** The semi-axes in metres of the ellipsoid that the keys give by its code, or NaN. */
    private double[] ellipsoidAxes() {
        double[] none = {Double.NaN, Double.NaN};
        if (!isStandard(code(GeoKey.ELLIPSOID))) {
            return none;
        }
        try {
            Ellipsoid shape = ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null)
                    .createEllipsoid("EPSG:" + code(GeoKey.ELLIPSOID));
            double metres = CrsUnits.size(shape.getAxisUnit());
            return new double[] {shape.getSemiMajorAxis() * metres, shape.getSemiMinorAxis() * metres};
        } catch (FactoryException unknown) {
            return none;
        }
    }

    private Wkt projected() {
        int zone = code(GeoKey.PROJECTION) % 100;
        int hemisphere = code(GeoKey.PROJECTION) - zone;
        if ((hemisphere == UTM_NORTH || hemisphere == UTM_SOUTH) && zone >= 1 && zone <= 60) {
            return Projection.TRANSVERSE_MERCATOR.crs(
                    UNNAMED, longitudeLatitude(), Parameter.utm(zone, hemisphere == UTM_SOUTH), metres());
        }
        Map<Parameter, Double> given = new EnumMap<>(Parameter.class);
        PARAMETERS.forEach((parameter, keys) -> keys.stream()
                .filter(values::containsKey)
                .findFirst()
                .ifPresent(key -> given.put(parameter, number(0, key) * (parameter.isLength() ? metres() : 1))));
        Projection method = Projection.byGeoKey(code(GeoKey.METHOD));
        if (method == null) {
            throw unreadable(Message.of("phrase.geokey-projection"));
        }
        if (method == Projection.MERCATOR_A && given.containsKey(Parameter.FIRST_PARALLEL)) {
            method = Projection.MERCATOR_B;
        }
        return method.crs(UNNAMED, longitudeLatitude(), given, metres());
    }

    /** In metres; NaN if the keys give none, or an unknown one. */
    private double unit() {
        int code = code(GeoKey.LENGTH_UNIT);
        return code == GeoKey.USER_DEFINED ? number(Double.NaN, GeoKey.LENGTH_UNIT_SIZE) : LengthUnit.metres(code);
    }

    private double metres() {
        double metres = code(GeoKey.LENGTH_UNIT) == 0 ? 1 : unit();
        if (!(metres > 0)) {
            throw unreadable(Message.of("phrase.geokey-length"));
        }
        return metres;
    }

    private static Refusal unreadable(Message fault) {
        return new Refusal("invalid-crs.geokeys", fault);
    }

    private static boolean isStandard(int code) {
        return code > 0 && code < GeoKey.USER_DEFINED;
    }

    private int code(int key) {
        return (int) number(0, key);
    }

    private double number(double otherwise, int key) {
        double[] value = values.get(key);
        return value == null ? otherwise : value[0];
    }
}
