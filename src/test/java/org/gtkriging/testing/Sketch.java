package org.gtkriging.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.gtkriging.Kriging;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** Lines, polygons and points with a value z, for tests. Positions are x and y, or x, y and Z, as in {@link Wells}. */
public final class Sketch {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    private final ListFeatureCollection features;

    public Sketch() {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName("sketch");
        type.add("geom", Geometry.class, Wells.utm());
        type.add("z", Double.class);
        features = new ListFeatureCollection(type.buildFeatureType());
    }

    public Sketch line(double value, double[]... vertices) {
        return add(GEOMETRIES.createLineString(course(vertices)), value);
    }

    public Sketch polygon(double value, double[][] shell, double[][]... holes) {
        LinearRing[] rings = Arrays.stream(holes)
                .map(hole -> GEOMETRIES.createLinearRing(course(hole)))
                .toArray(LinearRing[]::new);
        return add(GEOMETRIES.createPolygon(GEOMETRIES.createLinearRing(course(shell)), rings), value);
    }

    public Sketch point(double value, double x, double y) {
        return add(GEOMETRIES.createPoint(course(new double[][] {{x, y}})[0]), value);
    }

    private Sketch add(Geometry shape, double value) {
        features.add(SimpleFeatureBuilder.build(features.getSchema(), List.of(shape, value), null));
        return this;
    }

    public SimpleFeatureCollection features() {
        return features;
    }

    private static Coordinate[] course(double[][] vertices) {
        return Arrays.stream(vertices)
                .map(v -> new Coordinate(Wells.EAST + v[0], Wells.NORTH + v[1], v.length > 2 ? v[2] : Double.NaN))
                .toArray(Coordinate[]::new);
    }

    /** Vertices from their x and y in turn. */
    public static double[][] path(double... numbers) {
        return IntStream.range(0, numbers.length / 2)
                .mapToObj(i -> new double[] {numbers[2 * i], numbers[2 * i + 1]})
                .toArray(double[][]::new);
    }

    /** Anticlockwise around the origin, from one angle to another in degrees, with a vertex every three. */
    public static double[][] arc(double radius, int from, int to) {
        return IntStream.rangeClosed(from / 3, to / 3)
                .mapToDouble(step -> Math.toRadians(3 * step % 360))
                .mapToObj(angle -> new double[] {radius * Math.cos(angle), radius * Math.sin(angle)})
                .toArray(double[][]::new);
    }

    public static double[][] ring(double radius) {
        return arc(radius, 0, 360);
    }

    /** Random places in a square around the origin, as rows of x, y and the surface's height. Those with NaN are left out. */
    public static double[][] survey(int count, double half, long seed, DoubleBinaryOperator surface) {
        Random random = new Random(seed);
        return IntStream.range(0, count)
                .mapToObj(i -> new double[] {random.nextDouble(-half, half), random.nextDouble(-half, half)})
                .map(place -> new double[] {place[0], place[1], surface.applyAsDouble(place[0], place[1])})
                .filter(row -> !Double.isNaN(row[2]))
                .toArray(double[][]::new);
    }

    public static double[] predict(Kriging kriging, double[][] places) {
        return kriging.predict(Wells.features(places)).column("prediction");
    }

    /** How far the predictions are from the third column, in rising order. */
    public static double[] errors(Kriging kriging, double[][] truth) {
        double[] predictions = predict(kriging, truth);
        return IntStream.range(0, truth.length)
                .mapToDouble(i -> Math.abs(predictions[i] - truth[i][2]))
                .sorted()
                .toArray();
    }

    public static double worst(Kriging kriging, double[][] truth) {
        return errors(kriging, truth)[truth.length - 1];
    }

    /** The largest second difference along a course of small, even steps, which a step in the surface would give. */
    public static double largestStep(double[] heights) {
        return IntStream.range(2, heights.length)
                .mapToDouble(i -> Math.abs(heights[i] - 2 * heights[i - 1] + heights[i - 2]))
                .max()
                .orElseThrow();
    }

    /** So many even steps from one place to another. */
    public static double[][] walk(double x0, double y0, double x1, double y1, int steps) {
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> new double[] {x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps})
                .toArray(double[][]::new);
    }
}
