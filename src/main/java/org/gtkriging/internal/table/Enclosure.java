package org.gtkriging.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * The area that lines enclose, as drawings outline it. Lines may be closed or meet end to end, and a ring within another
 * is a hole.
 *
 * @param openLines how many lines, or ends of lines beyond a crossing, bound no area
 */
public record Enclosure(List<Geometry> polygons, int openLines) {
    public static Enclosure of(List<Geometry> lines) {
        List<Geometry> finite = lines.stream()
                .filter(line -> Arrays.stream(line.getCoordinates()).allMatch(Coordinate::isValid))
                .toList();
        Polygonizer polygonizer = new Polygonizer();
        if (!finite.isEmpty()) {
            polygonizer.add(OverlayNGRobust.union(finite));
        }
        Geometry faces = polygonizer.getGeometry();
        List<Geometry> holes = new ArrayList<>();
        for (int i = 0; i < faces.getNumGeometries(); i++) {
            Polygon face = (Polygon) faces.getGeometryN(i);
            for (int j = 0; j < face.getNumInteriorRing(); j++) {
                holes.add(GeometryParts.FACTORY.createPolygon(face.getInteriorRingN(j)));
            }
        }
        List<Geometry> polygons = IntStream.range(0, faces.getNumGeometries())
                .mapToObj(faces::getGeometryN)
                .filter(face -> depth(face.getInteriorPoint(), holes) % 2 == 0)
                .toList();
        LineMerger open = new LineMerger();
        open.add(polygonizer.getDangles());
        open.add(polygonizer.getCutEdges());
        return new Enclosure(polygons, open.getMergedLineStrings().size());
    }

    private static long depth(Point place, List<Geometry> holes) {
        return holes.stream()
                .filter(hole -> SimplePointInAreaLocator.isContained(place.getCoordinate(), hole))
                .count();
    }
}
