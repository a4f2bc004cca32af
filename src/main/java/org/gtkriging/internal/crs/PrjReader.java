package org.gtkriging.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.crs.DefaultProjectedCRS;
import org.gtkriging.internal.crs.definition.Geographic;
import org.gtkriging.internal.crs.definition.ProjString;
import org.gtkriging.internal.crs.definition.Wkt;
import org.gtkriging.internal.crs.definition.Wkt2;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Reads the CRS of a .prj file. Such text names its datum but seldom gives the shift to others, which is hundreds of
 * metres in many national grids. So the standard CRS with the text's code or name is taken wherever its numbers
 * agree; failing that the text's own projection, on the standard longitude/latitude that it names.
 */
final class PrjReader {
    /** ESRI turns the axes of Krovak's projection with these, which GeoTools takes for something else. */
    private static final Set<String> KROVAK_AXES = Set.of("x_scale", "y_scale", "xy_plane_rotation");

    /** GDAL's own names, in ESRI's dialect, for grids whose axes point south and west: which that dialect omits. */
    private static final Map<String, Integer> TURNED_GRIDS =
            Map.of("Gusterberg_Grid_Ferro", 8044, "St_Stephen_Grid_Ferro", 8045);

    private PrjReader() {}

    static CoordinateReferenceSystem read(Wkt whole, Warnings warnings) {
        CoordinateReferenceSystem crs = horizontal(Wkt2.horizontal(whole).map(PrjReader::inAngles), warnings);
        Wkt vertical = whole.vertical();
        return vertical == null ? crs : Crs.withHeights(crs, heights(vertical));
    }

    /** Leica's programs give a longitude/latitude the unit of the projection, and mean degrees. */
    private static Wkt inAngles(Wkt node) {
        Wkt unit = node.keyword().equals("GEOGCS") ? node.find("UNIT") : null;
        return unit == null || !unit.name().matches("(?i).*(metre|meter|foot|feet).*")
                ? node
                : node.without(unit::equals).with(Wkt.of("UNIT", "degree", Geographic.DEGREE));
    }

    private static Heights heights(Wkt wkt) {
        Heights own = Heights.described(wkt);
        Heights standard = own.code() == 0 ? null : Heights.byEpsgCode(own.code());
        return standard == null ? own : standard.inUnit(own.metres());
    }

    private static CoordinateReferenceSystem horizontal(Wkt wkt, Warnings warnings) {
        CoordinateReferenceSystem standard = standard(wkt);
        if (standard != null && CrsParameters.agree(wkt, standard)) {
            return OwnShift.attach(Crs.horizontal(standard), wkt);
        }
        if (standard != null) {
            warnings.add("crs-edited", Crs.name(standard));
            wkt = wkt.withCode(0);
        }
        try {
            return Crs.eastFirst(described(wkt));
        } catch (FactoryException | IllegalArgumentException e) {
            throw new Refusal("invalid-crs.unreadable-wkt", wkt.name()).causedBy(e);
        }
    }

    static @Nullable CoordinateReferenceSystem byName(String name) {
        String code = CrsTables.lookUp("crs-names.txt", name);
        return code == null ? null : byCode(Integer.parseInt(code));
    }

    private static @Nullable CoordinateReferenceSystem byCode(int code) {
        try {
            return code > 0 && code <= Crs.LAST_EPSG_CODE ? Crs.byEpsgCode(code) : null;
        } catch (FactoryException unknown) {
            return null;
        }
    }

    private static @Nullable CoordinateReferenceSystem standard(Wkt wkt) {
        int code = wkt.code("EPSG") != 0 ? wkt.code("EPSG") : EsriCodes.successor(wkt.code("ESRI"));
        CoordinateReferenceSystem standard = byCode(code);
        standard = standard == null ? byName(wkt.name()) : standard;
        standard = standard == null ? byCode(TURNED_GRIDS.getOrDefault(wkt.name(), 0)) : standard;
        // Some programs give a projection the name of its longitude/latitude.
        return (standard instanceof GeographicCRS) == wkt.keyword().startsWith("GEO") ? standard : null;
    }

    /** The CRS as the text spells it out. It keeps the text as its remarks, for {@link Crs#wkt}. */
    private static CoordinateReferenceSystem described(Wkt wkt) throws FactoryException {
        // GDAL adds a PROJ string where the rest of the text does not tell the truth.
        for (Wkt extension : wkt.all("EXTENSION")) {
            if (extension.name().equals("PROJ4") && wkt.keyword().equals("PROJCS")) {
                return read(ProjString.translate(extension.word(1)), new Warnings());
            }
        }
        CoordinateReferenceSystem parsed = CRS.parseWKT(withKnownMethod(mended(wkt.map(PrjReader::withParisInUnit))));
        Map<String, Object> properties =
                new CrsNotes(wkt, null).properties(wkt.name().isBlank() ? "unnamed" : wkt.name());
        if (parsed instanceof ProjectedCRS projected) {
            GeographicCRS base = standardBase(wkt.find("GEOGCS"), projected.getBaseCRS());
            var method = projected.getConversionFromBase();
            return new DefaultProjectedCRS(
                    properties, method, base, method.getMathTransform(), projected.getCoordinateSystem());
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

    /** The standard longitude/latitude with the text's name, or its datum's; or else the text's own. */
    private static GeographicCRS standardBase(@Nullable Wkt geographic, GeographicCRS parsed) {
        Wkt datum = geographic == null ? null : geographic.find("DATUM");
        if (geographic == null || datum == null) {
            return parsed;
        }
        CoordinateReferenceSystem standard = standard(geographic);
        standard = standard == null ? byCode(Geographic.codeOfDatum(datum.code("EPSG"))) : standard;
        String esriName = datum.name().replace(' ', '_').replace("_Datum_", "_").replaceFirst("^(D_)?", "GCS_");
        standard = standard == null ? byName(esriName) : standard;
        return (GeographicCRS)
                (standard instanceof GeographicCRS base && CrsParameters.agree(geographic, base)
                        ? OwnShift.attach(base, geographic)
                        : new CrsNotes(geographic, null).on(parsed));
    }

    /** The text in the dialect that GeoTools reads, with no codes and with GDAL's axes. */
    private static Wkt mended(Wkt wkt) {
        Wkt projection = wkt.find("PROJECTION");
        boolean krovak = projection != null && projection.name().equalsIgnoreCase("Krovak");
        boolean turned = wkt.all("AXIS").stream().anyMatch(axis -> axis.word(1).equalsIgnoreCase("WEST"));
        Wkt stripped = wkt.without(node -> node.isCode()
                || node.keyword().equals("LINUNIT")
                || node.keyword().equals("EXTENSION")
                || (node.keyword().equals("AXIS") && !wkt.keyword().equals("LOCAL_CS"))
                || (krovak && KROVAK_AXES.contains(node.name().toLowerCase(Locale.ROOT))));
        if (turned) {
            for (Wkt axis : wkt.all("AXIS")) {
                stripped = stripped.with("AXIS", axis.words().toArray(new String[0]));
            }
        } else if (krovak && wkt.parameter("X_Scale", -1) == 1 && wkt.parameter("XY_Plane_Rotation", 90) == 0) {
            stripped = stripped.with("AXIS", "\"Southing\"", "SOUTH").with("AXIS", "\"Westing\"", "WEST");
        } else if (projection != null && projection.name().endsWith("South_Orientated")) {
            stripped = stripped.with("AXIS", "\"Westing\"", "WEST").with("AXIS", "\"Southing\"", "SOUTH");
        } else if (wkt.keyword().equals("LOCAL_CS")) {
            return local(stripped);
        }
        return stripped;
    }

    /** GeoTools expects the meridian of Paris in the CRS's own unit. */
    private static Wkt withParisInUnit(Wkt wkt) {
        Wkt unit = wkt.find("UNIT");
        List<Wkt> children = new ArrayList<>();
        for (Wkt child : wkt.children()) {
            if (unit != null && child.keyword().equals("PRIMEM") && Geographic.isParis(child.number(1))) {
                String longitude = String.valueOf(Math.toRadians(child.number(1)) / unit.number(1));
                children.add(new Wkt("PRIMEM", List.of(child.words().get(0), longitude), List.of()));
            } else {
                children.add(child);
            }
        }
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
