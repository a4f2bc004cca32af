package org.gtkriging.internal.contour;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.text.Numbers;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * The contour lines of the first band of a grid, at multiples of the interval. Each is in one piece, and is closed or
 * ends at nodata, at a fault or at the grid's edge. They are traced anew for each iteration, from a strip of rows at a time.
 *
 * @param faults lines in the grid's coordinates
 */
public record Isolines(Grid grid, TileSource source, double interval, Geometry faults)
        implements Iterable<Isolines.Line> {
    /** Round bounds, far above any legible map, that catch an interval in the wrong unit. */
    private static final int MOST_LEVELS = 5000;

    private static final double MOST_VERTICES = 5e7;
    /** Not critical: 16 MB of a band at a time. */
    private static final int STRIP_CELLS = 1 << 22;

    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    public record Line(double value, LineString course) {}

    /** Lines that no fault stops. */
    public Isolines(Grid grid, TileSource source, double interval) {
        this(grid, source, interval, GEOMETRIES.createLineString());
    }

    private SettingName setting() {
        return new SettingName("contours", Numbers.exact(interval));
    }

    /** Refuses an interval that is absurdly small for values between these extremes. */
    private void checkLevels(double least, double most) {
        double levels = (most - least) / interval;
        if (levels > MOST_LEVELS || Math.abs(most) / interval > 1e15) {
            double suited = Numbers.round((most - least) / 20, 1);
            throw new Refusal(
                    "too-large.contour-levels", setting(), Math.ceil(levels), least, most, MOST_LEVELS, suited);
        }
    }

    /** Reads the grid once, to refuse lines that would be absurdly many or long. Tells whether there are any. */
    public boolean checkSize() {
        double crossings = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        RowReader rows = new RowReader();
        double[] upper = rows.get(-1);
        for (int row = 0; row < grid.rows(); row++) {
            double[] lower = rows.get(row);
            for (int i = 1; i < lower.length; i++) {
                double level = Math.floor(lower[i]);
                double steps = Math.abs(level - Math.floor(lower[i - 1])) + Math.abs(level - Math.floor(upper[i]));
                crossings += Double.isNaN(steps) ? 0 : steps;
            }
            double[] range = CoordinateStatistics.range(lower);
            least = Math.min(least, range[0] * interval);
            most = Math.max(most, range[1] * interval);
            upper = lower;
        }
        if (least <= most) {
            checkLevels(least, most);
        }
        if (crossings > MOST_VERTICES) {
            throw new Refusal("too-large.contour-vertices", setting(), (long) crossings);
        }
        return Math.floor(least / interval) < Math.floor(most / interval);
    }

    @Override
    public Iterator<Line> iterator() {
        return new Sweep();
    }

    /** The grid's rows from north to south, in intervals, with NaN all round. */
    private final class RowReader {
        private final int height = Math.max(1, Math.min(256, Integer.highestOneBit(STRIP_CELLS / grid.columns())));
        private float[] strip = new float[0];

        double[] get(int row) {
            double[] values = new double[grid.columns() + 2];
            Arrays.fill(values, Double.NaN);
            if (row < 0 || row >= grid.rows()) {
                return values;
            }
            if (row % height == 0) {
                strip = source.compute(new Window(0, row, grid.columns(), Math.min(height, grid.rows() - row)))[0];
            }
            for (int column = 0; column < grid.columns(); column++) {
                float value = strip[row % height * grid.columns() + column];
                values[column + 1] = Float.isFinite(value) ? value / interval : Double.NaN;
            }
            return values;
        }
    }

    private final class Sweep implements Iterator<Line> {
        private final Deque<Line> ready = new ArrayDeque<>();
        private final IsolineTracer tracer = new IsolineTracer(this::add, this::isFaulted);
        private final PreparedGeometry stops = PreparedGeometryFactory.prepare(faults);
        private final RowReader rows = new RowReader();
        private double[] upper = rows.get(-1);
        private int row;

        @Override
        public boolean hasNext() {
            for (; ready.isEmpty() && row <= grid.rows(); row++) {
                double[] lower = rows.get(row);
                tracer.addRow(row - 1, upper, lower);
                if (row % 64 == 0 || row == grid.rows()) {
                    tracer.release(row);
                }
                upper = lower;
            }
            return !ready.isEmpty();
        }

        @Override
        public Line next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return ready.remove();
        }

        private boolean isFaulted(int column, int top) {
            if (faults.isEmpty()) {
                return false;
            }
            Envelope square = new Envelope(grid.x(column), grid.x(column + 1), grid.y(top), grid.y(top + 1));
            return stops.intersects(GEOMETRIES.toGeometry(square).getBoundary());
        }

        private void add(long level, Coordinate[] cells) {
            for (Coordinate vertex : cells) {
                vertex.x = grid.x(vertex.x);
                vertex.y = grid.y(vertex.y);
            }
            // A cell that equals a level is met from several sides, and alone makes no line.
            Coordinate[] vertices = CoordinateArrays.removeRepeatedPoints(cells);
            if (vertices.length > 1) {
                // In decimal, so that the levels are as round as the interval.
                double value = BigDecimal.valueOf(interval)
                        .multiply(BigDecimal.valueOf(level))
                        .doubleValue();
                ready.add(new Line(value, GEOMETRIES.createLineString(vertices)));
            }
        }
    }
}
