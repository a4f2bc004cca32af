package org.gtkriging.spark;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/** Picks the points that bound all the others. The rim of several rims is that of all their points. */
final class Rim {
    private Rim() {}

    /** The points with the lowest and the highest value, and the corners of the convex hull in each view of them. */
    static Points of(Points points, List<double[][]> views) {
        double[] values = points.values();
        int lowest = 0;
        int highest = 0;
        for (int i = 0; i < values.length; i++) {
            lowest = values[i] < values[lowest] ? i : lowest;
            highest = values[i] > values[highest] ? i : highest;
        }
        return points.select(
                IntStream.concat(IntStream.of(lowest, highest), views.stream().flatMapToInt(Rim::corners))
                        .distinct()
                        .sorted()
                        .toArray());
    }

    static Points of(Points points) {
        return of(points, List.<double[][]>of(points.places()));
    }

    /** A place that the view cannot show is a corner too, so that whoever cares will meet it. */
    private static IntStream corners(double[][] view) {
        Coordinate[] places = IntStream.range(0, view[0].length)
                .filter(i -> Double.isFinite(view[0][i] + view[1][i]))
                .mapToObj(i -> new Coordinate(view[0][i], view[1][i], i))
                .toArray(Coordinate[]::new);
        return IntStream.concat(
                Arrays.stream(new ConvexHull(places, new GeometryFactory())
                                .getConvexHull()
                                .getCoordinates())
                        .mapToInt(corner -> (int) corner.getZ()),
                IntStream.range(0, places.length == view[0].length ? 0 : view[0].length)
                        .filter(i -> !Double.isFinite(view[0][i] + view[1][i]))
                        .limit(1));
    }
}
