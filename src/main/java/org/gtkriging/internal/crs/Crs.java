package org.gtkriging.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.metadata.Identifier;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystem;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.crs.DefaultProjectedCRS;
import org.geotools.referencing.cs.DefaultCartesianCS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.datum.DefaultEngineeringDatum;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.geotools.referencing.wkt.Formattable;
import org.gtkriging.internal.crs.definition.ArcInfoPrj;
import org.gtkriging.internal.crs.definition.LengthUnit;
import org.gtkriging.internal.crs.definition.ProjString;
import org.gtkriging.internal.crs.definition.Wkt;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Coordinate reference systems from codes and text. Those made here are two-dimensional and have GDAL's axis order:
 * x is easting or longitude, whatever the authority says, while axes that point south and west keep their order.
 * A CRS object from elsewhere is taken at its word: if it has latitude first, so have its coordinates.
 *
 * <p>A compound CRS is two-dimensional too: its horizontal part, with the {@link Heights} attached.
 */
public final class Crs {
    /** A bare number, EPSG:n, a URN or a URL; then perhaps the code of the heights. */
    private static final Pattern EPSG_CODE =
            Pattern.compile("(?:(?:urn:[a-z:,-]*|https?://\\S*?/|\\+init=)?epsg(?:\\.xml#|[:/ ]+(?:[\\d.]*[:/])??))?"
                    + "(\\d{1,9})(?:(?: ?\\+ ?(?:epsg:)?|,crs:epsg:[\\d.]*:)(\\d{1,9}))?");

    private static final Pattern LONGITUDE_LATITUDE = Pattern.compile("(?:.*[:/])?(?:crs:?84h?|wgs ?84)");

    /** GeoTools also files ESRI's higher codes under EPSG, where no other program finds them. */
    public static final int LAST_EPSG_CODE = 32_767;

    private Crs() {}

    /** The CRS with a code such as {@code EPSG:5514}, {@code 5514}, a URN or a URL; or of well-known text or a PROJ string. */
    public static CoordinateReferenceSystem decode(String code) {
        if (code.indexOf('[') > 0 || ProjString.matches(code)) {
            return fromText(code, new Warnings());
        }
        String text = code.strip().toLowerCase(Locale.ROOT);
        Matcher epsg = EPSG_CODE.matcher(text);
        try {
            if (epsg.matches()) {
                CoordinateReferenceSystem crs = byCode(Integer.parseInt(epsg.group(1)));
                return epsg.group(2) == null ? crs : withHeights(crs, heights(epsg.group(2), code));
            }
            if (LONGITUDE_LATITUDE.matcher(text).matches()) {
                return byEpsgCode(4326);
            }
            String other = text.replaceFirst("^urn:ogc:def:crs:(\\w+):[\\d.]*:", "$1:");
            return other.matches("esri:\\d{1,9}")
                    ? EsriCodes.decode(Integer.parseInt(other.substring("esri:".length())))
                    : eastFirst(CRS.decode(other, true));
        } catch (FactoryException | IllegalArgumentException e) {
            throw new Refusal("invalid-crs.unknown-code", code).causedBy(e);
        }
    }

    private static @Nullable Heights heights(String number, String code) throws FactoryException {
        CoordinateReferenceSystem vertical = CRS.decode("EPSG:" + number);
        // PROJ takes a longitude/latitude in this place for heights above its ellipsoid.
        if (!(vertical instanceof VerticalCRS || vertical instanceof GeographicCRS)) {
            throw new Refusal("invalid-crs.unknown-code", code);
        }
        return heights(vertical);
    }

    /** The CRS that a .prj file or other well-known text describes: the standard one, where it is that unchanged. */
    public static CoordinateReferenceSystem fromWkt(String text, Warnings warnings) {
        Wkt wkt = Wkt.parse(text);
        if (wkt == null) {
            throw new Refusal("invalid-crs.not-wkt");
        }
        return PrjReader.read(wkt, warnings);
    }

    /** The CRS in a file's own words, in any notation. */
    public static CoordinateReferenceSystem fromText(String text, Warnings warnings) {
        if (ArcInfoPrj.matches(text)) {
            return fromText(ArcInfoPrj.translate(text), warnings);
        }
        if (ProjString.matches(text) && text.indexOf('[') < 0) {
            return PrjReader.read(ProjString.translate(text), warnings);
        }
        return text.matches("(?i)\\s*(EPSG|ESRI):[\\d+]+\\s*") ? decode(text) : fromWkt(text, warnings);
    }

    /** Such as {@code EPSG:32633 (WGS 84 / UTM zone 33N)}. */
    public static String name(@Nullable CoordinateReferenceSystem crs) {
        if (crs == null) {
            return "no CRS";
        }
        Integer code = epsgCode(crs);
        String name = crs.getName().getCode();
        Heights heights = CrsNotes.of(crs).heights();
        return (code == null ? name : "EPSG:" + code + " (" + name + ")")
                + (heights == null ? "" : " + " + heights.name());
    }

    /** The EPSG code that the CRS carries. Nothing is searched for. */
    public static @Nullable Integer epsgCode(IdentifiedObject crs) {
        for (Identifier identifier : crs.getIdentifiers()) {
            if (identifier.getAuthority() != null && identifier.getCode().matches("\\d{1,9}")) {
                for (Identifier authority : identifier.getAuthority().getIdentifiers()) {
                    if (authority.getCode().equalsIgnoreCase("EPSG")) {
                        int code = Integer.parseInt(identifier.getCode());
                        return code <= LAST_EPSG_CODE ? code : null;
                    }
                }
            }
        }
        return null;
    }

    /** Starts loading GeoTools' referencing classes on a daemon thread, so that it overlaps with other work. */
    public static void preload() {
        Thread loader = new Thread(() -> decode("EPSG:32633"), "gt-kriging-crs");
        loader.setDaemon(true);
        // The first real look-up meets the same failure, and reports it.
        loader.setUncaughtExceptionHandler((thread, failure) -> {});
        loader.start();
    }

    /** Whether coordinates in one are, as they stand, coordinates in the other. */
    public static boolean same(@Nullable CoordinateReferenceSystem a, @Nullable CoordinateReferenceSystem b) {
        return Objects.equals(a, b)
                || (a != null && b != null && CRS.equalsIgnoreMetadata(a, b) && !OwnShift.differ(a, b));
    }

    /** Whether the CRS is one of GeoTools' stand-ins for plain numbers, such as EPSG:404000. */
    public static boolean isPlain(CoordinateReferenceSystem crs) {
        return crs instanceof DefaultEngineeringCRS local
                && (local.isWildcard() || local.getDatum().equals(DefaultEngineeringDatum.UNKNOWN));
    }

    /** Well-known text that GDAL reads as this CRS: the text that it came from, if that named no standard CRS. */
    public static String wkt(CoordinateReferenceSystem crs) {
        CrsNotes notes = CrsNotes.of(crs);
        String own = notes.definition() != null
                ? notes.definition().toString()
                : crs instanceof Formattable text ? forGdal(text.toWKT(Formattable.SINGLE_LINE, false)) : crs.toWKT();
        Heights heights = notes.heights();
        return heights == null
                ? own
                : Wkt.of(
                                "COMPD_CS",
                                crs.getName().getCode() + " + " + heights.name(),
                                Objects.requireNonNull(Wkt.parse(own)),
                                heights.wkt())
                        .toString();
    }

    private static String forGdal(String wkt) {
        return wkt.replace("CT_Equidistant_Conic", "Equidistant_Conic")
                .replace("PROJECTION[\"World_Van_der", "PROJECTION[\"Van_der");
    }

    /** What {@link #decode} reads back as this CRS: its code, if that says all. */
    public static String text(CoordinateReferenceSystem crs) {
        Integer code = epsgCode(crs);
        return code != null && CrsNotes.of(crs).equals(CrsNotes.NONE) ? "EPSG:" + code : wkt(crs);
    }

    /** The vertical part of a compound CRS, or null. */
    public static @Nullable Heights heights(@Nullable CoordinateReferenceSystem crs) {
        VerticalCRS vertical =
                crs instanceof CompoundCRS || crs instanceof VerticalCRS ? CRS.getVerticalCRS(crs) : null;
        return vertical != null
                ? Heights.of(vertical)
                : crs == null ? null : CrsNotes.of(crs).heights();
    }

    /** The horizontal part of the CRS with these heights. Those that tell nothing but its own unit are left off. */
    public static CoordinateReferenceSystem withHeights(CoordinateReferenceSystem crs, @Nullable Heights heights) {
        CoordinateReferenceSystem flat = horizontal(crs);
        double unit = flat instanceof GeographicCRS ? 1 : CrsUnits.metres(flat);
        return heights == null || (!heights.hasDatum() && LengthUnit.same(heights.metres(), unit))
                ? flat
                : new CrsNotes(CrsNotes.of(flat).definition(), heights).on(flat);
    }

    /** The same projection from the same origin, with coordinates in a unit of so many metres. */
    public static CoordinateReferenceSystem inUnit(CoordinateReferenceSystem crs, double metres) {
        if (!(crs instanceof ProjectedCRS) || !(metres > 0) || LengthUnit.same(metres, CrsUnits.metres(crs))) {
            return crs;
        }
        Wkt own = Objects.requireNonNull(Wkt.parse(wkt(horizontal(crs))));
        Wkt unit = LengthUnit.wkt(metres);
        List<Wkt> parts = new ArrayList<>();
        for (Wkt part : own.withCode(0)
                .without(node -> node.keyword().equals("TOWGS84"))
                .children()) {
            if (part.keyword().equals("PARAMETER") && part.name().startsWith("false_")) {
                parts.add(Wkt.of("PARAMETER", part.name(), part.number(1) * CrsUnits.metres(crs) / metres));
            } else {
                parts.add(part.keyword().equals("UNIT") ? unit : part);
            }
        }
        Wkt changed = Wkt.of("PROJCS", own.name() + " in " + unit.name(), parts.toArray());
        return withHeights(fromWkt(changed.toString(), new Warnings()), heights(crs));
    }

    /** Whether the CRS has latitude or northing first, so that GDAL and QGIS would swap its coordinates. */
    public static boolean isNorthFirst(CoordinateReferenceSystem crs) {
        CoordinateSystem axes = crs.getCoordinateSystem();
        if (axes.getDimension() < 2) {
            return false;
        }
        CoordinateSystemAxis first = axes.getAxis(0);
        if (first.getDirection().equals(AxisDirection.NORTH)) {
            return axes.getAxis(1).getDirection().equals(AxisDirection.EAST);
        }
        // Polar axes run along meridians, and only their names tell them apart.
        return first.getDirection().name().toLowerCase(Locale.ROOT).contains("along")
                && first.getName().getCode().equalsIgnoreCase("northing");
    }

    /** The CRS in two dimensions, with its heights, and in GDAL's axis order. */
    public static CoordinateReferenceSystem eastFirst(CoordinateReferenceSystem crs) {
        CoordinateReferenceSystem flat = horizontal(crs);
        Heights heights = heights(crs);
        flat = isNorthFirst(flat) ? swapped(flat) : flat;
        return heights == null ? flat : withHeights(flat, heights);
    }

    /** The horizontal part of a 3-D or compound CRS, without heights, in its own axis order. */
    public static CoordinateReferenceSystem horizontal(CoordinateReferenceSystem crs) {
        if (crs instanceof CompoundCRS compound) {
            return horizontal(compound.getCoordinateReferenceSystems().get(0));
        }
        CoordinateSystem axes = crs.getCoordinateSystem();
        if (axes.getDimension() == 2) {
            CrsNotes notes = CrsNotes.of(crs);
            return notes.heights() == null ? crs : new CrsNotes(notes.definition(), null).on(crs);
        }
        if (crs instanceof GeographicCRS geographic) {
            CoordinateReferenceSystem standard = PrjReader.byName(crs.getName().getCode());
            if (standard != null) {
                return isNorthFirst(crs) ? swapped(standard) : standard;
            }
            var flat = new DefaultEllipsoidalCS("Ellipsoidal", axes.getAxis(0), axes.getAxis(1));
            return new DefaultGeographicCRS(crs.getName().getCode(), geographic.getDatum(), flat);
        }
        throw new Refusal("invalid-crs.not-horizontal", name(crs));
    }

    /** Users and files put either authority's name before the other's numbers. */
    private static CoordinateReferenceSystem byCode(int code) throws FactoryException {
        return code <= LAST_EPSG_CODE ? byEpsgCode(code) : EsriCodes.decode(code);
    }

    static CoordinateReferenceSystem byEpsgCode(int code) throws FactoryException {
        CoordinateReferenceSystem common = Wgs84.byEpsgCode(code);
        if (common != null) {
            return common;
        }
        CoordinateReferenceSystem whole = CRS.decode("EPSG:" + code, true);
        CoordinateReferenceSystem crs = horizontal(whole);
        if (crs.getCoordinateSystem().getAxis(0).getDirection().equals(AxisDirection.EAST)
                && crs.getCoordinateSystem().getAxis(1).getDirection().equals(AxisDirection.NORTH)) {
            return withHeights(crs, heights(whole));
        }
        // GeoTools reorders more than GDAL does. A URN gives the authority's order under any global setting.
        return eastFirst(CRS.decode("urn:ogc:def:crs:EPSG::" + code));
    }

    private static CoordinateReferenceSystem swapped(CoordinateReferenceSystem crs) {
        Map<String, Object> properties = CrsNotes.of(crs).properties(crs);
        CoordinateSystemAxis x = crs.getCoordinateSystem().getAxis(1);
        CoordinateSystemAxis y = crs.getCoordinateSystem().getAxis(0);
        if (crs instanceof GeographicCRS geographic) {
            return new DefaultGeographicCRS(
                    properties, geographic.getDatum(), new DefaultEllipsoidalCS("Ellipsoidal", x, y));
        }
        if (crs instanceof ProjectedCRS projected) {
            var method = projected.getConversionFromBase();
            MathTransform swap = new AffineTransform2D(0, 1, 1, 0, 0, 0);
            MathTransform projection = ConcatenatedTransform.create(method.getMathTransform(), swap);
            var axes = new DefaultCartesianCS("Cartesian", x, y);
            return new DefaultProjectedCRS(properties, method, projected.getBaseCRS(), projection, axes);
        }
        return crs;
    }
}
