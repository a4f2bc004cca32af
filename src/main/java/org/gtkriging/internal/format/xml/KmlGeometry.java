package org.gtkriging.internal.format.xml;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gtkriging.internal.table.GeometryParts;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The geometry of a KML placemark. Coordinates that cannot be read are an {@link IllegalArgumentException}. */
final class KmlGeometry {
    /** Blanks part the tuples, but many writers also put them after the commas. */
    private static final Pattern LOOSE_COMMA = Pattern.compile("(?<!\\s)\\s*+,\\s*+");

    private KmlGeometry() {}

    /** What the children of an element make together, or null if none is a geometry. */
    static @Nullable Geometry within(Element parent) {
        List<Geometry> parts = new ArrayList<>();
        for (Element child : parent.children()) {
            Geometry part = of(child);
            if (part != null) {
                parts.add(part);
            }
        }
        return parts.isEmpty() ? null : GeometryParts.FACTORY.buildGeometry(parts);
    }

    private static @Nullable Geometry of(Element element) {
        return switch (element.name()) {
            case "Point" -> points(vertices(element));
            case "LineString" -> GeometryParts.line(vertices(element));
            case "LinearRing" -> GeometryParts.polygon(List.of(GeometryParts.ring(vertices(element))));
            case "Polygon" -> polygon(element);
            case "Track" ->
                points(element.children("coord").stream()
                        .filter(coord -> !coord.text().isEmpty())
                        .map(coord -> vertex(coord.text().split("[\\s,]+", 4)))
                        .toArray(Coordinate[]::new));
            case "MultiGeometry", "MultiTrack" -> within(element);
            default -> null;
        };
    }

    private static Geometry points(Coordinate[] vertices) {
        return vertices.length == 1
                ? GeometryParts.FACTORY.createPoint(vertices[0])
                : GeometryParts.FACTORY.createMultiPointFromCoords(vertices);
    }

    private static Geometry polygon(Element polygon) {
        return GeometryParts.polygon(Stream.of("outerBoundaryIs", "innerBoundaryIs")
                .flatMap(side -> polygon.children(side).stream())
                .flatMap(boundary -> boundary.children("LinearRing").stream())
                .map(ring -> GeometryParts.ring(vertices(ring)))
                .toList());
    }

    private static Coordinate[] vertices(Element element) {
        List<Coordinate> vertices = new ArrayList<>();
        StringTokenizer tuples = new StringTokenizer(
                LOOSE_COMMA.matcher(element.text("coordinates")).replaceAll(","));
        while (tuples.hasMoreTokens()) {
            vertices.add(vertex(tuples.nextToken().split(",", 4)));
        }
        return vertices.toArray(Coordinate[]::new);
    }

    /** Longitude, latitude and perhaps the height. A fourth number means decimal commas, which cannot be told apart. */
    private static Coordinate vertex(String[] tuple) {
        if (tuple.length < 2 || (tuple.length > 3 && !tuple[3].isEmpty())) {
            throw new IllegalArgumentException("A tuple has two or three numbers.");
        }
        double height = tuple.length > 2 && !tuple[2].isEmpty() ? Double.parseDouble(tuple[2]) : Double.NaN;
        return new Coordinate(Double.parseDouble(tuple[0]), Double.parseDouble(tuple[1]), height);
    }
}
