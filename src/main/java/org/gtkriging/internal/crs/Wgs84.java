package org.gtkriging.internal.crs;

import java.util.HashMap;
import java.util.Map;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.metadata.iso.citation.Citations;
import org.geotools.metadata.iso.extent.ExtentImpl;
import org.geotools.metadata.iso.extent.GeographicBoundingBoxImpl;
import org.geotools.referencing.NamedIdentifier;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.crs.DefaultProjectedCRS;
import org.geotools.referencing.cs.DefaultCartesianCS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.datum.DefaultEllipsoid;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.geotools.referencing.datum.DefaultPrimeMeridian;
import org.geotools.referencing.operation.projection.TransverseMercator;
import org.jspecify.annotations.Nullable;

/**
 * EPSG:4326 and the 120 UTM zones on WGS 84, built without the EPSG database, which takes as long to start as a million
 * cells take to krige. CrsTest checks that they equal those of the database.
 */
final class Wgs84 {
    private static final GeographicCRS LONGITUDE_LATITUDE = new DefaultGeographicCRS(
            properties("WGS 84", 4326, new GeographicBoundingBoxImpl(-180, 180, -90, 90)),
            datum(),
            DefaultEllipsoidalCS.GEODETIC_2D);

    private Wgs84() {}

    static @Nullable CoordinateReferenceSystem byEpsgCode(int code) {
        int zone = code % 100;
        if ((code / 100 == 326 || code / 100 == 327) && zone >= 1 && zone <= 60) {
            return utm(code, zone, code / 100 == 326);
        }
        return code == 4326 ? LONGITUDE_LATITUDE : null;
    }

    private static CoordinateReferenceSystem utm(int code, int zone, boolean north) {
        double meridian = 6.0 * zone - 183;
        Utm method = new Utm();
        var area = new GeographicBoundingBoxImpl(meridian - 3, meridian + 3, north ? 0 : -80, north ? 84 : 0);
        Map<String, Object> named = properties("WGS 84 / UTM zone " + zone + (north ? "N" : "S"), code, area);
        MathTransform projection = method.projection(meridian, north);
        return new DefaultProjectedCRS(named, method, LONGITUDE_LATITUDE, projection, DefaultCartesianCS.PROJECTED);
    }

    private static DefaultGeodeticDatum datum() {
        Map<String, Object> properties = properties("World Geodetic System 1984", 6326, null);
        // GeoTools tells datums apart by their names, and this one goes by many.
        properties.put(IdentifiedObject.ALIAS_KEY, new String[] {"WGS84", "WGS 84", "WGS_1984", "D_WGS_1984"});
        Ellipsoid shape = DefaultEllipsoid.WGS84;
        Ellipsoid named = DefaultEllipsoid.createFlattenedSphere(
                properties("WGS 84", 7030, null),
                shape.getSemiMajorAxis(),
                shape.getInverseFlattening(),
                shape.getAxisUnit());
        return new DefaultGeodeticDatum(properties, named, DefaultPrimeMeridian.GREENWICH);
    }

    private static Map<String, Object> properties(String name, int code, @Nullable GeographicBoundingBoxImpl area) {
        Map<String, Object> properties = new HashMap<>();
        properties.put(IdentifiedObject.NAME_KEY, new NamedIdentifier(Citations.EPSG, name));
        properties.put(IdentifiedObject.IDENTIFIERS_KEY, new NamedIdentifier(Citations.EPSG, String.valueOf(code)));
        if (area != null) {
            ExtentImpl extent = new ExtentImpl();
            extent.getGeographicElements().add(area);
            properties.put(CoordinateReferenceSystem.DOMAIN_OF_VALIDITY_KEY, extent.unmodifiable());
        }
        return properties;
    }

    /** Reaches the projection without a factory, which would first load all the others. */
    private static final class Utm extends TransverseMercator.Provider {
        private static final long serialVersionUID = 1L;

        MathTransform projection(double meridian, boolean north) {
            ParameterValueGroup values = getParameters().createValue();
            values.parameter("semi_major").setValue(DefaultEllipsoid.WGS84.getSemiMajorAxis());
            values.parameter("semi_minor").setValue(DefaultEllipsoid.WGS84.getSemiMinorAxis());
            values.parameter("central_meridian").setValue(meridian);
            values.parameter("scale_factor").setValue(0.9996);
            values.parameter("false_easting").setValue(500_000.0);
            values.parameter("false_northing").setValue(north ? 0 : 10_000_000.0);
            return createMathTransform(values);
        }
    }
}
