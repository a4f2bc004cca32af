package org.gtkriging.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** What the readers of geometries share. */
public final class Shapes {
    public static final GeometryFactory FACTORY = new GeometryFactory();

    /** How deep collections of geometries may nest. */
    public static final int DEEPEST = 32;

    private Shapes() {}

    /** A line; that of a single vertex has it twice. */
    public static LineString line(Coordinate[] vertices) {
        return FACTORY.createLineString(vertices.length == 1 ? new Coordinate[] {vertices[0], vertices[0]} : vertices);
    }

    /** A ring, closed if it is not. Vertices that are not finite are an {@link IllegalArgumentException}. */
    public static LinearRing ring(Coordinate[] vertices) {
        List<Coordinate> closed = new ArrayList<>(Arrays.asList(vertices));
        if (!closed.stream().allMatch(Coordinate::isValid)) {
            throw new IllegalArgumentException("A ring has a vertex that is not finite.");
        }
        while (!closed.isEmpty() && (closed.size() < 4 || !closed.get(0).equals2D(closed.get(closed.size() - 1)))) {
            closed.add(vertices[0]);
        }
        return FACTORY.createLinearRing(closed.toArray(Coordinate[]::new));
    }

    /** A polygon whose first ring is its shell. */
    public static Polygon polygon(List<LinearRing> rings) {
        return rings.isEmpty()
                ? FACTORY.createPolygon()
                : FACTORY.createPolygon(
                        rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
    }
}
