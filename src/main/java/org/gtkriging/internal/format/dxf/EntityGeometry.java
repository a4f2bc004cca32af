package org.gtkriging.internal.format.dxf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gtkriging.internal.table.GeometryParts;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.math.Vector3D;

/** The points and lines of entities. A closed line stays a line, since it may be a contour. */
final class EntityGeometry {
    private static final int ELEVATION = 38;

    // The flags of a polyline.
    private static final int CLOSED = 1;
    private static final int THREE_D = 8;
    private static final int MESH = 16 | 64;

    // The flags of a vertex. One of a polyface mesh that is no mesh vertex only lists the corners of a face.
    private static final int CONTROL_POINT = 16;
    private static final int MESH_VERTEX = 64;
    private static final int OF_POLYFACE = 128;

    /** The number of vertices in a MESH, which come first among its points. */
    private static final int VERTEX_COUNT = 92;

    private static final int COLUMNS = 70;
    private static final int START_PARAMETER = 41;
    private static final int HORIZONTAL_ALIGNMENT = 72;
    private static final int VERTICAL_ALIGNMENT = 73;

    private EntityGeometry() {}

    /** Null for an entity that marks no ground, such as a hatch or a dimension. */
    static @Nullable Geometry of(Entity entity) {
        return switch (entity.type()) {
            case "POINT", "MTEXT" -> points(List.of(elevated(entity, Group.X)));
            case "INSERT" -> isArray(entity) ? null : points(inWorld(entity, List.of(elevated(entity, Group.X))));
            case "TEXT" -> points(inWorld(entity, List.of(elevated(entity, anchor(entity)))));
            case "LINE" -> line(List.of(elevated(entity, Group.X), elevated(entity, Group.X + 1)));
            case "3DFACE" -> points(corners(entity));
            case "MESH" ->
                points(places(
                        entity.repeated(Group.X).stream().limit((long) Math.max(0, entity.number(VERTEX_COUNT, 0)))));
            case "LWPOLYLINE" ->
                line(flat(
                        entity,
                        entity.repeated(Group.X),
                        entity.number(ELEVATION, entity.point(Group.X).getZ())));
            case "POLYLINE" -> polyline(entity);
            case "CIRCLE", "ARC" -> line(inWorld(entity, arc(entity)));
            case "ELLIPSE" -> line(ellipse(entity));
            case "SPLINE" -> line(closedIfFlagged(entity, Curves.spline(entity)));
            default -> null;
        };
    }

    /** An insert that is repeated in rows and columns is a pattern, not a measurement. */
    static boolean isArray(Entity insert) {
        return insert.number(COLUMNS, 1) > 1 || insert.number(COLUMNS + 1, 1) > 1;
    }

    /** Before release 11, an entity had an elevation in place of its points' z. */
    private static Coordinate elevated(Entity entity, int code) {
        Coordinate point = entity.point(code);
        point.setZ(entity.number(code + 2 * Group.NEXT_AXIS, entity.number(ELEVATION, 0)));
        return point;
    }

    /** Text that is centred or otherwise aligned hangs on its second point. */
    private static int anchor(Entity text) {
        int horizontal = (int) text.number(HORIZONTAL_ALIGNMENT, 0);
        boolean stretched = horizontal == 3 || horizontal == 5;
        boolean aligned = horizontal != 0 || text.number(VERTICAL_ALIGNMENT, 0) != 0;
        return aligned && !stretched && text.numbers(Group.X + 1).length > 0 ? Group.X + 1 : Group.X;
    }

    /** A triangle repeats its third corner, or lacks the fourth. */
    private static List<Coordinate> corners(Entity face) {
        return IntStream.range(Group.X, Group.X + 4)
                .filter(code -> face.numbers(code).length > 0)
                .mapToObj(face::point)
                .distinct()
                .toList();
    }

    private static @Nullable Geometry polyline(Entity polyline) {
        List<Entity> vertices = polyline.parts().stream()
                .filter(vertex -> vertex.type().equals("VERTEX") && !vertex.has(CONTROL_POINT))
                .filter(vertex -> vertex.has(MESH_VERTEX) || !vertex.has(OF_POLYFACE))
                .toList();
        if (polyline.has(MESH)) {
            return points(places(vertices.stream()));
        }
        if (polyline.has(THREE_D)) {
            return line(closedIfFlagged(polyline, places(vertices.stream())));
        }
        return line(flat(polyline, vertices, elevated(polyline, Group.X).getZ()));
    }

    /** A polyline in its own plane. Without an elevation its vertices keep their z, where many exporters put it. */
    private static List<Coordinate> flat(Entity polyline, List<Entity> vertices, double elevation) {
        List<Coordinate> corners = places(vertices.stream());
        corners.forEach(corner -> corner.setZ(elevation == 0 ? corner.getZ() : elevation));
        corners = closedIfFlagged(polyline, corners);
        List<Coordinate> all = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            all.add(corners.get(i));
            if (i + 1 < corners.size()) {
                all.addAll(Curves.between(
                        corners.get(i), corners.get(i + 1), vertices.get(i).number(Group.BULGE, 0)));
            }
        }
        return inWorld(polyline, all);
    }

    private static List<Coordinate> arc(Entity arc) {
        double radius = arc.number(Group.RADIUS, 0);
        return Curves.ellipse(
                elevated(arc, Group.X),
                new Vector3D(radius, 0, 0),
                new Vector3D(0, radius, 0),
                Math.toRadians(arc.number(Group.ANGLE, 0)),
                Math.toRadians(arc.number(Group.ANGLE + 1, 0)));
    }

    /** Its second point is the major half axis, and its "radius" the minor one over that. */
    private static List<Coordinate> ellipse(Entity ellipse) {
        Vector3D major = new Vector3D(ellipse.point(Group.X + 1));
        return Curves.ellipse(
                ellipse.point(Group.X),
                major,
                Placement.cross(Placement.normal(ellipse), major).divide(1 / ellipse.number(Group.RADIUS, 1)),
                ellipse.number(START_PARAMETER, 0),
                ellipse.number(START_PARAMETER + 1, 0));
    }

    private static List<Coordinate> places(Stream<Entity> vertices) {
        return vertices.map(vertex -> vertex.point(Group.X)).toList();
    }

    private static List<Coordinate> closedIfFlagged(Entity entity, List<Coordinate> vertices) {
        if (!entity.has(CLOSED) || vertices.size() < 2) {
            return vertices;
        }
        // A last vertex that is the first but for rounding gives way to it.
        Coordinate first = vertices.get(0);
        boolean repeats = first.equals2D(vertices.get(vertices.size() - 1), 1e-12 * Math.hypot(first.x, first.y));
        List<Coordinate> closed = new ArrayList<>(vertices.subList(0, vertices.size() - (repeats ? 1 : 0)));
        closed.add(first.copy());
        return closed;
    }

    private static List<Coordinate> inWorld(Entity entity, List<Coordinate> inPlane) {
        return inPlane.stream().map(Placement.fromPlane(entity)).toList();
    }

    private static @Nullable Geometry points(List<Coordinate> places) {
        if (places.size() == 1) {
            return GeometryParts.FACTORY.createPoint(places.get(0));
        }
        return places.isEmpty()
                ? null
                : GeometryParts.FACTORY.createMultiPointFromCoords(places.toArray(Coordinate[]::new));
    }

    private static @Nullable Geometry line(List<Coordinate> vertices) {
        return vertices.size() < 2 ? points(vertices) : GeometryParts.line(vertices.toArray(Coordinate[]::new));
    }
}
