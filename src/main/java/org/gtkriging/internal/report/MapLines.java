package org.gtkriging.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.grid.MapView;
import org.gtkriging.internal.text.Json;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * The lines that the report's maps show, in cells: rightwards from the north-west corner, and negative downwards.
 *
 * @param byKind by the names in the legend
 */
public record MapLines(Map<String, Geometry> byKind) {
    private static final String FAULTS = "faults";

    // For a legible map on a small page; neither affects a result.
    private static final double TOLERANCE = 0.3;
    private static final int MOST_VERTICES = 20_000;

    /** The lines of geometries in a CRS. Any may be empty. */
    public static MapLines of(
            MapView view,
            @Nullable CoordinateReferenceSystem crs,
            Geometry breaklines,
            Geometry faults,
            Geometry boundary) {
        Map<String, Geometry> byKind = new LinkedHashMap<>();
        byKind.put("breaklines", inCells(breaklines, view, crs));
        byKind.put(FAULTS, inCells(faults, view, crs));
        byKind.put("boundary", inCells(boundary, view, crs));
        return new MapLines(byKind);
    }

    private static Geometry inCells(Geometry shape, MapView view, @Nullable CoordinateReferenceSystem crs) {
        List<Geometry> lines = new ArrayList<>();
        for (Object line : LinearComponentExtracter.getLines(shape, true)) {
            Coordinate[] course = ((Geometry) line).getCoordinates();
            double[][] shares = view.place(CoordinateStatistics.columns(course), crs);
            lines.add(shape.getFactory()
                    .createLineString(IntStream.range(0, course.length)
                            .mapToObj(i -> new Coordinate(
                                    shares[0][i] * view.grid().columns(),
                                    -shares[1][i] * view.grid().rows()))
                            .toArray(Coordinate[]::new)));
        }
        return shape.getFactory()
                .buildGeometry(lines.stream().filter(Geometry::isValid).toList());
    }

    Geometry faults() {
        return Objects.requireNonNull(byKind.get(FAULTS));
    }

    /** For each kind that there is, its first lines, in tenths of a cell. */
    Map<String, @Nullable Object> json() {
        Map<String, @Nullable Object> kinds = new LinkedHashMap<>();
        byKind.forEach((kind, lines) -> {
            List<Map<String, @Nullable Object>> kept = new ArrayList<>();
            for (int i = 0, vertices = 0; i < lines.getNumGeometries() && vertices < MOST_VERTICES; i++) {
                Coordinate[] course = DouglasPeuckerSimplifier.simplify(lines.getGeometryN(i), TOLERANCE)
                        .getCoordinates();
                vertices += course.length;
                kept.add(inTenths(course));
            }
            if (!kept.isEmpty()) {
                kinds.put(kind, kept);
            }
        });
        return kinds;
    }

    /** Rightwards and downwards. */
    static Map<String, @Nullable Object> inTenths(Coordinate[] course) {
        return Json.object(
                "x", Arrays.stream(course).mapToDouble(v -> Math.rint(10 * v.x)).toArray(),
                "y",
                        Arrays.stream(course)
                                .mapToDouble(v -> Math.rint(-10 * v.y))
                                .toArray());
    }
}
