package org.gtkriging.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.data.Columns;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Lines in a plane, as columns. Their vertices are numbered in one run, and a segment has the number of its first. No
 * segment has the length 0, and a closed line ends with its first vertex. Immutable.
 */
public final class Polylines {
    private final double[] x;
    private final double[] y;
    /** The distance along all lines so far, which keeps rising from one line to the next. */
    private final double[] chainages;

    private final int[] starts;
    private final int[] lines;
    private final int[] sources;

    /** Each line is a list of points, whose positions are {@code axes[axis][point]}; see {@link Strokes#tidy}. */
    public Polylines(double[][] axes, List<int[]> courses) {
        sources = courses.stream().flatMapToInt(Arrays::stream).toArray();
        x = Columns.select(axes[0], sources);
        y = Columns.select(axes[1], sources);
        chainages = new double[sources.length];
        lines = new int[sources.length];
        starts = new int[courses.size() + 1];
        for (int line = 0; line < courses.size(); line++) {
            starts[line + 1] = starts[line] + courses.get(line).length;
            Arrays.fill(lines, starts[line], starts[line + 1], line);
        }
        for (int i = 1; i < x.length; i++) {
            // Between lines, the length of the last segment keeps the scale.
            double step = lines[i] == lines[i - 1] ? length(i - 1) : length(i - 2);
            chainages[i] = Math.max(Math.nextUp(chainages[i - 1]), chainages[i - 1] + step);
        }
    }

    /** The courses of these coordinates. */
    public static Polylines of(List<Coordinate[]> courses) {
        double[][] axes = CoordinateStatistics.columns(
                courses.stream().flatMap(Arrays::stream).toArray(Coordinate[]::new));
        List<int[]> pieces = new ArrayList<>();
        int from = 0;
        for (Coordinate[] course : courses) {
            pieces.add(Columns.range(from, from + course.length));
            from += course.length;
        }
        return new Polylines(axes, Strokes.tidy(axes, pieces));
    }

    /** The same lines, once each and joined where they meet, straight through junctions. */
    public Polylines joined() {
        double[][] axes = {x, y};
        List<int[]> pieces = IntStream.range(0, count())
                .mapToObj(line -> Columns.range(starts[line], starts[line + 1]))
                .toList();
        return new Polylines(axes, Strokes.joinThrough(axes, Strokes.distinct(axes, pieces)));
    }

    public int count() {
        return starts.length - 1;
    }

    public int first(int line) {
        return starts[line];
    }

    public int last(int line) {
        return starts[line + 1] - 1;
    }

    public int lineOf(int vertex) {
        return lines[vertex];
    }

    /** The point that a vertex was made from. */
    public int source(int vertex) {
        return sources[vertex];
    }

    public double x(int vertex) {
        return x[vertex];
    }

    public double y(int vertex) {
        return y[vertex];
    }

    public double x(int segment, double share) {
        return x[segment] + share * (x[segment + 1] - x[segment]);
    }

    public double y(int segment, double share) {
        return y[segment] + share * (y[segment + 1] - y[segment]);
    }

    /** A column of the source points, interpolated along a segment. */
    public double along(double[] column, int segment, double share) {
        double start = column[sources[segment]];
        return share == 1 ? column[sources[segment + 1]] : start + share * (column[sources[segment + 1]] - start);
    }

    public double length(int segment) {
        double dx = x[segment + 1] - x[segment];
        double dy = y[segment + 1] - y[segment];
        return Math.sqrt(dx * dx + dy * dy);
    }

    public double lengthOf(int line) {
        return chainages[last(line)] - chainages[first(line)];
    }

    public double chainage(int vertex) {
        return chainages[vertex];
    }

    public double chainage(int segment, double share) {
        return chainages[segment] + share * (chainages[segment + 1] - chainages[segment]);
    }

    /** The segment of a line that holds a chainage. */
    public int segmentAt(int line, double chainage) {
        int found = Arrays.binarySearch(chainages, first(line), last(line), chainage);
        return Math.max(first(line), found >= 0 ? found : -found - 2);
    }

    /** How far along a segment a chainage lies, from 0 to 1. */
    public double shareAt(int segment, double chainage) {
        return Math.max(
                0, Math.min(1, (chainage - chainages[segment]) / (chainages[segment + 1] - chainages[segment])));
    }

    public boolean isClosed(int line) {
        return x[first(line)] == x[last(line)] && y[first(line)] == y[last(line)];
    }

    /** A direction to the left of the line, of length 1 on a segment. At a vertex it halves the angle. */
    public double[] left(int segment, double share) {
        int line = lines[segment];
        int other = segment;
        if (share == 0) {
            other = segment > first(line) ? segment - 1 : isClosed(line) ? last(line) - 1 : segment;
        } else if (share == 1) {
            other = segment + 1 < last(line) ? segment + 1 : isClosed(line) ? first(line) : segment;
        }
        double own = 2 * length(segment);
        double next = 2 * length(other);
        return new double[] {
            (y[segment] - y[segment + 1]) / own + (y[other] - y[other + 1]) / next,
            (x[segment + 1] - x[segment]) / own + (x[other + 1] - x[other]) / next
        };
    }

    /** The box around all vertices. */
    public Envelope bounds() {
        Envelope bounds = new Envelope();
        for (int i = 0; i < x.length; i++) {
            bounds.expandToInclude(x[i], y[i]);
        }
        return bounds;
    }

    public Coordinate[] course(int line) {
        return IntStream.rangeClosed(first(line), last(line))
                .mapToObj(i -> new Coordinate(x[i], y[i]))
                .toArray(Coordinate[]::new);
    }
}
