package org.gtkriging.geo;

import java.util.Arrays;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystem;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Length;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * The Euclidean space in which a set of points is kriged, and the way into it from any CRS.
 *
 * <p>It is either the CRS's plane, in metres with the axes pointing east and north, or geocentric space turned to the
 * horizon of the points' mean position; see {@link Frame}. A third coordinate is a height in the CRS's vertical unit,
 * or failing that its linear unit, or metres. Further coordinates pass unchanged. The order of the points has no
 * influence. Thread-safe.
 */
public final class Space {
    /** In metres: how far a point may miss itself on the way to longitude/latitude and back. */
    private static final double ROUND_TRIP = 100;

    private final @Nullable CoordinateReferenceSystem crs;
    private final Frame frame;
    private final Surface surface;
    private final double heightUnit;
    private final double[][] landmarks;

    private Space(@Nullable CoordinateReferenceSystem declared, Frame frame, Surface surface, double[][] landmarks) {
        this.crs = declared == null ? null : Crs.horizontal(declared);
        this.frame = frame;
        this.surface = surface;
        this.heightUnit = heightUnit(declared);
        this.landmarks = landmarks;
    }

    /** The space for points at {@code coordinates[axis][point]}, which are finite and in the CRS's axis order. */
    public static Space of(
            @Nullable CoordinateReferenceSystem crs, double[][] coordinates, DistanceKind kind, Warnings warnings) {
        return of(crs, coordinates, kind, null, warnings);
    }

    /**
     * The same for points of which these are only some, the outermost among them.
     *
     * @param sum the {@link #geocentricSum} of them all, or null to take these as all
     */
    public static Space of(
            @Nullable CoordinateReferenceSystem crs,
            double[][] coordinates,
            DistanceKind kind,
            double @Nullable [] sum,
            Warnings warnings) {
        int dimensions = coordinates.length;
        double[][] landmarks = Spread.landmarks(coordinates);
        CoordinateReferenceSystem map = crs == null || Crs.isPlain(crs) ? null : Crs.horizontal(crs);
        if (kind == DistanceKind.GEODESIC && (dimensions < 2 || !Reprojection.isOnEllipsoid(map))) {
            throw new Refusal("--distance geodesic needs two coordinates and a CRS that ties them to the Earth."
                    + " Name the CRS with --input-crs, or leave out --distance.");
        }
        if (map == null || (dimensions < 2 && map instanceof GeographicCRS)) {
            return new Space(null, Frame.flat(dimensions, Length.Unit.BARE), Plane.AS_GIVEN, landmarks);
        }
        if (dimensions >= 2 && Reprojection.isOnEllipsoid(map) && needsEllipsoid(map, landmarks, kind, warnings)) {
            if (CrsFaults.breaksDown(map, landmarks, ROUND_TRIP)) {
                warnings.add("Some points lie so far out that " + Crs.name(map) + " cannot place them on the Earth, so"
                        + " distances to them are wrong. Correct them, or name the right CRS with --input-crs.");
            }
            Globe globe = new Globe(map);
            double[] all = sum == null ? geocentricSum(map, coordinates) : sum;
            Curve curve = new Curve(globe, globe.horizon(all[0], all[1], all[2]));
            double radius = curve.horizon.radius();
            boolean global = Spread.range(curve.place(landmarks)[2])[0] < -radius;
            return new Space(crs, Frame.curved(dimensions, radius, curve.horizon.latitude(), global), curve, landmarks);
        }
        Length.Unit unit = map instanceof GeographicCRS ? Length.Unit.DEGREES : Length.Unit.METRES;
        return new Space(crs, Frame.flat(dimensions, unit), Plane.of(map, coordinates), landmarks);
    }

    public Frame frame() {
        return frame;
    }

    /** The horizontal CRS of the points, in the axis order that they came in. */
    public @Nullable CoordinateReferenceSystem crs() {
        return crs;
    }

    public boolean isGeodesic() {
        return frame.isCurved();
    }

    /**
     * The positions of coordinates in a CRS, null meaning the points' own. They are NaN where a place cannot be
     * brought into this space. Columns that need no change are shared, not copied.
     */
    public double[][] toAxes(double[][] coordinates, @Nullable CoordinateReferenceSystem from) {
        if (coordinates.length != frame.dimensions()) {
            throw new Refusal("The points have " + Numbers.count(frame.dimensions(), "coordinate") + ", but the places"
                    + " to estimate at have " + coordinates.length + ". Give both the same coordinates; see --coords.");
        }
        return placement(from).apply(coordinates);
    }

    /** Warns of positions, called such as "target", that are farther from the points than the points spread. */
    public void warnOfFar(double[][] axes, String noun, Warnings warnings) {
        long far = countFar(axes);
        if (far > 0) {
            warnings.add(Numbers.count(far, noun) + " of " + Numbers.count(axes[0].length)
                    + (far == 1 ? " lies" : " lie") + " far from all the points, where an estimate says little."
                    + " Check the CRS and the order of the coordinates: x is easting or longitude.");
        }
    }

    /** Warns if positions move between this space's CRS and another by a datum shift that is coarse at the points. */
    public void warnOfShift(@Nullable CoordinateReferenceSystem other, Warnings warnings) {
        if (landmarks.length >= 2 && landmarks[0].length > 0) {
            DatumShift.warnIfCoarse(crs, other, median(landmarks[0]), median(landmarks[1]), warnings);
        }
    }

    private static double median(double[] numbers) {
        return Arrays.stream(numbers).sorted().toArray()[numbers.length / 2];
    }

    long countFar(double[][] axes) {
        double[][] box =
                Arrays.stream(toAxes(landmarks, null)).map(Spread::range).toArray(double[][]::new);
        double squaredSpread = 0;
        for (double[] range : box) {
            squaredSpread += (range[1] - range[0]) * (range[1] - range[0]);
        }
        long far = 0;
        for (int i = 0; i < axes[0].length; i++) {
            double squaredGap = 0;
            for (int axis = 0; axis < box.length; axis++) {
                double gap = Math.max(0, Math.max(box[axis][0] - axes[axis][i], axes[axis][i] - box[axis][1]));
                squaredGap += gap * gap;
            }
            far += squaredGap > squaredSpread && squaredSpread > 0 ? 1 : 0;
        }
        return far;
    }

    double[][] landmarks() {
        return landmarks;
    }

    Placement placement(@Nullable CoordinateReferenceSystem from) {
        Reprojection reprojection = Reprojection.between(from, crs);
        double height = from == null || crs == null || reprojection.isIdentity() ? heightUnit : heightUnit(from);
        return coordinates -> {
            double[][] placed = surface.place(reprojection.apply(coordinates));
            double[][] axes = Arrays.copyOf(placed, frame.axisCount());
            for (int i = 2; i < coordinates.length; i++) {
                axes[placed.length + i - 2] = i == 2 ? scaled(coordinates[i], height) : coordinates[i];
            }
            return axes;
        };
    }

    /** For each place in this space's CRS, the first two coordinates of the places at these offsets from it. */
    double[][] around(double[][] coordinates, double[] east, double[] north) {
        return surface.around(coordinates, east, north);
    }

    private static boolean needsEllipsoid(
            CoordinateReferenceSystem crs, double[][] landmarks, DistanceKind kind, Warnings warnings) {
        if (kind == DistanceKind.GEODESIC || crs instanceof GeographicCRS) {
            return kind != DistanceKind.PLANAR;
        }
        Globe globe = new Globe(crs);
        double metres = Units.metres(crs);
        double error = 0;
        for (int i = 0; i < landmarks[0].length; i++) {
            error = Math.max(
                    error, globe.scale(landmarks[0][i], landmarks[1][i]).error(metres));
        }
        if (kind == DistanceKind.PLANAR && error > Globe.Scale.TOLERANCE) {
            warnings.add("Planar distances in " + Crs.name(crs) + " differ from those on the ground by up to "
                    + Numbers.exact(Numbers.round(100 * error, 2)) + " % over these points.");
        }
        return kind == DistanceKind.AUTO && !(error <= Globe.Scale.TOLERANCE);
    }

    /** The sum of the points' geocentric positions. It is in whole millimetres, so as to be exact in any order. */
    public static double[] geocentricSum(CoordinateReferenceSystem crs, double[][] coordinates) {
        Globe globe = new Globe(crs);
        long[] sum = new long[3];
        Spread.inChunks(coordinates, chunk -> {
            double[][] xyz = globe.geocentric(chunk);
            for (int i = 0; i < xyz[0].length; i++) {
                if (Double.isNaN(xyz[0][i] + xyz[2][i])) {
                    throw new Refusal("The point at " + Numbers.exact(chunk[0][i]) + ", " + Numbers.exact(chunk[1][i])
                            + " is not on the Earth in " + Crs.name(crs)
                            + (crs instanceof GeographicCRS ? ", where a latitude is at most 90 degrees" : "")
                            + ". Name the right CRS with --input-crs, or use --input-crs none for plain numbers.");
                }
                for (int axis = 0; axis < 3; axis++) {
                    sum[axis] += Math.round(1000 * xyz[axis][i]);
                }
            }
        });
        return Arrays.stream(sum).asDoubleStream().toArray();
    }

    private static double heightUnit(@Nullable CoordinateReferenceSystem crs) {
        if (crs == null || Crs.isPlain(crs)) {
            return 1;
        }
        CoordinateSystem axes = crs.getCoordinateSystem();
        if (axes.getDimension() > 2 && axes.getAxis(2).getDirection().absolute().equals(AxisDirection.UP)) {
            return Units.size(axes.getAxis(2).getUnit());
        }
        CoordinateReferenceSystem horizontal = Crs.horizontal(crs);
        return horizontal instanceof GeographicCRS ? 1 : Units.metres(horizontal);
    }

    private static double[] scaled(double[] column, double factor) {
        if (factor == 1) {
            return column;
        }
        double[] scaled = new double[column.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = column[i] * factor;
        }
        return scaled;
    }

    /** What becomes of the first two coordinates. */
    private sealed interface Surface {
        double[][] place(double[][] coordinates);

        double[][] around(double[][] coordinates, double[] east, double[] north);
    }

    private record Curve(Globe globe, Globe.Horizon horizon) implements Surface {
        @Override
        public double[][] place(double[][] coordinates) {
            double[][] xyz = globe.geocentric(coordinates);
            horizon.localise(xyz);
            return xyz;
        }

        @Override
        public double[][] around(double[][] coordinates, double[] east, double[] north) {
            return globe.around(coordinates, east, north);
        }
    }

    /** East is one coordinate times a factor and north the other. Longitudes are kept within a turn of the points. */
    private record Plane(int eastAxis, double eastFactor, double northFactor, double middle, double turn)
            implements Surface {
        static final Plane AS_GIVEN = new Plane(0, 1, 1, 0, 0);

        static Plane of(CoordinateReferenceSystem crs, double[][] coordinates) {
            double turn = Units.turn(crs);
            double unit = turn > 0 ? 360 / turn : Units.metres(crs);
            if (coordinates.length < 2) {
                return new Plane(0, unit, unit, 0, 0);
            }
            CoordinateSystem axes = crs.getCoordinateSystem();
            boolean eastSecond = axes.getAxis(1).getDirection().absolute().equals(AxisDirection.EAST);
            int east = eastSecond || Crs.isNorthFirst(crs) ? 1 : 0;
            double[] range = Spread.range(coordinates[east]);
            return new Plane(
                    east,
                    axes.getAxis(east).getDirection().equals(AxisDirection.WEST) ? -unit : unit,
                    axes.getAxis(1 - east).getDirection().equals(AxisDirection.SOUTH) ? -unit : unit,
                    (range[0] + range[1]) / 2,
                    turn);
        }

        @Override
        public double[][] place(double[][] coordinates) {
            double[] east = scaled(Units.wrap(coordinates[eastAxis], middle, turn), eastFactor);
            return coordinates.length < 2
                    ? new double[][] {east}
                    : new double[][] {east, scaled(coordinates[1 - eastAxis], northFactor)};
        }

        @Override
        public double[][] around(double[][] coordinates, double[] east, double[] north) {
            double[][] places = new double[2][coordinates[0].length * east.length];
            for (int i = 0; i < places[0].length; i++) {
                places[eastAxis][i] = coordinates[eastAxis][i / east.length] + east[i % east.length] / eastFactor;
                places[1 - eastAxis][i] =
                        coordinates[1 - eastAxis][i / east.length] + north[i % east.length] / northFactor;
            }
            return places;
        }
    }
}
