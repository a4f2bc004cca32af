package org.gtkriging.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Refusal;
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
 * The area in which estimates are wanted, its outline included. Places are brought to the outline, not the outline to
 * them, so long edges keep their course in every CRS. Thread-safe.
 */
public final class Mask {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    private final STRtree parts = new STRtree();
    private final Function<@Nullable CoordinateReferenceSystem, Placement> wayIn;
    private final double tolerance;
    private final double turn;

    private Mask(
            List<Polygon> polygons,
            Function<@Nullable CoordinateReferenceSystem, Placement> wayIn,
            double tolerance,
            double turn) {
        for (Polygon polygon : polygons) {
            parts.insert(polygon.getEnvelopeInternal(), new Part(polygon));
        }
        parts.build();
        this.wayIn = wayIn;
        this.tolerance = tolerance;
        this.turn = turn;
    }

    /** The union of all polygons among the geometries. Without a CRS they are in the space's. */
    public static Mask of(
            Space space, Collection<? extends Geometry> geometries, @Nullable CoordinateReferenceSystem crs) {
        CoordinateReferenceSystem given = crs == null || Crs.isPlain(crs) ? space.crs() : crs;
        CoordinateReferenceSystem own = given == null ? null : Crs.eastFirst(given);
        Reprojection reorder = Reprojection.between(given, own);
        List<Polygon> polygons = new ArrayList<>();
        for (Geometry geometry : geometries) {
            polygons.addAll(PolygonPoints.polygons(reorder.apply(geometry)));
        }
        if (polygons.isEmpty()) {
            throw new Refusal("The mask holds no polygon. Give --mask a file of polygons, or the word hull.");
        }
        return new Mask(
                polygons, from -> Reprojection.between(from, own)::apply, Units.negligible(own), Units.turn(own));
    }

    /** The convex hull of positions in the space, seen from above. On the ellipsoid its edges are great circles. */
    public static Mask hull(Space space, double[][] axes) {
        Frame frame = space.frame();
        if (frame.global() || frame.dimensions() < 2) {
            throw new Refusal("Points " + (frame.global() ? "all over the globe" : "with one coordinate")
                    + " have no convex hull. Leave out --mask hull.");
        }
        Geometry[] hull = {GEOMETRIES.createPolygon()};
        Spread.inChunks(axes, chunk -> {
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
            throw new Refusal("The points lie on a line, so their convex hull has no area. Leave out --mask hull.");
        }
        return new Mask(
                PolygonPoints.polygons(hull[0].buffer(margin, 1)),
                from -> space.placement(from).then(placed -> flatten(frame, placed)),
                margin / 2,
                0);
    }

    /** For each cell of a window, whether its centre is inside. */
    Function<Window, boolean[]> on(Grid grid) {
        CellPlacement cells = new CellPlacement(grid, wayIn.apply(grid.crs()), tolerance);
        return window -> holds(cells.apply(window));
    }

    /** For each place, whether it is inside. */
    boolean[] holds(double[][] coordinates, @Nullable CoordinateReferenceSystem crs) {
        return holds(wayIn.apply(crs).apply(coordinates));
    }

    private boolean[] holds(double[][] places) {
        boolean[] inside = new boolean[places[0].length];
        double[] xRange = Spread.range(places[0]);
        double[] yRange = Spread.range(places[1]);
        int turns = turn > 0 ? 1 : 0;
        for (int lap = -turns; lap <= turns && xRange[0] <= xRange[1]; lap++) {
            double shift = lap * turn;
            Envelope box = new Envelope(xRange[0] + shift, xRange[1] + shift, yRange[0], yRange[1]);
            box.expandBy(tolerance);
            parts.query(box, part -> ((Part) part).mark(places, shift, box, inside));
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

    private static final class Part {
        private final PreparedPolygon shape;
        private final IndexedPointInAreaLocator locator;

        Part(Polygon polygon) {
            shape = new PreparedPolygon(polygon);
            locator = new IndexedPointInAreaLocator(polygon);
        }

        void mark(double[][] places, double shift, Envelope box, boolean[] inside) {
            Envelope bounds = shape.getGeometry().getEnvelopeInternal();
            boolean all = bounds.covers(box) && shape.containsProperly(GEOMETRIES.toGeometry(box));
            Coordinate place = new Coordinate();
            for (int i = 0; i < inside.length; i++) {
                place.x = places[0][i] + shift;
                place.y = places[1][i];
                inside[i] = inside[i] || (bounds.covers(place) && (all || locator.locate(place) != Location.EXTERIOR));
            }
        }
    }
}
