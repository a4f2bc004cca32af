package org.gtkriging.internal.barrier;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gtkriging.internal.line.Polylines;
import org.gtkriging.internal.line.SegmentIndex;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;

/**
 * The lines along the middle of peninsulas, long islands and the land between lakes. As barriers they make points inform
 * each other through the water alone, and since they lie on land, their own jumps are never seen.
 *
 * <p>The shore's vertices are triangulated. A <em>chord</em> is an edge over land, and it counts if the way round by the
 * shore is far longer. The axis joins the middles of those chords.
 */
public final class LandAxis {
    /** A chord counts if the way round is so many times as long. Round a circle it is at most 1.57. */
    private static final double DETOUR = 2;

    /** And if it is longer by so many spacings. */
    private static final double LEAST_DETOUR = 2;

    /** A round bound on the vertices that long edges of the shore are cut into: triangulating straight runs is quadratic. */
    private static final int MOST_VERTICES = 8000;

    /** Bends of less than this share of a step are left out. */
    private static final double TOLERANCE = 0.02;

    private final double spacing;
    private final Polylines shore;
    private final SegmentIndex.Search nearest;
    private final Map<Coordinate, Integer> vertices = new HashMap<>();

    private LandAxis(Polylines given, double spacing) {
        this.spacing = spacing;
        double length =
                IntStream.range(0, given.count()).mapToDouble(given::lengthOf).sum();
        double step = Math.max(spacing / 2, length / MOST_VERTICES);
        GeometryFactory factory = new GeometryFactory();
        shore = Polylines.of(IntStream.range(0, given.count())
                .mapToObj(ring -> DouglasPeuckerSimplifier.simplify(
                        factory.createLineString(given.course(ring)), TOLERANCE * step))
                .map(ring -> Densifier.densify(ring, step).getCoordinates())
                .toList());
        nearest = new SegmentIndex(given, ring -> true).search();
        for (int ring = 0; ring < shore.count(); ring++) {
            for (int vertex = shore.first(ring); vertex < shore.last(ring); vertex++) {
                vertices.put(new Coordinate(shore.x(vertex), shore.y(vertex)), vertex);
            }
        }
    }

    /**
     * The axis, in pieces.
     *
     * @param shore closed lines that have the water on their right
     * @param spacing the usual distance between samples
     */
    public static List<Coordinate[]> of(Polylines shore, double spacing) {
        return new LandAxis(shore, spacing).pieces();
    }

    private List<Coordinate[]> pieces() {
        DelaunayTriangulationBuilder triangulation = new DelaunayTriangulationBuilder();
        triangulation.setSites(vertices.keySet());
        List<Coordinate[]> pieces = new ArrayList<>();
        // The chords that only one triangle has so far, with the corner that faces each.
        Map<LineSegment, Coordinate> open = new TreeMap<>();
        for (Object item : triangulation.getSubdivision().getTriangleCoordinates(false)) {
            Coordinate[] corners = (Coordinate[]) item;
            List<Coordinate> middles = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                LineSegment chord = new LineSegment(corners[i], corners[i + 1]);
                chord.normalize();
                if (counts(chord)) {
                    middles.add(chord.midPoint());
                    if (open.remove(chord) == null) {
                        open.put(chord, corners[(i + 2) % 3]);
                    }
                }
            }
            if (middles.size() == 2) {
                pieces.add(middles.toArray(Coordinate[]::new));
            } else if (middles.size() == 3) {
                Coordinate centre = Triangle.centroid(corners[0], corners[1], corners[2]);
                middles.forEach(middle -> pieces.add(new Coordinate[] {middle, centre}));
            }
        }
        // On the hull the axis runs on outwards, since there is no way round there.
        double beyond = shore.bounds().getDiameter();
        open.forEach((chord, inner) -> pieces.add(new Coordinate[] {
            chord.midPoint(), chord.pointAlongOffset(0.5, chord.orientationIndex(inner) > 0 ? -beyond : beyond)
        }));
        return pieces;
    }

    private boolean counts(LineSegment chord) {
        int from = Objects.requireNonNull(vertices.get(chord.p0));
        int to = Objects.requireNonNull(vertices.get(chord.p1));
        if (shore.lineOf(from) == shore.lineOf(to)) {
            double along = Math.abs(shore.chainage(from) - shore.chainage(to));
            double round = Math.min(along, shore.lengthOf(shore.lineOf(from)) - along);
            if (round < Math.max(DETOUR * chord.getLength(), chord.getLength() + LEAST_DETOUR * spacing)) {
                return false;
            }
        }
        Coordinate middle = chord.midPoint();
        return nearest.nearest(middle.x, middle.y) > 0 && nearest.isFromLeft();
    }
}
