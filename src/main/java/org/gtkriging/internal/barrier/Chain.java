package org.gtkriging.internal.barrier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.data.Barriers;
import org.locationtech.jts.algorithm.Length;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;

/** One barrier: a line in runs of segments, each with its box. Immutable. */
final class Chain implements Barriers.Barrier {
    private final double[] x;
    private final double[] y;
    private final double nudge;
    private final Tip start;
    private final Tip end;
    private final List<Run> runs = new ArrayList<>();

    /**
     * An end of the line. Within about its length, all of the turn that its bearing makes is moved to the half plane ahead. Beside the
     * line the angle then stays the same up to the very end, and so do the two sides' independence.
     */
    private static final class Tip {
        private final Coordinate place;
        private final double backwards;
        private final double squaredLength;

        Tip(Coordinate place, Coordinate behind, double length) {
            this.place = place;
            backwards = Math.atan2(behind.y - place.y, behind.x - place.x);
            squaredLength = length * length;
        }

        double angle(double px, double py) {
            double dx = place.x - px;
            double dy = place.y - py;
            double bearing = Math.atan2(dy, dx);
            // From -pi to pi, and 0 straight ahead of the tip.
            double ahead = bearing - backwards;
            ahead -= 2 * Math.PI * Math.rint(ahead / (2 * Math.PI));
            double t = Math.max(-1, Math.min(1, ahead / (Math.PI / 2)));
            double gathered = Math.PI * t * (3 - t * t) / 2;
            return squaredLength == 0
                    ? bearing
                    : bearing + (gathered - ahead) / (1 + Math.pow((dx * dx + dy * dy) / squaredLength, 2));
        }
    }

    /** The segments from vertex {@code from} to vertex {@code to}. */
    record Run(Chain chain, int from, int to, Envelope box) {
        boolean crosses(double[] a, double[] b) {
            return chain.crosses(from, to, a, b);
        }
    }

    /**
     * A barrier whose runs are no wider than so much.
     *
     * @param nudge a shift just above rounding error, so that a place on the line has one side however it was computed
     */
    Chain(Coordinate[] course, double widest, double nudge) {
        this.nudge = nudge;
        x = Arrays.stream(course).mapToDouble(Coordinate::getX).toArray();
        y = Arrays.stream(course).mapToDouble(Coordinate::getY).toArray();
        double length = Length.ofLine(new CoordinateArraySequence(course));
        int last = x.length - 1;
        start = new Tip(course[0], course[Math.min(last, 2)], course[0].equals2D(course[last]) ? 0 : length);
        end = new Tip(course[last], course[Math.max(0, last - 2)], course[0].equals2D(course[last]) ? 0 : length);
        int most = Math.max(8, (int) Math.sqrt(x.length));
        for (int from = 0, to; from + 1 < x.length; from = to) {
            Envelope box = new Envelope(course[from], course[from + 1]);
            for (to = from + 1; to + 1 < x.length && to - from < most && box.getDiameter() < widest; to++) {
                box.expandToInclude(course[to + 1]);
            }
            runs.add(new Run(this, from, to, box));
        }
    }

    List<Run> runs() {
        return runs;
    }

    /** The angle between the two ends, and a full turn for each crossing of the ray to the west, where atan2 jumps. */
    @Override
    public double angle(double placeX, double placeY) {
        double px = placeX + nudge;
        double py = placeY + 0.618 * nudge;
        int turns = 0;
        for (Run run : runs) {
            if (run.box.getMinY() < py && run.box.getMaxY() >= py && run.box.getMinX() < px) {
                for (int i = run.from; i < run.to; i++) {
                    boolean above = y[i] >= py;
                    if (above != (y[i + 1] >= py) && above == (side(i, px, py) > 0)) {
                        turns += above ? 1 : -1;
                    }
                }
            }
        }
        return end.angle(px, py) - start.angle(px, py) + 2 * Math.PI * turns;
    }

    /** Positive on the left of a segment. */
    private double side(int segment, double px, double py) {
        return (x[segment] - px) * (y[segment + 1] - py) - (y[segment] - py) * (x[segment + 1] - px);
    }

    private boolean crosses(int from, int to, double[] a, double[] b) {
        double ax = a[0] + nudge;
        double ay = a[1] + 0.618 * nudge;
        double dx = b[0] - a[0];
        double dy = b[1] - a[1];
        boolean left = dx * (y[from] - ay) - dy * (x[from] - ax) > 0;
        for (int i = from; i < to; i++) {
            boolean next = dx * (y[i + 1] - ay) - dy * (x[i + 1] - ax) > 0;
            if (left != next && (side(i, ax, ay) > 0) != (side(i, ax + dx, ay + dy) > 0)) {
                return true;
            }
            left = next;
        }
        return false;
    }
}
