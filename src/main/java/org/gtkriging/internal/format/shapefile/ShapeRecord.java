package org.gtkriging.internal.format.shapefile;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.gtkriging.internal.table.GeometryParts;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Decodes one record of a .shp file, after the ESRI Shapefile Technical Description (1998). M values are ignored. */
public final class ShapeRecord {
    private static final int POINT = 1;
    private static final int LINE = 3;
    private static final int POLYGON = 5;
    private static final int MULTIPOINT = 8;
    /** Heights below this mean "no data". */
    private static final double NO_DATA = -1e38;

    private ShapeRecord() {}

    /** The class of a file's geometries, or null for a type that is not read. Z adds 10 to a type, and M 20. */
    static @Nullable Class<? extends Geometry> classOf(int type) {
        return switch (type == 0 ? POINT : type < 0 || type > 28 ? 0 : type % 10) {
            case POINT -> Point.class;
            case LINE -> MultiLineString.class;
            case POLYGON -> MultiPolygon.class;
            case MULTIPOINT -> MultiPoint.class;
            default -> null;
        };
    }

    /**
     * The geometry in {@code length} bytes from {@code at}, or null for a null shape.
     *
     * @throws IllegalArgumentException if the record contradicts itself
     */
    public static @Nullable Geometry read(ByteBuffer bytes, int at, int length) {
        require(length >= 4);
        int type = bytes.getInt(at);
        if (type == 0) {
            return null;
        }
        require(classOf(type) != null);
        boolean heights = type / 10 == 1;
        if (type % 10 == POINT) {
            require(length >= (heights ? 28 : 20));
            Coordinate position = vertex(bytes, at + 4, heights ? at + 20 : -1);
            return position.x < NO_DATA ? null : GeometryParts.FACTORY.createPoint(position);
        }
        boolean parted = type % 10 != MULTIPOINT;
        require(length >= (parted ? 44 : 40));
        int parts = parted ? bytes.getInt(at + 36) : 0;
        int count = bytes.getInt(at + (parted ? 40 : 36));
        long first = parted ? 44 + 4L * parts : 40;
        require(parts >= 0
                && count >= 0
                && first + 16L * count + (heights && count > 0 ? 16 + 8L * count : 0) <= length);
        int xy = at + (int) first;
        Coordinate[] vertices = new Coordinate[count];
        for (int i = 0; i < count; i++) {
            vertices[i] = vertex(bytes, xy + 16 * i, heights ? xy + 16 * count + 16 + 8 * i : -1);
        }
        if (!parted) {
            return GeometryParts.FACTORY.createMultiPointFromCoords(vertices);
        }
        List<Coordinate[]> runs = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            int from = bytes.getInt(at + 44 + 4 * part);
            int to = part + 1 < parts ? bytes.getInt(at + 48 + 4 * part) : count;
            require(from >= 0 && from <= to && to <= count);
            if (from < to) {
                runs.add(Arrays.copyOfRange(vertices, from, to));
            }
        }
        return type % 10 == LINE
                ? GeometryParts.FACTORY.createMultiLineString(
                        runs.stream().map(GeometryParts::line).toArray(LineString[]::new))
                : polygons(runs.stream().map(GeometryParts::ring).toList());
    }

    private static Coordinate vertex(ByteBuffer bytes, int xy, int z) {
        double height = z < 0 ? Double.NaN : bytes.getDouble(z);
        return new Coordinate(bytes.getDouble(xy), bytes.getDouble(xy + 8), height < NO_DATA ? Double.NaN : height);
    }

    /** A ring within a shell is a hole, and one within a hole a shell: not every program winds them as it should. */
    private static Geometry polygons(List<LinearRing> rings) {
        List<LinearRing> largestFirst = new ArrayList<>(rings);
        IdentityHashMap<LinearRing, Double> areas = new IdentityHashMap<>();
        rings.forEach(ring -> areas.put(ring, -Area.ofRing(ring.getCoordinates())));
        largestFirst.sort(Comparator.comparing(areas::get));
        List<List<LinearRing>> polygons = new ArrayList<>();
        for (LinearRing ring : largestFirst) {
            List<LinearRing> around = polygons.stream()
                    .filter(polygon -> encloses(polygon.get(0), ring)
                            && polygon.stream().skip(1).noneMatch(hole -> encloses(hole, ring)))
                    .findFirst()
                    .orElse(null);
            if (around == null) {
                polygons.add(new ArrayList<>(List.of(ring)));
            } else {
                around.add(ring);
            }
        }
        return GeometryParts.FACTORY.createMultiPolygon(
                polygons.stream().map(GeometryParts::polygon).toArray(Polygon[]::new));
    }

    private static boolean encloses(LinearRing outer, LinearRing inner) {
        if (outer.getEnvelopeInternal().covers(inner.getEnvelopeInternal())) {
            for (Coordinate vertex : inner.getCoordinates()) {
                int location = PointLocation.locateInRing(vertex, outer.getCoordinates());
                if (location != Location.BOUNDARY) {
                    return location == Location.INTERIOR;
                }
            }
        }
        return false;
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException("The shape contradicts its length.");
        }
    }
}
