package org.gtkriging.geo;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.crs.DefaultProjectedCRS;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Reads the CRS of a .prj file. Such text names its datum but seldom gives the shift to others, which is hundreds of
 * metres in many national grids. So the standard CRS with the text's code or name is taken wherever its numbers
 * agree; failing that the text's own projection, on the standard longitude/latitude that it names.
 */
final class PrjText {
    /** ESRI turns the axes of Krovak's projection with these, which GeoTools takes for something else. */
    private static final Set<String> KROVAK_AXES = Set.of("x_scale", "y_scale", "xy_plane_rotation");

    /** GDAL's own names, in ESRI's dialect, for grids whose axes point south and west: which that dialect omits. */
    private static final Map<String, String> TURNED_GRIDS =
            Map.of("Gusterberg_Grid_Ferro", "8044", "St_Stephen_Grid_Ferro", "8045");

    private static final double PARIS_DEGREES = 2.3372;
    private static final Pattern WEB_MERCATOR = Pattern.compile(
            "\\+proj=merc \\+a=6378137 \\+b=6378137"
                    + "( \\+(lat_ts|lon_0|x_0|y_0)=0(\\.0)?| \\+k=1(\\.0)?| \\+units=m| \\+nadgrids=@null| +\\+wktext| +\\+no_defs)*");

    private PrjText() {}

    static CoordinateReferenceSystem read(String text, Warnings warnings) {
        Wkt whole = Wkt.parse(text);
        if (whole == null) {
            throw new Refusal("The description of the CRS is not well-known text. Name the CRS with --input-crs.");
        }
        Wkt wkt = whole.horizontal();
        CoordinateReferenceSystem standard = standard(wkt);
        if (standard != null && CrsNumbers.agree(wkt, standard)) {
            return standard;
        }
        if (standard != null) {
            warnings.add("The CRS is called " + Crs.name(standard) + ", but its numbers differ from that one's, and"
                    + " were taken as they stand. If the standard CRS is meant, name it with --input-crs.");
            wkt = new Wkt(
                    wkt.keyword(),
                    wkt.words(),
                    wkt.children().stream().filter(child -> !isCode(child)).toList());
        }
        try {
            return Crs.eastFirst(described(wkt));
        } catch (FactoryException | IllegalArgumentException e) {
            throw new Refusal(
                    "The CRS '" + wkt.name() + "' has no known code, and GeoTools cannot read its description. Name it"
                            + " with --input-crs, or reproject the file.",
                    e);
        }
    }

    static @Nullable CoordinateReferenceSystem byName(String name) {
        try (InputStream in = Objects.requireNonNull(PrjText.class.getResourceAsStream("crs-names.txt"))) {
            String table = new String(in.readAllBytes(), StandardCharsets.UTF_8).toLowerCase(Locale.ROOT);
            String key = "\n" + name.toLowerCase(Locale.ROOT) + "=";
            int at = table.indexOf(key);
            return at < 0
                    ? null
                    : byCode(table.substring(at + key.length(), table.indexOf('\n', at + 1))
                            .strip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable CoordinateReferenceSystem byCode(String code) {
        try {
            return Crs.byEpsgCode(Integer.parseInt(code));
        } catch (FactoryException | NumberFormatException unknown) {
            return null;
        }
    }

    private static boolean isCode(Wkt node) {
        return node.keyword().equals("AUTHORITY") || node.keyword().equals("ID");
    }

    private static @Nullable CoordinateReferenceSystem standard(Wkt wkt) {
        CoordinateReferenceSystem standard = null;
        for (Wkt child : wkt.children()) {
            if (isCode(child) && child.name().equalsIgnoreCase("EPSG")) {
                standard = byCode(child.word(1));
            }
        }
        standard = standard == null ? byName(wkt.name()) : standard;
        standard = standard == null ? byCode(TURNED_GRIDS.getOrDefault(wkt.name(), "")) : standard;
        // Some programs give a projection the name of its longitude/latitude.
        return (standard instanceof GeographicCRS) == wkt.keyword().startsWith("GEO") ? standard : null;
    }

    /** The CRS as the text spells it out. It keeps the text as its remarks, for {@link Crs#wkt}. */
    private static CoordinateReferenceSystem described(Wkt wkt) throws FactoryException {
        // GDAL adds a PROJ string where the rest of the text does not tell the truth.
        for (Wkt extension : wkt.all("EXTENSION")) {
            if (WEB_MERCATOR.matcher(extension.word(1).strip()).matches()) {
                return Crs.byEpsgCode(3857);
            }
            if (extension.name().equals("PROJ4") && wkt.keyword().equals("PROJCS")) {
                throw new FactoryException("The projection is given as a PROJ string");
            }
        }
        CoordinateReferenceSystem parsed = CRS.parseWKT(withKnownMethod(mended(withParisInUnit(wkt))));
        Map<String, Object> properties = new HashMap<>();
        properties.put(IdentifiedObject.NAME_KEY, wkt.name().isBlank() ? "unnamed" : wkt.name());
        properties.put(IdentifiedObject.REMARKS_KEY, wkt.toString());
        if (parsed instanceof ProjectedCRS projected) {
            GeographicCRS base = standardBase(wkt.find("GEOGCS"), projected.getBaseCRS());
            return new DefaultProjectedCRS(
                    properties,
                    projected.getConversionFromBase(),
                    base,
                    projected.getConversionFromBase().getMathTransform(),
                    projected.getCoordinateSystem());
        }
        if (parsed instanceof GeographicCRS geographic) {
            GeographicCRS base = standardBase(wkt, geographic);
            return Crs.epsgCode(base) != null
                    ? base
                    : new DefaultGeographicCRS(properties, geographic.getDatum(), geographic.getCoordinateSystem());
        }
        return parsed instanceof EngineeringCRS local
                ? new DefaultEngineeringCRS(properties, local.getDatum(), local.getCoordinateSystem())
                : parsed;
    }

    /** The standard longitude/latitude with the text's name, or its datum's, unless the text has its own shift. */
    private static GeographicCRS standardBase(@Nullable Wkt geographic, GeographicCRS parsed) {
        Wkt datum = geographic == null ? null : geographic.find("DATUM");
        if (geographic == null || datum == null || datum.find("TOWGS84") != null) {
            return parsed;
        }
        CoordinateReferenceSystem standard = standard(geographic);
        standard = standard == null ? byName(datum.name().replaceFirst("^(D_)?", "GCS_")) : standard;
        return standard instanceof GeographicCRS base && CrsNumbers.agree(geographic, base) ? base : parsed;
    }

    /** The text in the dialect that GeoTools reads, with no codes and with GDAL's axes. */
    private static Wkt mended(Wkt wkt) {
        Wkt projection = wkt.find("PROJECTION");
        boolean krovak = projection != null && projection.name().equalsIgnoreCase("Krovak");
        boolean turned = wkt.all("AXIS").stream().anyMatch(axis -> axis.word(1).equalsIgnoreCase("WEST"));
        Wkt plain = wkt.without(node -> isCode(node)
                || node.keyword().equals("LINUNIT")
                || node.keyword().equals("EXTENSION")
                || (node.keyword().equals("AXIS") && !wkt.keyword().equals("LOCAL_CS"))
                || (krovak && KROVAK_AXES.contains(node.name().toLowerCase(Locale.ROOT))));
        if (turned) {
            for (Wkt axis : wkt.all("AXIS")) {
                plain = plain.with("AXIS", axis.words().toArray(new String[0]));
            }
        } else if (krovak && wkt.parameter("X_Scale", -1) == 1 && wkt.parameter("XY_Plane_Rotation", 90) == 0) {
            plain = plain.with("AXIS", "\"Southing\"", "SOUTH").with("AXIS", "\"Westing\"", "WEST");
        } else if (projection != null && projection.name().endsWith("South_Orientated")) {
            plain = plain.with("AXIS", "\"Westing\"", "WEST").with("AXIS", "\"Southing\"", "SOUTH");
        } else if (wkt.keyword().equals("LOCAL_CS")) {
            return local(plain);
        }
        return plain;
    }

    /** GDAL and ESRI give the meridian of Paris in degrees even where the unit is the grad; GeoTools expects that unit. */
    private static Wkt withParisInUnit(Wkt wkt) {
        Wkt unit = wkt.find("UNIT");
        List<Wkt> children = wkt.children().stream()
                .map(child -> {
                    if (unit == null
                            || !child.keyword().equals("PRIMEM")
                            || !(Math.abs(child.number(1) - PARIS_DEGREES) < 1e-3)) {
                        return withParisInUnit(child);
                    }
                    String longitude = String.valueOf(Math.toRadians(child.number(1)) / unit.number(1));
                    return new Wkt("PRIMEM", List.of(child.words().get(0), longitude), List.of());
                })
                .toList();
        return new Wkt(wkt.keyword(), wkt.words(), children);
    }

    /** Renames the projections that GeoTools knows by another name, or would take for another. */
    private static String withKnownMethod(Wkt wkt) {
        String text = wkt.toString()
                .replace("Transverse_Mercator_South_Orientated", "Transverse Mercator (South Orientated)");
        if (text.contains("\"Polar_Stereographic\"") && Math.abs(wkt.parameter("latitude_of_origin", 90)) != 90) {
            return wkt.without(node -> node.name().equalsIgnoreCase("scale_factor"))
                    .toString()
                    .replace("Polar_Stereographic\"]", "Polar Stereographic (variant B)\"]")
                    .replace("latitude_of_origin", "standard_parallel_1");
        }
        return text;
    }

    /** A site's own grid, which GDAL writes without the datum and axes that GeoTools requires. */
    private static Wkt local(Wkt wkt) {
        Wkt whole = wkt.without(node -> !node.keyword().equals("UNIT")).with("LOCAL_DATUM", "\"Local\"", "32767");
        whole = whole.find("UNIT") == null ? whole.with("UNIT", "\"metre\"", "1") : whole;
        return whole.with("AXIS", "\"Easting\"", "EAST").with("AXIS", "\"Northing\"", "NORTH");
    }
}
