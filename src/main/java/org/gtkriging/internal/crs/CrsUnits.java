package org.gtkriging.internal.crs;

import javax.measure.Quantity;
import javax.measure.Unit;
import javax.measure.quantity.Angle;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.PrimeMeridian;
import org.jspecify.annotations.Nullable;

/** The linear or angular unit of a CRS's coordinates, and the wrapping of longitudes. */
public final class CrsUnits {
    private CrsUnits() {}

    /** The size of a unit in metres, or in radians for an angle. */
    public static <Q extends Quantity<Q>> double size(Unit<Q> unit) {
        return unit.getConverterTo(unit.getSystemUnit()).convert(1.0);
    }

    /** A prime meridian's longitude in radians. Some are given in degrees, minutes and seconds, which have no size. */
    static double fromGreenwich(GeographicCRS crs) {
        PrimeMeridian meridian = crs.getDatum().getPrimeMeridian();
        Unit<Angle> unit = meridian.getAngularUnit();
        return unit.getConverterTo(unit.getSystemUnit()).convert(meridian.getGreenwichLongitude());
    }

    /** Metres in one unit of a projected or local CRS. */
    public static double metres(CoordinateReferenceSystem crs) {
        return size(crs.getCoordinateSystem().getAxis(0).getUnit());
    }

    /** A whole turn in the unit of a geographic CRS: 360 degrees or 400 grads. Otherwise 0. */
    public static double turn(@Nullable CoordinateReferenceSystem crs) {
        if (!(crs instanceof GeographicCRS)) {
            return 0;
        }
        double turn = 2 * Math.PI / size(crs.getCoordinateSystem().getAxis(0).getUnit());
        // Files give the size of a degree to a few digits only.
        return Math.abs(turn - Math.rint(turn)) < 1e-3 ? Math.rint(turn) : turn;
    }

    public static String symbol(CoordinateReferenceSystem crs) {
        if (crs instanceof GeographicCRS) {
            return turn(crs) == 400 ? "grad" : "deg";
        }
        double metres = metres(crs);
        return metres == 1 ? "m" : Math.abs(metres / 0.3048 - 1) < 1e-5 ? "ft" : "map units";
    }

    /** A twentieth of a millimetre on the ground, in the CRS's unit. */
    public static double negligible(@Nullable CoordinateReferenceSystem crs) {
        return crs instanceof GeographicCRS ? 5e-5 / 4e7 * turn(crs) : 5e-5;
    }

    /** The longitude, moved by whole turns to within half a turn of {@code middle}. A turn of 0 moves nothing. */
    public static double wrap(double longitude, double middle, double turn) {
        if (turn == 0 || Math.abs(longitude - middle) <= turn / 2) {
            return longitude;
        }
        return longitude - turn * Math.rint((longitude - middle) / turn);
    }

    public static double[] wrap(double[] longitudes, double middle, double turn) {
        if (turn == 0) {
            return longitudes;
        }
        double[] wrapped = new double[longitudes.length];
        for (int i = 0; i < wrapped.length; i++) {
            wrapped[i] = wrap(longitudes[i], middle, turn);
        }
        return wrapped;
    }
}
