package org.gtkriging.internal.crs.definition;

import java.util.List;
import java.util.stream.Stream;

/**
 * The parts of a longitude/latitude CRS, whatever notation gave them.
 *
 * @param major the ellipsoid's semi-major axis in metres
 * @param inverseFlattening 0 or infinite for a sphere
 * @param toWgs84 none, three or seven numbers: metres, arc seconds as a position vector, and parts per million
 * @param meridian in degrees east of Greenwich
 */
public record Geographic(
        String name, String datum, double major, double inverseFlattening, List<Double> toWgs84, double meridian) {
    public static final double DEGREE = Math.PI / 180;

    /** The degrees in a unit of so many radians, which files give to a few digits only. */
    static double degrees(double radians) {
        double degrees = Math.toDegrees(radians);
        return Math.abs(degrees - 1) < 1e-6 ? 1 : Math.abs(degrees - 0.9) < 1e-6 ? 0.9 : degrees;
    }

    /** GDAL and ESRI give the meridian of Paris in degrees even where the unit is the grad. */
    public static boolean isParis(double meridian) {
        return Math.abs(meridian - 2.3372) < 1e-3;
    }

    /** EPSG numbers the older datums 2000 above their longitude/latitude. 0 for the others. */
    public static int codeOfDatum(int datum) {
        return datum / 1000 == 6 ? datum - 2000 : 0;
    }

    /** With coordinates in a unit of so many radians. */
    public Wkt wkt(double radians) {
        double flattening = Double.isInfinite(inverseFlattening) ? 0 : inverseFlattening;
        Wkt earth = Wkt.of("DATUM", datum, Wkt.of("SPHEROID", "unnamed", major, flattening));
        if (!toWgs84.isEmpty()) {
            Stream<Double> seven =
                    Stream.concat(toWgs84.stream(), Stream.generate(() -> 0.0)).limit(7);
            earth = earth.with("TOWGS84", seven.map(String::valueOf).toArray(String[]::new));
        }
        return Wkt.of(
                "GEOGCS",
                name,
                earth,
                Wkt.of("PRIMEM", meridian == 0 ? "Greenwich" : isParis(meridian) ? "Paris" : "unnamed", meridian),
                Wkt.of(
                        "UNIT",
                        degrees(radians) == 1 ? "degree" : degrees(radians) == 0.9 ? "grad" : "unnamed",
                        radians));
    }
}
