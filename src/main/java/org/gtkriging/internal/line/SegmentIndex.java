package org.gtkriging.internal.line;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.search.KdTree;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the nearest segment of some lines, or the first that a ray meets. JTS's indexes have an object for each segment
 * and allocate in each search, and this one is asked about every cell of a map. Immutable.
 */
public final class SegmentIndex {
    /** A line has come back to itself where the way along it is so many times the straight one. A round number. */
    private static final double COMING_BACK = 2.5;

    private final Polylines lines;
    /** In the order of a {@link KdTree} of their middles, whose numbering of nodes the boxes follow. */
    private final int[] segments;

    private final int firstLeaf;
    /** For each node: west, south, east, north. */
    private final double[] boxes;

    /** An index of the chosen lines. */
    public SegmentIndex(Polylines lines, IntPredicate chosen) {
        this.lines = lines;
        int[] all = IntStream.range(0, lines.count())
                .filter(chosen)
                .flatMap(line -> IntStream.range(lines.first(line), lines.last(line)))
                .toArray();
        double[][] middles = {
            Arrays.stream(all).mapToDouble(segment -> lines.x(segment, 0.5)).toArray(),
            Arrays.stream(all).mapToDouble(segment -> lines.y(segment, 0.5)).toArray()
        };
        KdTree.Built built = KdTree.build(middles, 0, Workers.single());
        segments = Columns.select(all, built.origins());
        int leaf = KdTree.ROOT;
        while (!built.tree().isLeaf(leaf)) {
            leaf *= 2;
        }
        firstLeaf = leaf;
        boxes = new double[8 * leaf];
        measure(KdTree.ROOT, 0, segments.length);
    }

    private Envelope measure(int node, int from, int to) {
        Envelope box = new Envelope();
        if (node < firstLeaf) {
            box.expandToInclude(measure(2 * node, from, KdTree.middle(from, to)));
            box.expandToInclude(measure(2 * node + 1, KdTree.middle(from, to), to));
        }
        for (int i = from; node >= firstLeaf && i < to; i++) {
            box.expandToInclude(lines.x(segments[i]), lines.y(segments[i]));
            box.expandToInclude(lines.x(segments[i] + 1), lines.y(segments[i] + 1));
        }
        System.arraycopy(
                new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()}, 0, boxes, 4 * node, 4);
        return box;
    }

    public Polylines lines() {
        return lines;
    }

    /** One thread's searches. */
    public Search search() {
        return new Search();
    }

    /** Holds the place on a line that was last found. */
    public final class Search {
        private double x;
        private double y;
        private double dx;
        private double dy;
        private int except;
        private double start;
        private int segment = -1;
        private double share;
        /** The squared distance, or for a ray the distance in its own lengths. */
        private double bound;

        private Search() {}

        public int segment() {
            return segment;
        }

        public double share() {
            return share;
        }

        public int line() {
            return lines.lineOf(segment);
        }

        /** Whether the place that was searched from lies on the left of the line. */
        public boolean isFromLeft() {
            return leftwards() > 0;
        }

        /** The sine of the angle between the line and the way to it, which is 1 but beyond an end. */
        public double sine() {
            int line = line();
            boolean atEnd = share == 0 ? segment == lines.first(line) : share == 1 && segment + 1 == lines.last(line);
            if (!atEnd || lines.isClosed(line) || bound == 0) {
                return 1;
            }
            return Math.abs(leftwards()) / Math.sqrt(bound);
        }

        private double leftwards() {
            double[] left = lines.left(segment, share);
            return left[0] * (x - lines.x(segment, share)) + left[1] * (y - lines.y(segment, share));
        }

        /** The distance to the nearest line; infinite if there is none. */
        public double nearest(double fromX, double fromY) {
            return nearest(fromX, fromY, -1);
        }

        /** From a chainage of a line: the distance to the next line, or to where the same one comes back. */
        public double gap(int line, double chainage) {
            int from = lines.segmentAt(line, chainage);
            double fromShare = lines.shareAt(from, chainage);
            start = chainage;
            return nearest(lines.x(from, fromShare), lines.y(from, fromShare), line);
        }

        /** A segment that lies on the line, as a copy of it does, leaves no gap to fill. */
        private boolean isApart(int other, double otherShare, double square) {
            if (lines.lineOf(other) != except) {
                return Math.sqrt(square) > 1e-7 * lines.lengthOf(except);
            }
            double along = Math.abs(lines.chainage(other, otherShare) - start);
            along = lines.isClosed(except) ? Math.min(along, lines.lengthOf(except) - along) : along;
            return along > COMING_BACK * Math.sqrt(square) + 1e-6 * lines.lengthOf(except);
        }

        private double nearest(double fromX, double fromY, int exceptLine) {
            x = fromX;
            y = fromY;
            except = exceptLine;
            bound = Double.POSITIVE_INFINITY;
            int last = segment;
            segment = -1;
            // The last search was mostly from nearby, so its segment bounds this one.
            if (last >= 0) {
                approach(last);
            }
            descend(KdTree.ROOT, 0, segments.length);
            return Math.sqrt(bound);
        }

        private void descend(int node, int from, int to) {
            if (node >= firstLeaf) {
                for (int i = from; i < to; i++) {
                    approach(segments[i]);
                }
                return;
            }
            int middle = KdTree.middle(from, to);
            double leftGap = squaredGap(2 * node);
            double rightGap = squaredGap(2 * node + 1);
            for (int turn = 0; turn < 2; turn++) {
                boolean left = (leftGap <= rightGap) == (turn == 0);
                if ((left ? leftGap : rightGap) <= bound) {
                    descend(left ? 2 * node : 2 * node + 1, left ? from : middle, left ? middle : to);
                }
            }
        }

        private double squaredGap(int node) {
            double across = outside(boxes[4 * node] - x, x - boxes[4 * node + 2]);
            double up = outside(boxes[4 * node + 1] - y, y - boxes[4 * node + 3]);
            return across * across + up * up;
        }

        private static double outside(double before, double after) {
            return before > 0 ? before : after > 0 ? after : 0;
        }

        private void approach(int other) {
            double ux = lines.x(other + 1) - lines.x(other);
            double uy = lines.y(other + 1) - lines.y(other);
            double px = x - lines.x(other);
            double py = y - lines.y(other);
            double t = (px * ux + py * uy) / (ux * ux + uy * uy);
            t = t < 0 ? 0 : t > 1 ? 1 : t;
            double square = (px - t * ux) * (px - t * ux) + (py - t * uy) * (py - t * uy);
            // A tie goes by number, so that no result depends on the search before.
            if ((square < bound || (square == bound && other < segment)) && (except < 0 || isApart(other, t, square))) {
                segment = other;
                share = t;
                bound = square;
            }
        }

        /** Whether a ray from the middle of a segment, square to it, meets another. */
        public boolean cast(int from, double fromShare, boolean toLeft) {
            double[] left = lines.left(from, 0.5);
            x = lines.x(from, fromShare);
            y = lines.y(from, fromShare);
            dx = toLeft ? left[0] : -left[0];
            dy = toLeft ? left[1] : -left[1];
            except = from;
            segment = -1;
            bound = Double.POSITIVE_INFINITY;
            follow(KdTree.ROOT, 0, segments.length);
            return segment >= 0;
        }

        private void follow(int node, int from, int to) {
            if (node >= firstLeaf) {
                for (int i = from; i < to; i++) {
                    meet(segments[i]);
                }
                return;
            }
            int middle = KdTree.middle(from, to);
            double leftEntry = entry(2 * node);
            double rightEntry = entry(2 * node + 1);
            for (int turn = 0; turn < 2; turn++) {
                boolean left = (leftEntry <= rightEntry) == (turn == 0);
                if ((left ? leftEntry : rightEntry) < bound) {
                    follow(left ? 2 * node : 2 * node + 1, left ? from : middle, left ? middle : to);
                }
            }
        }

        /** Where the ray enters a node's box; infinite if it misses. */
        private double entry(int node) {
            double enters = 0;
            double leaves = Double.POSITIVE_INFINITY;
            for (int axis = 0; axis < 2; axis++) {
                double low = boxes[4 * node + axis] - (axis == 0 ? x : y);
                double high = boxes[4 * node + 2 + axis] - (axis == 0 ? x : y);
                double step = axis == 0 ? dx : dy;
                if (step != 0) {
                    enters = Math.max(enters, (step > 0 ? low : high) / step);
                    leaves = Math.min(leaves, (step > 0 ? high : low) / step);
                } else if (low > 0 || high < 0) {
                    return Double.POSITIVE_INFINITY;
                }
            }
            return enters <= leaves * (1 + 1e-12) ? enters : Double.POSITIVE_INFINITY;
        }

        private void meet(int other) {
            double px = lines.x(other) - x;
            double py = lines.y(other) - y;
            double qx = lines.x(other + 1) - x;
            double qy = lines.y(other + 1) - y;
            double before = dx * py - dy * px;
            double after = dx * qy - dy * qx;
            if ((before > 0) != (after > 0) && other != except) {
                double t = before / (before - after);
                double distance = dx * (px + t * (qx - px)) + dy * (py + t * (qy - py));
                if (distance >= 0 && distance < bound) {
                    segment = other;
                    share = t;
                    bound = distance;
                }
            }
        }
    }
}
