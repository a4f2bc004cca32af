package org.gtkriging.internal.points;

import org.gtkriging.internal.data.Columns;

/**
 * Points that follow each other along a line: those from {@code from} up to, but not including, {@code to}.
 *
 * @param closed whether the last is joined to the first
 * @param ofPolygon whether the line is a polygon's outline
 */
public record LineRun(int from, int to, boolean closed, boolean ofPolygon) {
    /** The same points, after so many others. */
    public LineRun after(int others) {
        return new LineRun(others + from, others + to, closed, ofPolygon);
    }

    /** The points in order; a closed line ends with its first. */
    public int[] points() {
        int[] points = Columns.range(from, closed ? to + 1 : to);
        points[points.length - 1] = closed ? from : to - 1;
        return points;
    }
}
