package org.gtkriging.internal.crs.definition;

import static org.gtkriging.internal.crs.definition.Parameter.AZIMUTH;
import static org.gtkriging.internal.crs.definition.Parameter.EASTING;
import static org.gtkriging.internal.crs.definition.Parameter.FIRST_PARALLEL;
import static org.gtkriging.internal.crs.definition.Parameter.GRID_ANGLE;
import static org.gtkriging.internal.crs.definition.Parameter.LATITUDE;
import static org.gtkriging.internal.crs.definition.Parameter.LONGITUDE;
import static org.gtkriging.internal.crs.definition.Parameter.NORTHING;
import static org.gtkriging.internal.crs.definition.Parameter.SCALE;
import static org.gtkriging.internal.crs.definition.Parameter.SECOND_PARALLEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The projections that GeoTools computes as PROJ does, with their names in GDAL's well-known text 1, in EPSG's
 * database, in PROJ strings and among GeoTIFF's keys. Where several share a name, the first is the usual one.
 */
public enum Projection {
    TRANSVERSE_MERCATOR("Transverse_Mercator", "Transverse Mercator", "e?tmerc", 1, LATITUDE, LONGITUDE, SCALE),
    SOUTH_ORIENTATED(
            "Transverse_Mercator_South_Orientated",
            "Transverse Mercator (South Orientated)",
            "",
            27,
            LATITUDE,
            LONGITUDE,
            SCALE),
    OBLIQUE_MERCATOR_B(
            "Hotine_Oblique_Mercator_Azimuth_Center",
            "Hotine Oblique Mercator (variant B)",
            "s?omerc",
            9815,
            LATITUDE,
            LONGITUDE,
            AZIMUTH,
            GRID_ANGLE,
            SCALE),
    OBLIQUE_MERCATOR_A(
            "Hotine_Oblique_Mercator",
            "Hotine Oblique Mercator (variant A)",
            "",
            3,
            LATITUDE,
            LONGITUDE,
            AZIMUTH,
            GRID_ANGLE,
            SCALE),
    MERCATOR_A("Mercator_1SP", "Mercator (variant A)", "merc", 7, LONGITUDE, SCALE),
    MERCATOR_B("Mercator_2SP", "Mercator (variant B)", "", 0, LONGITUDE, FIRST_PARALLEL),
    LAMBERT_2SP(
            "Lambert_Conformal_Conic_2SP",
            "Lambert Conic Conformal (2SP)",
            "lcc",
            8,
            LATITUDE,
            LONGITUDE,
            FIRST_PARALLEL,
            SECOND_PARALLEL),
    LAMBERT_1SP("Lambert_Conformal_Conic_1SP", "Lambert Conic Conformal (1SP)", "", 9, LATITUDE, LONGITUDE, SCALE),
    LAMBERT_AZIMUTHAL("Lambert_Azimuthal_Equal_Area", "Lambert Azimuthal Equal Area", "laea", 10, LATITUDE, LONGITUDE),
    ALBERS(
            "Albers_Conic_Equal_Area",
            "Albers Equal Area",
            "aea",
            11,
            LATITUDE,
            LONGITUDE,
            FIRST_PARALLEL,
            SECOND_PARALLEL),
    AZIMUTHAL_EQUIDISTANT("Azimuthal_Equidistant", "Azimuthal Equidistant", "aeqd", 12, LATITUDE, LONGITUDE),
    EQUIDISTANT_CONIC(
            "Equidistant_Conic", "Equidistant Conic", "eqdc", 13, LATITUDE, LONGITUDE, FIRST_PARALLEL, SECOND_PARALLEL),
    STEREOGRAPHIC("Stereographic", "Stereographic", "stere", 14, LATITUDE, LONGITUDE, SCALE),
    POLAR_A("Polar_Stereographic", "Polar Stereographic (variant A)", "", 15, LATITUDE, LONGITUDE, SCALE),
    POLAR_B("Polar_Stereographic", "Polar Stereographic (variant B)", "", 0, FIRST_PARALLEL, LONGITUDE),
    OBLIQUE_STEREOGRAPHIC("Oblique_Stereographic", "Oblique Stereographic", "sterea", 16, LATITUDE, LONGITUDE, SCALE),
    EQUIRECTANGULAR("Equirectangular", "Equidistant Cylindrical", "eqc", 17, LATITUDE, LONGITUDE, FIRST_PARALLEL),
    CASSINI("Cassini_Soldner", "Cassini-Soldner", "cass", 18, LATITUDE, LONGITUDE),
    POLYCONIC("Polyconic", "American Polyconic", "poly", 22, LATITUDE, LONGITUDE),
    SINUSOIDAL("Sinusoidal", "Sinusoidal", "sinu", 24, LONGITUDE),
    MOLLWEIDE("Mollweide", "Mollweide", "moll", 0, LONGITUDE),
    NEW_ZEALAND("New_Zealand_Map_Grid", "New Zealand Map Grid", "nzmg", 26, LATITUDE, LONGITUDE),
    KROVAK("Krovak", "Krovak", "krovak", 0, LATITUDE, LONGITUDE, AZIMUTH, FIRST_PARALLEL, SCALE);

    /** In these, well-known text calls the origin a centre. */
    private static final Set<Projection> CENTRED = EnumSet.of(
            OBLIQUE_MERCATOR_A,
            OBLIQUE_MERCATOR_B,
            LAMBERT_AZIMUTHAL,
            ALBERS,
            AZIMUTHAL_EQUIDISTANT,
            EQUIDISTANT_CONIC,
            SINUSOIDAL,
            KROVAK);

    private final String wktName;
    private final String epsgName;
    private final String projNames;
    private final int geoKey;

    @SuppressWarnings("ImmutableEnumChecker") // made by List.of
    private final List<Parameter> parameters;

    Projection(String wktName, String epsgName, String projNames, int geoKey, Parameter... parameters) {
        this.wktName = wktName;
        this.epsgName = epsgName;
        this.projNames = projNames;
        this.geoKey = geoKey;
        this.parameters = Stream.concat(Arrays.stream(parameters), Stream.of(EASTING, NORTHING))
                .toList();
    }

    static @Nullable Projection byEpsgName(String name) {
        // These variants differ only in their axes, their ellipsoid, or how far from the origin they are meant for.
        String plain = name.replaceFirst(" \\((North Orientated|Spherical)\\)$|^Modified (?=Azimuthal)", "");
        return find(one -> one.epsgName.equalsIgnoreCase(plain));
    }

    static @Nullable Projection byProjName(String name) {
        return find(one -> !name.isEmpty() && name.matches(one.projNames));
    }

    public static @Nullable Projection byGeoKey(int code) {
        return find(one -> code != 0 && one.geoKey == code);
    }

    private static @Nullable Projection find(Predicate<Projection> wanted) {
        return Arrays.stream(values()).filter(wanted).findFirst().orElse(null);
    }

    boolean takes(Parameter parameter) {
        return parameters.contains(parameter);
    }

    /**
     * A projected CRS. Parameters that are left out are 0, the scale 1, and the grid's angle the azimuth.
     *
     * @param base its longitude/latitude, in whose unit the angles are written
     * @param metres in its own unit
     */
    public Wkt crs(String name, Wkt base, Map<Parameter, Double> values, double metres) {
        Wkt angle = base.find("UNIT");
        double degrees = angle == null ? 1 : Geographic.degrees(angle.number(1));
        List<Wkt> parts = new ArrayList<>(List.of(base, Wkt.of("PROJECTION", wktName)));
        for (Parameter parameter : parameters) {
            double usual = parameter == SCALE ? 1 : parameter == GRID_ANGLE ? values.getOrDefault(AZIMUTH, 0.0) : 0;
            double unit = parameter == SCALE ? 1 : parameter.isLength() ? metres : degrees;
            parts.add(Wkt.of("PARAMETER", name(parameter), values.getOrDefault(parameter, usual) / unit));
        }
        parts.add(LengthUnit.wkt(metres));
        return Wkt.of("PROJCS", name, parts.toArray());
    }

    private String name(Parameter parameter) {
        return switch (parameter) {
            case LATITUDE -> CENTRED.contains(this) ? "latitude_of_center" : "latitude_of_origin";
            case LONGITUDE -> CENTRED.contains(this) ? "longitude_of_center" : "central_meridian";
            case FIRST_PARALLEL ->
                this == POLAR_B
                        ? "latitude_of_origin"
                        : this == KROVAK ? "pseudo_standard_parallel_1" : "standard_parallel_1";
            case SECOND_PARALLEL -> "standard_parallel_2";
            case AZIMUTH -> "azimuth";
            case GRID_ANGLE -> "rectified_grid_angle";
            case SCALE -> "scale_factor";
            case EASTING -> "false_easting";
            case NORTHING -> "false_northing";
        };
    }
}
