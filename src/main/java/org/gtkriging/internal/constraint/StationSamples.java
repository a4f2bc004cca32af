package org.gtkriging.internal.constraint;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.line.Polylines;
import org.gtkriging.internal.line.Stations;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;

/** Makes samples of the stations along lines, with every column interpolated between the vertices. */
final class StationSamples {
    /** A station is left out if a measured point lies within this share of its step. */
    private static final double CROWDED = 0.25;

    private final Samples vertices;
    private final Stations stations;
    private final Polylines lines;
    private final KdTree points;
    private final IntStream.Builder segments = IntStream.builder();
    private final DoubleStream.Builder shares = DoubleStream.builder();
    private final DoubleStream.Builder offsets = DoubleStream.builder();

    /** The {@code points} are the measured ones, in the plane. */
    StationSamples(Samples vertices, Stations stations, KdTree points) {
        this.vertices = vertices;
        this.stations = stations;
        this.points = points;
        lines = stations.lines();
    }

    /**
     * Adds those of a line. On a barrier they lie a {@code clearance} to its left and right in turn, so that each side
     * has its own, and they keep off its ends, which have no side.
     *
     * @param measured whether its vertices are measurements, which no point replaces
     */
    void add(int line, double clearance, boolean measured) {
        NeighbourSearch search = new NeighbourSearch(points);
        double start = lines.chainage(lines.first(line));
        double end = lines.chainage(lines.last(line));
        stations.of(line).forEach(station -> {
            double margin =
                    clearance > 0 && !lines.isClosed(line) ? Math.min(stations.step(station), end - start) / 4 : 0;
            double chainage = Math.max(start + margin, Math.min(end - margin, stations.chainage(station)));
            int segment = lines.segmentAt(line, chainage);
            double share = lines.shareAt(segment, chainage);
            double[] place = {lines.x(segment, share), lines.y(segment, share)};
            if ((measured && share == Math.rint(share))
                    || points.size() == 0
                    || search.within(place, CROWDED * stations.step(station)) == 0) {
                segments.add(segment);
                shares.add(share);
                offsets.add(station % 2 == 0 ? clearance : -clearance);
            }
        });
    }

    /** The samples, once. Longitudes come round after a {@code turn}, which is 0 for other coordinates. */
    Samples build(double turn) {
        int[] segment = segments.build().toArray();
        double[] share = shares.build().toArray();
        double[] offset = offsets.build().toArray();
        UnaryOperator<double[]> along = column -> IntStream.range(0, segment.length)
                .mapToDouble(i -> lines.along(column, segment[i], share[i]))
                .toArray();
        double[][] axes = Arrays.stream(vertices.axes()).map(along).toArray(double[][]::new);
        double[][] coordinates =
                Arrays.stream(vertices.coordinates()).map(along).toArray(double[][]::new);
        int[] rows = new int[segment.length];
        Frame frame = vertices.frame();
        for (int i = 0; i < segment.length; i++) {
            int from = lines.source(segment[i]);
            int to = lines.source(segment[i] + 1);
            // Where two pieces were joined, the first vertex belongs to the one before.
            rows[i] = vertices.rows()[share[i] == 0 ? from : to];
            double[] left = lines.left(segment[i], share[i]);
            axes[0][i] += offset[i] * left[0];
            axes[1][i] += offset[i] * left[1];
            if (frame.isCurved()) {
                // From the chord up to the surface.
                axes[2][i] += share[i] * (1 - share[i]) * Math.pow(lines.length(segment[i]), 2) / (2 * frame.radius());
            }
            for (int axis = 0; turn > 0 && axis < 2; axis++) {
                double[] given = vertices.coordinates()[axis];
                coordinates[axis][i] -= share[i] * turn * Math.rint((given[to] - given[from]) / turn);
            }
        }
        double[] errors = vertices.errorVariances();
        return new Samples(
                frame,
                axes,
                along.apply(vertices.values()),
                errors == null ? null : along.apply(errors),
                Arrays.stream(vertices.drifts()).map(along).toArray(double[][]::new),
                rows,
                coordinates);
    }
}
