package org.gtkriging.internal.crs;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.Ellipsoid;

/**
 * Geodesy on the ellipsoid of a projected or geographic CRS: geocentric positions, tangent planes and the projection's
 * local scale. It stays on the CRS's own datum.
 */
public final class CrsEllipsoid {
    private final Reprojection toBase;
    private final Reprojection fromBase;
    private final int longitudeAxis;
    private final double turn;
    private final double semiMajor;
    private final double eccentricitySquared;
    /** About ten metres, in the CRS's unit. */
    private final double step;

    public CrsEllipsoid(CoordinateReferenceSystem crs) {
        GeographicCRS base = (GeographicCRS) Reprojection.base(crs);
        toBase = Reprojection.internal(crs, base);
        fromBase = Reprojection.internal(base, crs);
        longitudeAxis = Crs.isNorthFirst(base) ? 1 : 0;
        turn = CrsUnits.turn(base);
        Ellipsoid ellipsoid = base.getDatum().getEllipsoid();
        semiMajor = ellipsoid.getSemiMajorAxis() * CrsUnits.size(ellipsoid.getAxisUnit());
        double axisRatio = ellipsoid.getSemiMinorAxis() / ellipsoid.getSemiMajorAxis();
        eccentricitySquared = 1 - axisRatio * axisRatio;
        step = crs instanceof GeographicCRS ? turn / 4e6 : 10 / CrsUnits.metres(crs);
    }

    /** Geocentric X, Y and Z in metres of coordinates in the CRS; NaN for what is not on the ellipsoid. */
    double[][] geocentric(double[][] coordinates) {
        double[][] angles = toBase.apply(coordinates);
        int count = angles[0].length;
        double[][] xyz = new double[3][count];
        for (int i = 0; i < count; i++) {
            double longitude = CrsUnits.wrap(angles[longitudeAxis][i], 0, turn);
            double latitude = angles[1 - longitudeAxis][i];
            // Each location has one position: 180 east is 180 west, and all meridians meet at a pole.
            double lambda = (longitude == -turn / 2 ? 0.5 : longitude / turn) * 2 * Math.PI;
            double phi = Math.abs(latitude) <= turn / 4 * (1 + 1e-12) ? latitude / turn * 2 * Math.PI : Double.NaN;
            double sin = Math.sin(phi);
            double normal = primeVerticalRadius(sin);
            double fromAxis = Math.abs(latitude) == turn / 4 ? 0 : normal * Math.cos(phi);
            xyz[0][i] = fromAxis * Math.cos(lambda);
            xyz[1][i] = fromAxis * Math.sin(lambda);
            xyz[2][i] = normal * (1 - eccentricitySquared) * sin;
        }
        return xyz;
    }

    /** The tangent plane where the line from the Earth's centre through a position meets the ellipsoid. */
    Horizon horizon(double x, double y, double z) {
        double longitude = Math.atan2(y, x);
        double latitude = Math.atan2(z, (1 - eccentricitySquared) * Math.hypot(x, y));
        double sin = Math.sin(latitude);
        double cos = Math.cos(latitude);
        double sinLon = Math.sin(longitude);
        double cosLon = Math.cos(longitude);
        double normal = primeVerticalRadius(sin);
        return new Horizon(
                new double[] {normal * cos * cosLon, normal * cos * sinLon, normal * (1 - eccentricitySquared) * sin},
                new double[] {-sinLon, cosLon, 0},
                new double[] {-sin * cosLon, -sin * sinLon, cos},
                new double[] {cos * cosLon, cos * sinLon, sin},
                latitude,
                normal * normal / semiMajor * Math.sqrt(1 - eccentricitySquared));
    }

    /** For each location in turn, the coordinates of the locations that lie so many metres east and north of it. */
    double[][] around(double[][] coordinates, double[] east, double[] north) {
        double[][] xyz = geocentric(coordinates);
        double[][] angles = new double[2][xyz[0].length * east.length];
        for (int i = 0; i < xyz[0].length; i++) {
            Horizon horizon = horizon(xyz[0][i], xyz[1][i], xyz[2][i]);
            for (int j = 0; j < east.length; j++) {
                double[] p = horizon.travel(east[j], north[j]);
                double fromAxis = (1 - eccentricitySquared) * Math.sqrt(p[0] * p[0] + p[1] * p[1]);
                angles[longitudeAxis][i * east.length + j] = Math.atan2(p[1], p[0]) / (2 * Math.PI) * turn;
                angles[1 - longitudeAxis][i * east.length + j] = Math.atan2(p[2], fromAxis) / (2 * Math.PI) * turn;
            }
        }
        return fromBase.apply(angles);
    }

    /** The local scale at a location, by central differences; NaN off the ellipsoid. */
    public Scale scale(double x, double y) {
        double[][] p = geocentric(new double[][] {{x + step, x - step, x, x}, {y, y, y + step, y - step}});
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (double[] axis : p) {
            double alongX = (axis[0] - axis[1]) / (2 * step);
            double alongY = (axis[2] - axis[3]) / (2 * step);
            xx += alongX * alongX;
            yy += alongY * alongY;
            xy += alongX * alongY;
        }
        double spread = Math.hypot((xx - yy) / 2, xy);
        return new Scale(
                Math.sqrt(xx),
                Math.sqrt(yy),
                Math.sqrt(Math.max(0, (xx + yy) / 2 - spread)),
                Math.sqrt((xx + yy) / 2 + spread));
    }

    private double primeVerticalRadius(double sinLatitude) {
        return semiMajor / Math.sqrt(1 - eccentricitySquared * sinLatitude * sinLatitude);
    }

    /** Metres on the ground for one unit of a CRS: along its axes, and at the extremes (Tissot's indicatrix). */
    public record Scale(double alongX, double alongY, double least, double most) {
        /** Planar distances pass up to this relative error: twice that at the edge of a UTM zone. */
        public static final double TOLERANCE = 0.002;

        /** The largest relative error of a map distance, where a unit is said to have so many metres. */
        public double error(double metres) {
            return Math.max(Math.abs(metres / least - 1), Math.abs(metres / most - 1));
        }

        public double area() {
            return least * most;
        }
    }

    /**
     * A location on the ellipsoid with its three directions, all geocentric.
     *
     * @param radius the mean radius of curvature, sqrt(M N)
     */
    record Horizon(double[] origin, double[] east, double[] north, double[] up, double latitude, double radius) {
        /** Turns geocentric columns into east, north and up from the origin, in place. */
        void localise(double[][] xyz) {
            for (int i = 0; i < xyz[0].length; i++) {
                double x = xyz[0][i] - origin[0];
                double y = xyz[1][i] - origin[1];
                double z = xyz[2][i] - origin[2];
                xyz[0][i] = east[0] * x + east[1] * y;
                xyz[1][i] = north[0] * x + north[1] * y + north[2] * z;
                xyz[2][i] = up[0] * x + up[1] * y + up[2] * z;
            }
        }

        /** Where a great circle of the osculating sphere leads. */
        double[] travel(double eastwards, double northwards) {
            double angle = Math.sqrt(eastwards * eastwards + northwards * northwards) / radius;
            double across = angle == 0 ? 1 : Math.sin(angle) / angle;
            double down = radius * (1 - Math.cos(angle));
            double[] position = new double[3];
            for (int i = 0; i < 3; i++) {
                position[i] = origin[i] + across * (eastwards * east[i] + northwards * north[i]) - down * up[i];
            }
            return position;
        }
    }
}
