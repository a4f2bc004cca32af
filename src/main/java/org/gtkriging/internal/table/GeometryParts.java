package org.gtkriging.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Builds JTS lines, rings and polygons for the file readers, mending open rings and one-vertex lines. */
public final class GeometryParts {
    public static final GeometryFactory FACTORY = new GeometryFactory();

    /** How deep collections may nest: a round bound far above real use, against overflowing the stack. */
    public static final int DEEPEST = 32;

    private GeometryParts() {}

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
