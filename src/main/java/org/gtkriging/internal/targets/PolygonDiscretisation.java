package org.gtkriging.internal.targets;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Discretises a polygon for block kriging: a lattice cuts it into pieces, each a centroid with an area. */
final class PolygonDiscretisation {
    /** How much finer the lattice may get for a thin polygon. A round bound on the cost: 64 times the cuts. */
    private static final int MOST_REFINEMENT = 8;

    private PolygonDiscretisation() {}

    record Piece(double x, double y, double area) {}

    /** The valid polygons in a geometry, mended where they cross themselves. */
    static List<Polygon> polygons(Geometry geometry) {
        List<Polygon> polygons = new ArrayList<>();
        for (Object part : PolygonExtracter.getPolygons(geometry.isValid() ? geometry : GeometryFixer.fix(geometry))) {
            if (part instanceof Polygon polygon && !polygon.isEmpty()) {
                polygons.add(polygon);
            }
        }
        return polygons;
    }

    /** About side x side pieces, and exactly so many for an upright rectangle. None if there is no area. */
    static List<Piece> pieces(Geometry geometry, int side) {
        List<Polygon> polygons = polygons(geometry);
        double area = polygons.stream().mapToDouble(Polygon::getArea).sum();
        List<Piece> pieces = new ArrayList<>();
        for (Polygon polygon : polygons) {
            Envelope box = polygon.getEnvelopeInternal();
            int cuts = (int) Math.max(1, Math.rint(side * Math.min(MOST_REFINEMENT, Math.sqrt(box.getArea() / area))));
            double width = box.getWidth() / cuts;
            double height = box.getHeight() / cuts;
            for (int row = 0; row < cuts; row++) {
                double south = box.getMinY() + row * height;
                List<Polygon> strip = clip(polygon, new Envelope(box.getMinX(), box.getMaxX(), south, south + height));
                Geometry stripShape = geometry.getFactory().createMultiPolygon(strip.toArray(new Polygon[0]));
                for (int column = 0; column < cuts && !strip.isEmpty(); column++) {
                    double west = box.getMinX() + column * width;
                    for (Polygon piece : clip(stripShape, new Envelope(west, west + width, south, south + height))) {
                        Point centroid = piece.getCentroid();
                        pieces.add(new Piece(centroid.getX(), centroid.getY(), piece.getArea()));
                    }
                }
            }
        }
        return pieces;
    }

    private static List<Polygon> clip(Geometry shape, Envelope box) {
        return polygons(OverlayNGRobust.overlay(shape, shape.getFactory().toGeometry(box), OverlayNG.INTERSECTION));
    }
}
