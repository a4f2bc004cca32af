package org.gtkriging.internal.band;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.line.Polylines;
import org.gtkriging.internal.line.SegmentIndex;
import org.gtkriging.internal.line.Stations;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The levels between which the ground lies at any place: those of the band on that side of the nearest contour.
 *
 * <p>The lines do not always establish that. <em>Doubt</em> comes from a loose end, from a stretch of line that disagrees
 * with those beside it, and from a measured point outside its band. A band holds in full where the nearest doubt is
 * twice as far as the nearest line. It widens without end as the doubt gets as near, and outside the sheet, which is a
 * rectangle around the lines. So the limits have no step. Thread-safe.
 */
public final class Bands {
    /** The distance to a doubt over that to the nearest line, below which there is no band. Stations are not everywhere. */
    private static final double NO_TRUST = 1.15;

    private static final double FULL_TRUST = 2;

    /** A line that ends within this share of the usual gap from the sheet's frame leaves the sheet, and is not loose. */
    private static final double AT_FRAME = 0.5;

    /** Beyond an end, the two sides meet. There is no band on the line's extension, and a full one from this sine off it. */
    private static final double OFF_EXTENSION = 0.4;

    /** A sheet is taken to face north unless its area would then be more than so many times the least. A round number. */
    private static final double UPRIGHT = 1.3;

    private static final int PROBES_A_SIDE = 30;

    private final ContourSheet sheet;
    private final SegmentIndex frame;
    private final KdTree doubts;
    private final int overruling;
    private final double area;

    /** The bands of a sheet, as far as measured points with these positions and values agree. */
    public Bands(ContourSheet sheet, double[][] points, double[] values, Workers workers) {
        this.sheet = sheet;
        Polylines lines = sheet.index().lines();
        Stations stations = sheet.stations();
        Geometry hull = hull(lines, sheet.members());
        area = hull.getArea();
        frame = new SegmentIndex(Polylines.of(List.<Coordinate[]>of(frame(hull))), line -> true);
        List<Coordinate> found = new ArrayList<>();
        SegmentIndex.Search edge = frame.search();
        for (int line : sheet.members()) {
            stations.of(line).filter(station -> !sheet.isAgreed(line, station)).forEach(station -> {
                int segment = lines.segmentAt(line, stations.chainage(station));
                double share = lines.shareAt(segment, stations.chainage(station));
                found.add(new Coordinate(lines.x(segment, share), lines.y(segment, share)));
            });
            IntStream.of(lines.first(line), lines.last(line))
                    .filter(end -> !lines.isClosed(line)
                            && edge.nearest(lines.x(end), lines.y(end)) > AT_FRAME * stations.usualGap())
                    .forEach(end -> found.add(new Coordinate(lines.x(end), lines.y(end))));
        }
        int ofLines = found.size();
        SegmentIndex.Search nearest = sheet.index().search();
        for (int i = 0; i < values.length && sheet.members().length > 0; i++) {
            nearest.nearest(points[0][i], points[1][i]);
            int band = bandOf(nearest);
            if (band >= 0
                    && beyond(edge, points[0][i], points[1][i]) == 0
                    && (values[i] < sheet.ladder().lower(band)
                            || values[i] > sheet.ladder().upper(band))) {
                found.add(new Coordinate(points[0][i], points[1][i]));
            }
        }
        overruling = found.size() - ofLines;
        doubts = KdTree.build(CoordinateStatistics.columns(found.toArray(Coordinate[]::new)), 0, workers)
                .tree();
    }

    /** Line by line, so that the vertices are never all objects at once. */
    private static Geometry hull(Polylines lines, int[] chosen) {
        GeometryFactory factory = new GeometryFactory();
        Coordinate[] corners = Arrays.stream(chosen)
                .mapToObj(line -> new ConvexHull(lines.course(line), factory).getConvexHull())
                .flatMap(one -> Arrays.stream(one.getCoordinates()))
                .toArray(Coordinate[]::new);
        return new ConvexHull(corners, factory).getConvexHull();
    }

    /** Clockwise. */
    private static Coordinate[] frame(Geometry hull) {
        Geometry least = MinimumAreaRectangle.getMinimumRectangle(hull);
        Geometry upright = hull.getEnvelope();
        return (upright.getArea() <= UPRIGHT * least.getArea() ? upright : least)
                .norm()
                .getCoordinates();
    }

    /** How far outside the frame a place is, or 0. */
    private static double beyond(SegmentIndex.Search edge, double x, double y) {
        double distance = edge.nearest(x, y);
        return Double.isInfinite(distance) || edge.isFromLeft() ? distance : 0;
    }

    private int bandOf(SegmentIndex.Search found) {
        return sheet.band(found.line(), found.isFromLeft() ? Sightings.LEFT : Sightings.RIGHT);
    }

    ContourSheet sheet() {
        return sheet;
    }

    /** How many samples the contours give. */
    public long stationCount() {
        return Arrays.stream(sheet.members()).flatMap(sheet.stations()::of).count();
    }

    /** The distance between contours over most of the sheet's area, or along most of their length if that is more. */
    public double usualGap() {
        Envelope box = sheet.index().lines().bounds();
        Search search = search();
        DoubleStream.Builder distances = DoubleStream.builder();
        for (int row = 0; row < PROBES_A_SIDE; row++) {
            for (int column = 0; column < PROBES_A_SIDE; column++) {
                double x = box.getMinX() + (column + 0.5) / PROBES_A_SIDE * box.getWidth();
                double y = box.getMinY() + (row + 0.5) / PROBES_A_SIDE * box.getHeight();
                if (search.at(x, y) == 1) {
                    distances.add(search.nearest.nearest(x, y));
                }
            }
        }
        double[] found = distances.build().toArray();
        // Between parallel lines, half the ground is within a quarter of the gap.
        return Math.max(sheet.stations().usualGap(), found.length == 0 ? 0 : 4 * Columns.median(found));
    }

    /** The contours' area over their length. The interval over this is the ground's mean slope, however they wind. */
    public double meanGap() {
        return area
                / Arrays.stream(sheet.members())
                        .mapToDouble(sheet.index().lines()::lengthOf)
                        .sum();
    }

    /** How often a contour's neighbour has its own level: 0 on an even slope, and near 1 where they wind within one band. */
    public double winding() {
        return sheet.shareOfOwnLevel();
    }

    /** How many measured points lie outside their band. */
    public int overruling() {
        return overruling;
    }

    /** One thread's search. */
    public Search search() {
        return new Search();
    }

    /** Holds the band that was last found. */
    public final class Search {
        private final SegmentIndex.Search nearest = sheet.index().search();
        private final SegmentIndex.Search edge = frame.search();
        private final NeighbourSearch doubt = new NeighbourSearch(doubts);
        private final double[] place = new double[2];
        private int band;

        private Search() {}

        /** Finds the band at a place, and returns the trust in it, from 0 to 1. */
        public double at(double x, double y) {
            double outside = beyond(edge, x, y);
            if (Double.isInfinite(outside)) {
                return 0;
            }
            double distance = nearest.nearest(x, y);
            double inside = smoothstep(1 - 2 * outside / (sheet.stations().usualGap() + distance))
                    * smoothstep(nearest.sine() / OFF_EXTENSION);
            band = bandOf(nearest);
            place[0] = x;
            place[1] = y;
            boolean doubted = doubts.size() > 0 && doubt.nearest(place, 1, FULL_TRUST * distance, 1, null) > 0;
            if (band < 0 || (doubted && distance == 0)) {
                return 0;
            }
            return doubted
                    ? inside * smoothstep((doubt.reach() / distance - NO_TRUST) / (FULL_TRUST - NO_TRUST))
                    : inside;
        }

        boolean isOnSheet(double x, double y) {
            return beyond(edge, x, y) == 0;
        }

        public double lower() {
            return sheet.ladder().lower(band);
        }

        public double upper() {
            return sheet.ladder().upper(band);
        }

        private static double smoothstep(double t) {
            return t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);
        }
    }
}
