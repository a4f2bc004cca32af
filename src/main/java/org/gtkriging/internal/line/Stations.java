package org.gtkriging.internal.line;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * The places along lines that stand for them in kriging. They are a share of the <em>gap</em> apart, which is the
 * distance to the next line or to the few nearest points. Long segments thus get more, and a line that was digitised
 * far more finely than the gap has fewer than vertices. Where it can, a station lies on the sharpest vertex. Immutable.
 */
public final class Stations {
    /** So many stations are always allowed, and otherwise three times the vertices and points. A round bound on the work. */
    private static final int ALWAYS_ALLOWED = 4000;

    /** Where lines touch, the gap counts as this share of the usual one. */
    private static final double NARROWEST = 0.25;

    /** A point may lie on the line itself, so the gap is to the farthest of so many. */
    private static final int POINTS = 4;

    // Round values: the fewest stations on a line, and across the whole map.
    private static final int FEWEST_A_LINE = 8;
    private static final int FEWEST_ACROSS = 40;

    private static final int PROBES = 500;

    private final Polylines lines;
    private final int[] starts;
    private final double[] chainages;
    private final double[] steps;
    private final double[] gaps;
    private final double usualGap;

    /**
     * How a line is sampled.
     *
     * @param share of the gap, from one station to the next
     * @param everyVertex whether each vertex is a measurement, and has to be a station
     */
    public record Spacing(double share, boolean everyVertex) {}

    /** Stations on all the lines of an index, among points that may be none. */
    public Stations(SegmentIndex index, KdTree points, IntFunction<Spacing> spacings, Workers workers) {
        lines = index.lines();
        int end = lines.last(lines.count() - 1);
        double shortest = lines.chainage(end) / Math.max(ALWAYS_ALLOWED, 3.0 * (end + points.size()));
        usualGap = Math.max(shortest, usualGap(index, points));
        double longest = Math.min(usualGap, lines.bounds().getDiameter() / FEWEST_ACROSS);
        double[][] walks = new double[lines.count()][];
        workers.forEach(
                walks.length,
                line -> walks[line] = new Walker(index, points, NARROWEST * usualGap, shortest, longest)
                        .walk(line, spacings.apply(line)));
        starts = new int[walks.length + 1];
        for (int line = 0; line < walks.length; line++) {
            starts[line + 1] = starts[line] + walks[line].length / 3;
        }
        chainages = column(walks, 0);
        steps = column(walks, 1);
        gaps = column(walks, 2);
    }

    /** The median gap along the lines of an index. */
    public static double usualGap(SegmentIndex index, KdTree points) {
        Polylines lines = index.lines();
        Walker walker = new Walker(index, points, 0, 0, 0);
        double[] probed = new double[PROBES];
        for (int i = 0, line = 0; i < PROBES; i++) {
            double chainage = (i + 0.5) / PROBES * lines.chainage(lines.last(lines.count() - 1));
            while (line + 1 < lines.count() && lines.chainage(lines.first(line + 1)) <= chainage) {
                line++;
            }
            probed[i] = walker.gapAt(line, chainage);
        }
        return Math.min(Columns.median(probed), lines.bounds().getDiameter());
    }

    private static double[] column(double[][] walks, int column) {
        return Arrays.stream(walks)
                .flatMapToDouble(walk -> IntStream.range(0, walk.length / 3).mapToDouble(i -> walk[3 * i + column]))
                .toArray();
    }

    public Polylines lines() {
        return lines;
    }

    /** The median gap along the lines. */
    public double usualGap() {
        return usualGap;
    }

    /** The stations of a line, in order. An open line has one at each end. */
    public IntStream of(int line) {
        return IntStream.range(starts[line], starts[line + 1]);
    }

    public int count() {
        return chainages.length;
    }

    public double chainage(int station) {
        return chainages[station];
    }

    /** About the distance to the next station. */
    public double step(int station) {
        return steps[station];
    }

    /** How far a line's own values reach out from a chainage: to the next station, and not half way to the next line. */
    public double reach(int line, double chainage) {
        int found = Arrays.binarySearch(chainages, starts[line], starts[line + 1], chainage);
        int before = Math.max(starts[line], found >= 0 ? found : -found - 2);
        boolean last = before + 1 == starts[line + 1];
        int after = !last ? before + 1 : lines.isClosed(line) ? starts[line] : before;
        double span = (last ? lines.chainage(lines.last(line)) : chainages[after]) - chainages[before];
        double share = span > 0 ? (chainage - chainages[before]) / span : 0;
        return (1 - share) * reach(before) + share * reach(after);
    }

    private double reach(int station) {
        return Math.min(steps[station], 0.45 * gaps[station]);
    }

    private static final class Walker {
        private final Polylines lines;
        private final SegmentIndex.Search others;
        private final KdTree tree;
        private final NeighbourSearch points;
        private final double narrowest;
        private final double shortest;
        private final double longest;
        /** To the next line, as last found. */
        private double lineGap;

        Walker(SegmentIndex index, KdTree tree, double narrowest, double shortest, double longest) {
            lines = index.lines();
            this.narrowest = narrowest;
            this.tree = tree;
            this.shortest = shortest;
            this.longest = longest;
            others = index.search();
            points = new NeighbourSearch(tree);
        }

        double gapAt(int line, double chainage) {
            int segment = lines.segmentAt(line, chainage);
            double share = lines.shareAt(segment, chainage);
            double[] place = {lines.x(segment, share), lines.y(segment, share)};
            lineGap = others.gap(line, chainage);
            return tree.size() >= POINTS && points.nearest(place, POINTS, lineGap, 1, null) == POINTS
                    ? points.reach()
                    : lineGap;
        }

        /** For each station, its chainage, its step and the distance to the next line. */
        double[] walk(int line, Spacing spacing) {
            DoubleStream.Builder found = DoubleStream.builder();
            double end = lines.chainage(lines.last(line));
            double at = lines.chainage(lines.first(line));
            double most = Math.min(longest, lines.isClosed(line) ? lines.lengthOf(line) / FEWEST_A_LINE : longest);
            while (true) {
                double gap = Math.max(narrowest, gapAt(line, at));
                double step = Math.max(shortest, Math.min(most, spacing.share * gap));
                if (at < end || !lines.isClosed(line)) {
                    found.add(at).add(step).add(lineGap);
                }
                if (at == end) {
                    return found.build().toArray();
                }
                at = Math.max(Math.nextUp(at), next(line, at, step, spacing.everyVertex));
            }
        }

        private double next(int line, double at, double step, boolean everyVertex) {
            int vertex = lines.segmentAt(line, at) + 1;
            int goal = everyVertex ? vertex : lines.last(line);
            if (lines.chainage(goal) - at <= 1.5 * step) {
                return lines.chainage(goal);
            }
            int ahead = lines.segmentAt(line, at + 2 * step);
            LineSegment chord = new LineSegment(place(vertex - 1, at), place(ahead, at + 2 * step));
            double best = at + step;
            double sharpest = -1;
            for (; lines.chainage(vertex) <= at + 1.5 * step; vertex++) {
                double offset = chord.distance(new Coordinate(lines.x(vertex), lines.y(vertex)));
                if (lines.chainage(vertex) > at + 0.5 * step && offset > sharpest) {
                    best = lines.chainage(vertex);
                    sharpest = offset;
                }
            }
            return best;
        }

        private Coordinate place(int segment, double chainage) {
            double share = lines.shareAt(segment, chainage);
            return new Coordinate(lines.x(segment, share), lines.y(segment, share));
        }
    }
}
