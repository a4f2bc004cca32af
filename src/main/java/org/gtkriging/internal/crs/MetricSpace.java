package org.gtkriging.internal.crs;

import java.util.Arrays;
import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystem;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The Euclidean space in which kriging measures distances, and the conversion into it from any CRS.
 *
 * <p>It is either the CRS's plane, in metres with the axes pointing east and north, or local east-north-up coordinates
 * at the points' mean position on the ellipsoid; see {@link Frame}. A third coordinate is a height in the CRS's
 * vertical unit, or failing that its linear unit, or metres. Further coordinates pass unchanged. The order of the
 * points has no influence. Thread-safe.
 */
public final class MetricSpace {
    /** Metres by which a point may miss itself via longitude/latitude: a round bound far above rounding errors. */
    private static final double ROUND_TRIP = 100;

    private final @Nullable CoordinateReferenceSystem crs;
    private final Frame frame;
    private final Surface surface;
    private final double heightUnit;
    private final double[][] landmarks;

    private MetricSpace(
            @Nullable CoordinateReferenceSystem declared, Frame frame, Surface surface, double[][] landmarks) {
        this.crs = declared == null ? null : Crs.withHeights(declared, Crs.heights(declared));
        this.frame = frame;
        this.surface = surface;
        this.heightUnit = heightUnit(declared);
        this.landmarks = landmarks;
    }

    /** The space for points at {@code coordinates[axis][point]}, which are finite and in the CRS's axis order. */
    public static MetricSpace of(
            @Nullable CoordinateReferenceSystem crs, double[][] coordinates, DistanceKind kind, Warnings warnings) {
        return of(crs, coordinates, kind, null, warnings);
    }

    /**
     * The same for points of which these are only some, the outermost among them.
     *
     * @param sum the {@link #geocentricSum} of them all, or null to take these as all
     */
    public static MetricSpace of(
            @Nullable CoordinateReferenceSystem crs,
            double[][] coordinates,
            DistanceKind kind,
            double @Nullable [] sum,
            Warnings warnings) {
        int dimensions = coordinates.length;
        double[][] landmarks = CoordinateStatistics.landmarks(coordinates);
        CoordinateReferenceSystem map = crs == null || Crs.isPlain(crs) ? null : Crs.horizontal(crs);
        if (kind == DistanceKind.GEODESIC && (dimensions < 2 || !Reprojection.isOnEllipsoid(map))) {
            throw new Refusal("conflicting-settings.geodesic-without-crs");
        }
        if (map == null || (dimensions < 2 && map instanceof GeographicCRS)) {
            return new MetricSpace(null, Frame.flat(dimensions, Length.Unit.BARE), Plane.AS_GIVEN, landmarks);
        }
        if (dimensions >= 2 && Reprojection.isOnEllipsoid(map) && needsEllipsoid(map, landmarks, kind, warnings)) {
            if (CrsLimitations.breaksDown(map, landmarks, ROUND_TRIP)) {
                warnings.add("beyond-projection.points", Crs.name(map));
            }
            CrsEllipsoid ellipsoid = new CrsEllipsoid(map);
            double[] all = sum == null ? geocentricSum(map, coordinates) : sum;
            OnEllipsoid curved = new OnEllipsoid(ellipsoid, ellipsoid.horizon(all[0], all[1], all[2]));
            double radius = curved.horizon.radius();
            boolean global = CoordinateStatistics.range(curved.convert(landmarks)[2])[0] < -radius;
            return new MetricSpace(
                    crs, Frame.curved(dimensions, radius, curved.horizon.latitude(), global), curved, landmarks);
        }
        Length.Unit unit = map instanceof GeographicCRS ? Length.Unit.DEGREES : Length.Unit.METRES;
        return new MetricSpace(crs, Frame.flat(dimensions, unit), Plane.of(map, coordinates), landmarks);
    }

    public Frame frame() {
        return frame;
    }

    /** The CRS of the points, with its heights, in two dimensions and the axis order that they came in. */
    public @Nullable CoordinateReferenceSystem crs() {
        return crs;
    }

    public boolean isGeodesic() {
        return frame.isCurved();
    }

    /**
     * The positions of coordinates in a CRS, null meaning the points' own. They are NaN where a location cannot be
     * brought into this space. Columns that need no change are shared, not copied.
     */
    public double[][] toAxes(double[][] coordinates, @Nullable CoordinateReferenceSystem from) {
        if (coordinates.length != frame.dimensions()) {
            throw new Refusal("invalid-geometry.target-dimensions", frame.dimensions(), coordinates.length);
        }
        return placement(from).apply(coordinates);
    }

    /** Warns of positions, called such as "target", that are farther from the points than the points spread. */
    public void warnOfFar(double[][] axes, String noun, Warnings warnings) {
        long far = countFar(axes);
        if (far > 0) {
            warnings.add("far-from-points.locations", far, noun, axes[0].length);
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

    public long countFar(double[][] axes) {
        double[][] box = Arrays.stream(toAxes(landmarks, null))
                .map(CoordinateStatistics::range)
                .toArray(double[][]::new);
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

    /** Up to a thousand of the points, spread over their whole extent, in their own CRS. */
    public double[][] landmarks() {
        return landmarks;
    }

    /** {@link #toAxes} as a mapping that can be used many times. */
    public CoordinateMapping placement(@Nullable CoordinateReferenceSystem from) {
        Reprojection reprojection = Reprojection.between(from, crs);
        double height = from == null || crs == null || reprojection.isIdentity() ? heightUnit : heightUnit(from);
        return coordinates -> {
            double[][] converted = surface.convert(reprojection.apply(coordinates));
            double[][] axes = Arrays.copyOf(converted, frame.axisCount());
            for (int i = 2; i < coordinates.length; i++) {
                axes[converted.length + i - 2] = i == 2 ? scaled(coordinates[i], height) : coordinates[i];
            }
            return axes;
        };
    }

    /** For each location in this space's CRS, the first two coordinates of the locations at these offsets from it. */
    public double[][] around(double[][] coordinates, double[] east, double[] north) {
        return surface.around(coordinates, east, north);
    }

    private static boolean needsEllipsoid(
            CoordinateReferenceSystem crs, double[][] landmarks, DistanceKind kind, Warnings warnings) {
        if (kind == DistanceKind.GEODESIC || crs instanceof GeographicCRS) {
            return kind != DistanceKind.PLANAR;
        }
        CrsEllipsoid ellipsoid = new CrsEllipsoid(crs);
        double metres = CrsUnits.metres(crs);
        double error = 0;
        for (int i = 0; i < landmarks[0].length; i++) {
            error = Math.max(
                    error, ellipsoid.scale(landmarks[0][i], landmarks[1][i]).error(metres));
        }
        if (kind == DistanceKind.PLANAR && error > CrsEllipsoid.Scale.TOLERANCE) {
            warnings.add("distances-distorted", Crs.name(crs), Numbers.round(100 * error, 2));
        }
        return kind == DistanceKind.AUTO && !(error <= CrsEllipsoid.Scale.TOLERANCE);
    }

    /** The sum of the points' geocentric positions. It is in whole millimetres, so as to be exact in any order. */
    public static double[] geocentricSum(CoordinateReferenceSystem crs, double[][] coordinates) {
        CrsEllipsoid ellipsoid = new CrsEllipsoid(crs);
        long[] sum = new long[3];
        CoordinateStatistics.inChunks(coordinates, chunk -> {
            double[][] xyz = ellipsoid.geocentric(chunk);
            for (int i = 0; i < xyz[0].length; i++) {
                if (Double.isNaN(xyz[0][i] + xyz[2][i])) {
                    List<String> point = List.of(Numbers.exact(chunk[0][i]), Numbers.exact(chunk[1][i]));
                    Message why = crs instanceof GeographicCRS ? Message.of("phrase.latitude-limit") : Message.NONE;
                    throw new Refusal("invalid-crs.point-off-earth", point, Crs.name(crs), why);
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
            return CrsUnits.size(axes.getAxis(2).getUnit());
        }
        Heights heights = Crs.heights(crs);
        if (heights != null) {
            return heights.metres();
        }
        CoordinateReferenceSystem horizontal = Crs.horizontal(crs);
        return horizontal instanceof GeographicCRS ? 1 : CrsUnits.metres(horizontal);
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
        double[][] convert(double[][] coordinates);

        double[][] around(double[][] coordinates, double[] east, double[] north);
    }

    private record OnEllipsoid(CrsEllipsoid ellipsoid, CrsEllipsoid.Horizon horizon) implements Surface {
        @Override
        public double[][] convert(double[][] coordinates) {
            double[][] xyz = ellipsoid.geocentric(coordinates);
            horizon.localise(xyz);
            return xyz;
        }

        @Override
        public double[][] around(double[][] coordinates, double[] east, double[] north) {
            return ellipsoid.around(coordinates, east, north);
        }
    }

    /** East is one coordinate times a factor and north the other. Longitudes are kept within a turn of the points. */
    private record Plane(int eastAxis, double eastFactor, double northFactor, double middle, double turn)
            implements Surface {
        static final Plane AS_GIVEN = new Plane(0, 1, 1, 0, 0);

        static Plane of(CoordinateReferenceSystem crs, double[][] coordinates) {
            double turn = CrsUnits.turn(crs);
            double unit = turn > 0 ? 360 / turn : CrsUnits.metres(crs);
            if (coordinates.length < 2) {
                return new Plane(0, unit, unit, 0, 0);
            }
            CoordinateSystem axes = crs.getCoordinateSystem();
            boolean eastSecond = axes.getAxis(1).getDirection().absolute().equals(AxisDirection.EAST);
            int east = eastSecond || Crs.isNorthFirst(crs) ? 1 : 0;
            double[] range = CoordinateStatistics.range(coordinates[east]);
            return new Plane(
                    east,
                    axes.getAxis(east).getDirection().equals(AxisDirection.WEST) ? -unit : unit,
                    axes.getAxis(1 - east).getDirection().equals(AxisDirection.SOUTH) ? -unit : unit,
                    (range[0] + range[1]) / 2,
                    turn);
        }

        @Override
        public double[][] convert(double[][] coordinates) {
            double[] east = scaled(CrsUnits.wrap(coordinates[eastAxis], middle, turn), eastFactor);
            return coordinates.length < 2
                    ? new double[][] {east}
                    : new double[][] {east, scaled(coordinates[1 - eastAxis], northFactor)};
        }

        @Override
        public double[][] around(double[][] coordinates, double[] east, double[] north) {
            double[][] locations = new double[2][coordinates[0].length * east.length];
            for (int i = 0; i < locations[0].length; i++) {
                locations[eastAxis][i] = coordinates[eastAxis][i / east.length] + east[i % east.length] / eastFactor;
                locations[1 - eastAxis][i] =
                        coordinates[1 - eastAxis][i / east.length] + north[i % east.length] / northFactor;
            }
            return locations;
        }
    }
}
