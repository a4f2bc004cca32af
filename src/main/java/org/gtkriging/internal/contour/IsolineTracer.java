package org.gtkriging.internal.contour;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.locationtech.jts.geom.Coordinate;

/**
 * Marching squares between cell centres, one row at a time, so that only unfinished lines are held.
 *
 * <p>As in GDAL, a square that lacks a corner is quartered and only the quarters of its other corners are traced:
 * lines then end at the very edge of the cells that have a value. A saddle goes by the mean of its corners. Higher
 * ground is on a line's right. Positions are in columns and rows, and levels in multiples of the interval.
 */
final class IsolineTracer {
    /** The corners of a square, clockwise from the north-west. Side i runs from corner i to the next. */
    private static final int[] ACROSS = {0, 1, 1, 0};

    private static final int[] DOWN = {0, 0, 1, 1};

    private final BiConsumer<Long, Coordinate[]> finished;
    private final BiPredicate<Integer, Integer> faulted;
    private final Map<Crossing, Chain> byStart = new LinkedHashMap<>();
    private final Map<Crossing, Chain> byEnd = new HashMap<>();

    private record Corner(double x, double y, double value) {}

    /** An edge, named by its middle in quarters of a cell. */
    private record Edge(int x, int y) {}

    private record Crossing(Edge edge, long level) {}

    private static final class Chain {
        Crossing start;
        Crossing end;
        Deque<Coordinate> vertices = new ArrayDeque<>();

        Chain(Crossing start, Coordinate vertex) {
            this.start = start;
            this.end = start;
            vertices.add(vertex);
        }
    }

    /** A square, named by the column and the row of its north-west corner, is left out if it is {@code faulted}. */
    IsolineTracer(BiConsumer<Long, Coordinate[]> finished, BiPredicate<Integer, Integer> faulted) {
        this.faulted = faulted;
        this.finished = finished;
    }

    /** Traces the squares between a row and the next. Both start and end with a NaN that lies beyond the grid. */
    void addRow(int row, double[] upper, double[] lower) {
        for (int i = 0; i + 1 < upper.length; i++) {
            double level = Math.floor(upper[i]);
            boolean flat = level == Math.floor(upper[i + 1])
                    && level == Math.floor(lower[i])
                    && level == Math.floor(lower[i + 1]);
            boolean empty = Double.isNaN(level) && Double.isNaN(upper[i + 1]);
            if (!flat
                    && !(empty && Double.isNaN(lower[i]) && Double.isNaN(lower[i + 1]))
                    && !faulted.test(i - 1, row)) {
                square(i - 1, row, new double[] {upper[i], upper[i + 1], lower[i + 1], lower[i]});
            }
        }
    }

    /** Hands on the lines that have no end on this row, which is the last that was added. */
    void release(int row) {
        for (Chain chain : List.copyOf(byStart.values())) {
            if (chain.start.edge.y < 4 * row && chain.end.edge.y < 4 * row) {
                byStart.remove(chain.start);
                byEnd.remove(chain.end);
                finish(chain);
            }
        }
    }

    private void square(int column, int row, double[] values) {
        Corner[] corners = new Corner[4];
        Edge[] sides = new Edge[4];
        for (int i = 0; i < 4; i++) {
            int next = (i + 1) % 4;
            corners[i] = new Corner(column + ACROSS[i], row + DOWN[i], values[i]);
            sides[i] = new Edge(4 * column + 2 * (ACROSS[i] + ACROSS[next]), 4 * row + 2 * (DOWN[i] + DOWN[next]));
        }
        if (!Double.isNaN(values[0] + values[1] + values[2] + values[3])) {
            trace(corners, sides);
            return;
        }
        Corner centre = middle(corners);
        for (int i = 0; i < 4; i++) {
            if (!Double.isNaN(values[i])) {
                int before = (i + 3) % 4;
                Corner ahead = middle(corners[i], corners[(i + 1) % 4]);
                Corner behind = middle(corners[before], corners[i]);
                trace(
                        new Corner[] {corners[i], ahead, centre, behind},
                        new Edge[] {sides[i], between(ahead, centre), between(centre, behind), sides[before]});
            }
        }
    }

    /** Has the mean of the values that there are. */
    private static Corner middle(Corner... corners) {
        double x = 0;
        double y = 0;
        double sum = 0;
        int count = 0;
        for (Corner corner : corners) {
            x += corner.x;
            y += corner.y;
            if (!Double.isNaN(corner.value)) {
                sum += corner.value;
                count++;
            }
        }
        return new Corner(x / corners.length, y / corners.length, sum / count);
    }

    private static Edge between(Corner a, Corner b) {
        return new Edge((int) (2 * (a.x + b.x)), (int) (2 * (a.y + b.y)));
    }

    private void trace(Corner[] corners, Edge[] sides) {
        double least =
                Math.min(Math.min(corners[0].value, corners[1].value), Math.min(corners[2].value, corners[3].value));
        double most =
                Math.max(Math.max(corners[0].value, corners[1].value), Math.max(corners[2].value, corners[3].value));
        double mean = middle(corners).value;
        for (long level = (long) Math.floor(least) + 1; level <= (long) Math.floor(most); level++) {
            for (int in = 0; in < 4; in++) {
                if (corners[in].value >= level && corners[(in + 1) % 4].value < level) {
                    // A high centre joins the high corners, so the line turns round the low one.
                    int step = mean >= level ? 1 : 3;
                    int out = in;
                    while (!(corners[out].value < level && corners[(out + 1) % 4].value >= level)) {
                        out = (out + step) % 4;
                    }
                    join(take(byEnd, corners, sides, in, level), take(byStart, corners, sides, out, level));
                }
            }
        }
    }

    /** The chain that has this end on a side, or a new one of a single vertex. */
    private static Chain take(Map<Crossing, Chain> ends, Corner[] corners, Edge[] sides, int side, long level) {
        Crossing crossing = new Crossing(sides[side], level);
        Chain chain = ends.remove(crossing);
        if (chain != null) {
            return chain;
        }
        Corner a = corners[side];
        Corner b = corners[(side + 1) % 4];
        double share = ((double) level - a.value) / (b.value - a.value);
        return new Chain(crossing, new Coordinate(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)));
    }

    private void join(Chain head, Chain tail) {
        if (head.equals(tail)) {
            head.vertices.add(head.vertices.getFirst().copy());
            finish(head);
            return;
        }
        if (head.vertices.size() >= tail.vertices.size()) {
            head.vertices.addAll(tail.vertices);
        } else {
            head.vertices.descendingIterator().forEachRemaining(tail.vertices::addFirst);
            head.vertices = tail.vertices;
        }
        head.end = tail.end;
        byStart.put(head.start, head);
        byEnd.put(head.end, head);
    }

    private void finish(Chain chain) {
        finished.accept(chain.start.level, chain.vertices.toArray(new Coordinate[0]));
    }
}
