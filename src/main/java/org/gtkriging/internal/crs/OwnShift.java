package org.gtkriging.internal.crs;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.datum.BursaWolfParameters;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.gtkriging.internal.crs.definition.Wkt;
import org.jspecify.annotations.Nullable;

/**
 * The shift to WGS 84 that a file gives for its datum, as TOWGS84. It takes the place of EPSG's on the way to another
 * datum, while coordinates on one standard datum are the same whatever shift their files give.
 */
final class OwnShift {
    private OwnShift() {}

    /** The seven numbers in the text of a CRS; none if it has none. */
    static List<Double> in(@Nullable Wkt crs) {
        Wkt geographic = crs == null || crs.keyword().equals("GEOGCS") ? crs : crs.find("GEOGCS");
        Wkt shift = geographic == null ? null : geographic.find("DATUM", "TOWGS84");
        return shift == null
                ? List.of()
                : IntStream.range(0, 7)
                        .mapToObj(i -> i < shift.words().size() ? shift.number(i) + 0.0 : 0)
                        .toList();
    }

    static List<Double> of(CoordinateReferenceSystem crs) {
        return in(CrsNotes.of(Reprojection.base(crs)).definition());
    }

    /** Whether the shifts tell two datums apart that have no code, and perhaps one name. */
    static boolean differ(CoordinateReferenceSystem a, CoordinateReferenceSystem b) {
        return Reprojection.base(a) instanceof GeographicCRS base
                && Crs.epsgCode(base.getDatum()) == null
                && !of(a).isEmpty()
                && !of(b).isEmpty()
                && !of(a).equals(of(b));
    }

    /** A standard CRS with the shift in its text. Zeros are what programs write when they know none. */
    static CoordinateReferenceSystem attach(CoordinateReferenceSystem standard, Wkt text) {
        if (in(text).stream().allMatch(number -> number == 0)) {
            return standard;
        }
        CrsNotes notes = new CrsNotes(text, null);
        return standard instanceof ProjectedCRS projected
                ? notes.on(projected, (GeographicCRS)
                        attach(projected.getBaseCRS(), Objects.requireNonNull(text.find("GEOGCS"))))
                : notes.on(standard);
    }

    /** The same longitude/latitude on a datum that GeoTools knows by nothing but its shift, if it has one. */
    static GeographicCRS applied(GeographicCRS crs) {
        List<Double> shift = of(crs);
        if (shift.isEmpty()) {
            return crs;
        }
        BursaWolfParameters helmert = new BursaWolfParameters(DefaultGeodeticDatum.WGS84);
        helmert.dx = shift.get(0);
        helmert.dy = shift.get(1);
        helmert.dz = shift.get(2);
        helmert.ex = shift.get(3);
        helmert.ey = shift.get(4);
        helmert.ez = shift.get(5);
        helmert.ppm = shift.get(6);
        // GeoTools compares only the letters and digits of names.
        String name = "shift "
                + shift.toString().replace("-", "minus").replace(".", "point").replace(",", "and");
        GeodeticDatum datum = crs.getDatum();
        Map<String, Object> properties =
                Map.of(IdentifiedObject.NAME_KEY, name, DefaultGeodeticDatum.BURSA_WOLF_KEY, helmert);
        return new DefaultGeographicCRS(
                name,
                new DefaultGeodeticDatum(properties, datum.getEllipsoid(), datum.getPrimeMeridian()),
                crs.getCoordinateSystem());
    }
}
