package org.gtkriging.geo;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.metadata.Identifier;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystem;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.util.InternationalString;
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
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Coordinate reference systems from codes and text. Those made here are two-dimensional and have GDAL's axis order:
 * x is easting or longitude, whatever the authority says, while axes that point south and west keep their order.
 * A CRS object from elsewhere is taken at its word: if it has latitude first, so have its coordinates.
 */
public final class Crs {
    /** A bare number, EPSG:n, a URN or a URL; of a compound code, the first part. */
    private static final Pattern EPSG_CODE =
            Pattern.compile("(?:(?:urn:[a-z:,-]*|https?://\\S*?/|\\+init=)?epsg(?:\\.xml#|[:/ ]+(?:[\\d.]*[:/])??))?"
                    + "(\\d{1,9})(?:\\+(?:epsg:)?\\d+|,crs:.*)?");

    private static final Pattern LONGITUDE_LATITUDE = Pattern.compile("(?:.*[:/])?(?:crs:?84h?|wgs ?84)");

    private Crs() {}

    /** The CRS with a code such as {@code EPSG:5514}, {@code 5514}, a URN or a URL; well-known text is read too. */
    public static CoordinateReferenceSystem decode(String code) {
        if (code.indexOf('[') > 0) {
            return fromWkt(code, new Warnings());
        }
        String text = code.strip().toLowerCase(Locale.ROOT);
        Matcher epsg = EPSG_CODE.matcher(text);
        try {
            if (epsg.matches()) {
                return byEpsgCode(Integer.parseInt(epsg.group(1)));
            }
            if (LONGITUDE_LATITUDE.matcher(text).matches()) {
                return byEpsgCode(4326);
            }
            String other = text.replaceFirst("^urn:ogc:def:crs:(\\w+):[\\d.]*:", "$1:");
            CrsFaults.checkCode(other);
            return eastFirst(CRS.decode(other, true));
        } catch (FactoryException | IllegalArgumentException e) {
            throw new Refusal(
                    "The CRS '" + code + "' is unknown, or uses a projection that GeoTools lacks. Give an EPSG code"
                            + " such as EPSG:32633, or the text of a .prj file.",
                    e);
        }
    }

    /** The CRS that a .prj file or other well-known text describes: the standard one, where it is that unchanged. */
    public static CoordinateReferenceSystem fromWkt(String text, Warnings warnings) {
        return PrjText.read(text, warnings);
    }

    /** Such as {@code EPSG:32633 (WGS 84 / UTM zone 33N)}. */
    public static String name(@Nullable CoordinateReferenceSystem crs) {
        if (crs == null) {
            return "no CRS";
        }
        Integer code = epsgCode(crs);
        String name = crs.getName().getCode();
        return code == null ? name : "EPSG:" + code + " (" + name + ")";
    }

    /** The EPSG code that the CRS carries. Nothing is searched for. */
    public static @Nullable Integer epsgCode(IdentifiedObject crs) {
        for (Identifier identifier : crs.getIdentifiers()) {
            if (identifier.getAuthority() != null && identifier.getCode().matches("\\d{1,9}")) {
                for (Identifier authority : identifier.getAuthority().getIdentifiers()) {
                    if (authority.getCode().equalsIgnoreCase("EPSG")) {
                        return Integer.valueOf(identifier.getCode());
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
        if (a == null || b == null) {
            return a == null && b == null;
        }
        return a.equals(b) || CRS.equalsIgnoreMetadata(a, b);
    }

    /** Whether the CRS is one of GeoTools' stand-ins for plain numbers, such as EPSG:404000. */
    public static boolean isPlain(CoordinateReferenceSystem crs) {
        return crs instanceof DefaultEngineeringCRS local
                && (local.isWildcard() || local.getDatum().equals(DefaultEngineeringDatum.UNKNOWN));
    }

    /** Well-known text that GDAL reads as this CRS: the text that it came from, if that named no standard CRS. */
    public static String wkt(CoordinateReferenceSystem crs) {
        InternationalString remarks = crs.getRemarks();
        Wkt original = remarks == null ? null : Wkt.parse(remarks.toString());
        if (original != null && original.keyword().endsWith("CS")) {
            return original.toString();
        }
        return crs instanceof Formattable text ? text.toWKT(Formattable.SINGLE_LINE, false) : crs.toWKT();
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

    /** The horizontal part of the CRS, in GDAL's axis order. */
    public static CoordinateReferenceSystem eastFirst(CoordinateReferenceSystem crs) {
        CoordinateReferenceSystem flat = horizontal(crs);
        return isNorthFirst(flat) ? swapped(flat) : flat;
    }

    /** The horizontal part of a 3-D or compound CRS, in its own axis order. */
    public static CoordinateReferenceSystem horizontal(CoordinateReferenceSystem crs) {
        if (crs instanceof CompoundCRS compound) {
            return horizontal(compound.getCoordinateReferenceSystems().get(0));
        }
        CoordinateSystem axes = crs.getCoordinateSystem();
        if (axes.getDimension() == 2) {
            return crs;
        }
        if (crs instanceof GeographicCRS geographic) {
            CoordinateReferenceSystem standard = PrjText.byName(crs.getName().getCode());
            if (standard != null) {
                return isNorthFirst(crs) ? swapped(standard) : standard;
            }
            return new DefaultGeographicCRS(
                    crs.getName().getCode(),
                    geographic.getDatum(),
                    new DefaultEllipsoidalCS("Ellipsoidal", axes.getAxis(0), axes.getAxis(1)));
        }
        throw new Refusal(
                "The CRS " + name(crs) + " is not that of a map: it is neither projected nor"
                        + " longitude/latitude. Name another, or treat the coordinates as plain numbers with --input-crs none.");
    }

    static CoordinateReferenceSystem byEpsgCode(int code) throws FactoryException {
        CoordinateReferenceSystem common = Wgs84.byEpsgCode(code);
        if (common != null) {
            return common;
        }
        CoordinateReferenceSystem crs = horizontal(CRS.decode("EPSG:" + code, true));
        if (crs.getCoordinateSystem().getAxis(0).getDirection().equals(AxisDirection.EAST)
                && crs.getCoordinateSystem().getAxis(1).getDirection().equals(AxisDirection.NORTH)) {
            return crs;
        }
        // GeoTools reorders more than GDAL does. A URN gives the authority's order under any global setting.
        return eastFirst(CRS.decode("urn:ogc:def:crs:EPSG::" + code));
    }

    private static CoordinateReferenceSystem swapped(CoordinateReferenceSystem crs) {
        Map<String, Object> properties = new HashMap<>();
        properties.put(IdentifiedObject.NAME_KEY, crs.getName());
        properties.put(IdentifiedObject.IDENTIFIERS_KEY, crs.getIdentifiers().toArray(new ReferenceIdentifier[0]));
        properties.put(CoordinateReferenceSystem.DOMAIN_OF_VALIDITY_KEY, crs.getDomainOfValidity());
        CoordinateSystemAxis x = crs.getCoordinateSystem().getAxis(1);
        CoordinateSystemAxis y = crs.getCoordinateSystem().getAxis(0);
        if (crs instanceof GeographicCRS geographic) {
            return new DefaultGeographicCRS(
                    properties, geographic.getDatum(), new DefaultEllipsoidalCS("Ellipsoidal", x, y));
        }
        if (crs instanceof ProjectedCRS projected) {
            MathTransform projection = ConcatenatedTransform.create(
                    projected.getConversionFromBase().getMathTransform(), new AffineTransform2D(0, 1, 1, 0, 0, 0));
            return new DefaultProjectedCRS(
                    properties,
                    projected.getConversionFromBase(),
                    projected.getBaseCRS(),
                    projection,
                    new DefaultCartesianCS("Cartesian", x, y));
        }
        return crs;
    }
}
