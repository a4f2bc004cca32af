package org.gtkriging.internal.format.geopackage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Encodes a geometry as a GeoPackage stores it. JTS's own writer marks a Z as PostGIS does, where ISO's way is needed. */
final class GeometryBlobWriter {
    /** In the order of their numbers in WKB, from 1. */
    static final List<Class<? extends Geometry>> TYPES = List.of(
            Point.class,
            LineString.class,
            Polygon.class,
            MultiPoint.class,
            MultiLineString.class,
            MultiPolygon.class,
            GeometryCollection.class);

    private GeometryBlobWriter() {}

    static boolean hasZ(Geometry shape) {
        return !Double.isNaN(shape.getCoordinate().getZ());
    }

    /** The bytes of a geometry that is not empty; all but a point have their envelope in front. */
    static byte[] encode(Geometry shape, int srsId) {
        boolean point = shape instanceof Point;
        boolean z = hasZ(shape);
        ByteBuffer out =
                ByteBuffer.allocate((point ? 8 : 40) + size(shape, z ? 24 : 16)).order(ByteOrder.LITTLE_ENDIAN);
        out.put(new byte[] {'G', 'P', 0, (byte) (point ? 1 : 3)}).putInt(srsId);
        if (!point) {
            Envelope box = shape.getEnvelopeInternal();
            out.putDouble(box.getMinX()).putDouble(box.getMaxX());
            out.putDouble(box.getMinY()).putDouble(box.getMaxY());
        }
        put(shape, z, out);
        return out.array();
    }

    private static int size(Geometry shape, int vertex) {
        if (shape instanceof Point) {
            return 5 + vertex;
        }
        if (shape instanceof GeometryCollection) {
            return 9
                    + IntStream.range(0, shape.getNumGeometries())
                            .map(i -> size(shape.getGeometryN(i), vertex))
                            .sum();
        }
        return 9
                + vertex * shape.getNumPoints()
                + (shape instanceof Polygon polygon ? 4 + 4 * polygon.getNumInteriorRing() : 0);
    }

    private static void put(Geometry shape, boolean z, ByteBuffer out) {
        int type = 0;
        while (!TYPES.get(type).isInstance(shape)) {
            type++;
        }
        out.put((byte) 1).putInt(type + (z ? 1001 : 1));
        if (shape instanceof Point) {
            put(shape.isEmpty() ? new Coordinate(Double.NaN, Double.NaN) : shape.getCoordinate(), z, out);
        } else if (shape instanceof LineString line) {
            putVertices(line, z, out);
        } else if (shape instanceof Polygon polygon) {
            out.putInt(1 + polygon.getNumInteriorRing());
            putVertices(polygon.getExteriorRing(), z, out);
            IntStream.range(0, polygon.getNumInteriorRing())
                    .forEach(i -> putVertices(polygon.getInteriorRingN(i), z, out));
        } else {
            out.putInt(shape.getNumGeometries());
            IntStream.range(0, shape.getNumGeometries()).forEach(i -> put(shape.getGeometryN(i), z, out));
        }
    }

    private static void putVertices(LineString line, boolean z, ByteBuffer out) {
        out.putInt(line.getNumPoints());
        for (Coordinate vertex : line.getCoordinates()) {
            put(vertex, z, out);
        }
    }

    private static void put(Coordinate vertex, boolean z, ByteBuffer out) {
        out.putDouble(vertex.x).putDouble(vertex.y);
        if (z) {
            out.putDouble(vertex.getZ());
        }
    }
}
