package org.gtkriging.internal.cluster.partition;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The points that bound all others: the vertices of their convex hull, and those with the extreme values. The hull
 * points of several sets' hull points are those of all the sets, so they can be found a chunk at a time.
 */
public final class HullPoints {
    private HullPoints() {}

    /** With the convex hull taken in each of several projections, given as {@code [axis][point]}. */
    public static PointColumns of(PointColumns points, List<double[][]> projections) {
        double[] values = points.values();
        int lowest = 0;
        int highest = 0;
        for (int i = 0; i < values.length; i++) {
            lowest = values[i] < values[lowest] ? i : lowest;
            highest = values[i] > values[highest] ? i : highest;
        }
        return points.select(IntStream.concat(
                        IntStream.of(lowest, highest), projections.stream().flatMapToInt(HullPoints::corners))
                .distinct()
                .sorted()
                .toArray());
    }

    public static PointColumns of(PointColumns points) {
        return of(points, List.<double[][]>of(points.positions()));
    }

    /** One point that the projection cannot place is kept too, so that later checks meet it. */
    private static IntStream corners(double[][] projection) {
        Coordinate[] positions = IntStream.range(0, projection[0].length)
                .filter(i -> Double.isFinite(projection[0][i] + projection[1][i]))
                .mapToObj(i -> new Coordinate(projection[0][i], projection[1][i], i))
                .toArray(Coordinate[]::new);
        Geometry hull = new ConvexHull(positions, new GeometryFactory()).getConvexHull();
        IntStream lost = IntStream.range(0, positions.length == projection[0].length ? 0 : projection[0].length)
                .filter(i -> !Double.isFinite(projection[0][i] + projection[1][i]));
        return IntStream.concat(
                Stream.of(hull.getCoordinates()).mapToInt(corner -> (int) corner.getZ()), lost.limit(1));
    }
}
