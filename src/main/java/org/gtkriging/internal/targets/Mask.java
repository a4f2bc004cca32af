package org.gtkriging.internal.targets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.CoordinateMapping;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.grid.CellMapping;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Window;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedPolygon;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The polygons within which estimates are wanted, their outlines included. Targets are reprojected to the polygons, not
 * the reverse, so that long edges need no densifying. Thread-safe.
 */
public final class Mask {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    private final STRtree parts = new STRtree();
    private final Function<@Nullable CoordinateReferenceSystem, CoordinateMapping> wayIn;
    private final double tolerance;
    private final double turn;

    private Mask(
            List<Polygon> polygons,
            Function<@Nullable CoordinateReferenceSystem, CoordinateMapping> wayIn,
            double tolerance,
            double turn) {
        polygons.forEach(polygon -> parts.insert(polygon.getEnvelopeInternal(), new Part(polygon)));
        parts.build();
        this.wayIn = wayIn;
        this.tolerance = tolerance;
        this.turn = turn;
    }

    /** The union of all polygons among the geometries. Without a CRS they are in the space's. */
    public static Mask of(
            MetricSpace space, Collection<? extends Geometry> geometries, @Nullable CoordinateReferenceSystem crs) {
        CoordinateReferenceSystem given = crs == null || Crs.isPlain(crs) ? space.crs() : crs;
        CoordinateReferenceSystem own = given == null ? null : Crs.eastFirst(given);
        Reprojection reorder = Reprojection.between(given, own);
        List<Polygon> polygons = new ArrayList<>();
        geometries.forEach(geometry -> polygons.addAll(PolygonDiscretisation.polygons(reorder.apply(geometry))));
        if (polygons.isEmpty()) {
            throw new Refusal("invalid-geometry.mask-without-polygon");
        }
        return new Mask(
                polygons, from -> Reprojection.between(from, own)::apply, CrsUnits.negligible(own), CrsUnits.turn(own));
    }

    /** The convex hull of positions in the space, seen from above. On the ellipsoid its edges are great circles. */
    public static Mask hull(MetricSpace space, double[][] axes) {
        Frame frame = space.frame();
        if (frame.global() || frame.dimensions() < 2) {
            throw new Refusal(
                    frame.global() ? "invalid-geometry.hull-of-globe" : "invalid-geometry.hull-in-one-dimension");
        }
        Geometry[] hull = {GEOMETRIES.createPolygon()};
        CoordinateStatistics.inChunks(axes, chunk -> {
            double[][] flat = flatten(frame, chunk);
            List<Coordinate> corners = new ArrayList<>(Arrays.asList(hull[0].getCoordinates()));
            for (int i = 0; i < flat[0].length; i++) {
                if (!Double.isNaN(flat[0][i])) {
                    corners.add(new Coordinate(flat[0][i], flat[1][i]));
                }
            }
            hull[0] = new ConvexHull(corners.toArray(new Coordinate[0]), GEOMETRIES).getConvexHull();
        });
        // Places on the outline, such as the outermost points themselves, must not fall outside by rounding.
        double margin = 1e-8 * hull[0].getLength();
        // Rounded coordinates give a line a little width.
        if (hull[0].getArea() <= 1e-5 * Math.pow(hull[0].getLength(), 2)) {
            throw new Refusal("invalid-geometry.hull-of-line");
        }
        return new Mask(
                PolygonDiscretisation.polygons(hull[0].buffer(margin, 1)),
                from -> space.placement(from).then(placed -> flatten(frame, placed)),
                margin / 2,
                0);
    }

    /** For each cell of a window, whether its centre is inside. */
    Function<Window, boolean[]> on(Grid grid) {
        CellMapping cells = new CellMapping(grid, wayIn.apply(grid.crs()), tolerance);
        return window -> holds(cells.apply(window));
    }

    /** For each location, whether it is inside. */
    public boolean[] holds(double[][] coordinates, @Nullable CoordinateReferenceSystem crs) {
        return holds(wayIn.apply(crs).apply(coordinates));
    }

    private boolean[] holds(double[][] locations) {
        boolean[] inside = new boolean[locations[0].length];
        Envelope bounds = CoordinateStatistics.bounds(locations);
        int turns = turn > 0 ? 1 : 0;
        for (int lap = -turns; lap <= turns && !bounds.isNull(); lap++) {
            double shift = lap * turn;
            Envelope box = bounds.copy();
            box.translate(shift, 0);
            box.expandBy(tolerance);
            parts.query(box, part -> ((Part) part).mark(locations, shift, box, inside));
        }
        return inside;
    }

    /** The gnomonic projection, in which great circles are straight. The far side of the globe is NaN. */
    public static double[][] flatten(Frame frame, double[][] axes) {
        if (!frame.isCurved()) {
            return new double[][] {axes[0], axes[1]};
        }
        double[][] flat = new double[2][axes[0].length];
        for (int i = 0; i < flat[0].length; i++) {
            double height = 1 + axes[2][i] / frame.radius();
            flat[0][i] = height > 0 ? axes[0][i] / height : Double.NaN;
            flat[1][i] = height > 0 ? axes[1][i] / height : Double.NaN;
        }
        return flat;
    }

    private record Part(PreparedPolygon shape, IndexedPointInAreaLocator locator) {
        Part(Polygon polygon) {
            this(new PreparedPolygon(polygon), new IndexedPointInAreaLocator(polygon));
        }

        void mark(double[][] locations, double shift, Envelope box, boolean[] inside) {
            Envelope bounds = shape.getGeometry().getEnvelopeInternal();
            boolean all = bounds.covers(box) && shape.containsProperly(GEOMETRIES.toGeometry(box));
            Coordinate location = new Coordinate();
            for (int i = 0; i < inside.length; i++) {
                location.x = locations[0][i] + shift;
                location.y = locations[1][i];
                inside[i] = inside[i]
                        || (bounds.covers(location) && (all || locator.locate(location) != Location.EXTERIOR));
            }
        }
    }
}
