package org.gtkriging.internal.local;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.search.LineOfSight;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Anisotropy;
import org.jspecify.annotations.Nullable;

/**
 * The samples from which the model at one position is estimated, nearest first, in the plane there.
 *
 * @param centre the position, moved onto the surface in a curved frame
 * @param plane takes an offset from the centre to coordinates in which the variogram is isotropic, with areas kept. In two
 *     dimensions the first two, u and v, follow the surface
 * @param coordinates of the samples, as {@code [axis][sample]}
 * @param distances from the centre, in those coordinates
 */
record Evidence(double[] centre, double[][] plane, int[] samples, double[][] coordinates, double[] distances) {
    /** Enough to reach two spacings beyond a patch's weight. In the trials, 72 lost 0.3 %. */
    static final int COUNT = 96;

    /** A lone outlier lies outside the values of its nearest neighbours by so many times their range: 11 deviations of noise. */
    private static final double LONE = 4;

    private static final int LONE_NEIGHBOURS = 8;

    /** Gathers the evidence from the samples that a filter accepts and no barrier hides, without lone outliers. */
    static Evidence around(
            double[] position,
            SampleIndex index,
            Anisotropy anisotropy,
            NeighbourSearch search,
            NeighbourSearch.@Nullable Filter filter) {
        double[] centre = position.clone();
        double[][] plane = plane(centre, index, anisotropy, search);
        int found = LineOfSight.nearest(
                index, search, centre, (int) (COUNT * Math.min(4, anisotropy.greatestStretch())), filter);
        double[][] offsets = new double[centre.length][found];
        int[] points = new int[found];
        for (int i = 0; i < found; i++) {
            points[i] = search.point(i);
            for (int axis = 0; axis < centre.length; axis++) {
                offsets[axis][i] = index.tree().axes()[axis][points[i]]
                        - centre[axis]
                        - index.tree().nudge(axis);
            }
        }
        double[][] coordinates = new double[centre.length][found];
        Anisotropy.map(plane, offsets, found, coordinates);
        double[] distances = new double[found];
        for (double[] axis : coordinates) {
            for (int i = 0; i < found; i++) {
                distances[i] += axis[i] * axis[i];
            }
        }
        Arrays.setAll(distances, i -> Math.sqrt(distances[i]));
        int[] order = withoutLoneOutliers(nearestFirst(distances), points, index, search, filter);
        return new Evidence(
                centre,
                plane,
                Columns.select(points, order),
                Columns.select(coordinates, order),
                Columns.select(distances, order));
    }

    private static int[] nearestFirst(double[] distances) {
        int[] order = new int[distances.length];
        for (int i = 0; i < order.length; i++) {
            int slot = i;
            for (; slot > 0 && distances[order[slot - 1]] > distances[i]; slot--) {
                order[slot] = order[slot - 1];
            }
            order[slot] = i;
        }
        return Arrays.copyOf(order, Math.min(COUNT, order.length));
    }

    /** A typing error would pass for rough ground. Only one that is the highest or the lowest value can do much harm. */
    private static int[] withoutLoneOutliers(
            int[] order,
            int[] points,
            SampleIndex index,
            NeighbourSearch search,
            NeighbourSearch.@Nullable Filter filter) {
        double[] values = index.samples().values();
        for (int sign = -1; sign <= 1 && order.length > 2 * LONE_NEIGHBOURS; sign += 2) {
            int extreme = order[0];
            for (int i : order) {
                extreme = sign * values[points[i]] > sign * values[points[extreme]] ? i : extreme;
            }
            int sample = points[extreme];
            search.nearest(
                    Columns.row(
                            index.tree().axes(), sample, new double[index.tree().axes().length]),
                    LONE_NEIGHBOURS,
                    Double.POSITIVE_INFINITY,
                    1,
                    other -> other != sample && (filter == null || filter.accepts(other)));
            DoubleSummaryStatistics near = IntStream.range(0, LONE_NEIGHBOURS)
                    .mapToDouble(i -> values[search.point(i)])
                    .summaryStatistics();
            if (Math.max(values[sample] - near.getMax(), near.getMin() - values[sample])
                    > LONE * (near.getMax() - near.getMin())) {
                return withoutLoneOutliers(
                        Arrays.stream(order).filter(i -> points[i] != sample).toArray(), points, index, search, filter);
            }
        }
        return order;
    }

    /** The map to the plane at a position. In a curved frame that position is first moved to the height of the samples. */
    private static double[][] plane(double[] centre, SampleIndex index, Anisotropy anisotropy, NeighbourSearch search) {
        Frame frame = index.frame();
        DMatrixRMaj map = new DMatrixRMaj(anisotropy.matrix(frame));
        CommonOps_DDRM.scale(Math.sqrt(anisotropy.ratio()), map);
        if (frame.isCurved()) {
            double radius = frame.radius();
            if (!frame.global()) {
                centre[2] = Math.sqrt(Math.max(0, radius * radius - centre[0] * centre[0] - centre[1] * centre[1]))
                        - radius;
            }
            search.nearest(centre, 1);
            double[] near = Columns.row(index.tree().axes(), search.point(0), new double[centre.length]);
            double[] up = {centre[0], centre[1], centre[2] + radius};
            double[] nearUp = {near[0], near[1], near[2] + radius};
            double lift = Math.sqrt(Columns.dot(nearUp, nearUp) / Math.max(Double.MIN_NORMAL, Columns.dot(up, up)));
            for (int axis = 0; axis < 3; axis++) {
                centre[axis] += (lift - 1) * up[axis];
            }
            if (frame.dimensions() == 2) {
                DMatrixRMaj normal = new DMatrixRMaj(3, 1);
                CommonOps_DDRM.solve(CommonOps_DDRM.transpose(map, null), new DMatrixRMaj(up), normal);
                map = CommonOps_DDRM.mult(levelling(normal.data), map, null);
            }
        }
        return rows(map);
    }

    private static double[][] rows(DMatrixRMaj matrix) {
        double[][] rows = new double[matrix.numRows][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(matrix.data, row * matrix.numCols, (row + 1) * matrix.numCols));
        return rows;
    }

    /** The shortest rotation that takes a normal, or its opposite, to the third axis. */
    private static DMatrixRMaj levelling(double[] normal) {
        double length = Math.copySign(Math.max(Double.MIN_NORMAL, Math.sqrt(Columns.dot(normal, normal))), normal[2]);
        double x = normal[0] / length;
        double y = normal[1] / length;
        double z = normal[2] / length;
        double k = 1 / (1 + z);
        return new DMatrixRMaj(new double[][] {
            {1 - k * x * x, -k * x * y, -x}, {-k * x * y, 1 - k * y * y, -y}, {x, y, z}
        });
    }

    /** The same samples in a plane that is magnified, which shortens every range by that factor. */
    Evidence magnified(double factor) {
        UnaryOperator<double[]> times =
                numbers -> Arrays.stream(numbers).map(number -> factor * number).toArray();
        return new Evidence(
                centre,
                Arrays.stream(plane).map(times).toArray(double[][]::new),
                samples,
                Arrays.stream(coordinates).map(times).toArray(double[][]::new),
                times.apply(distances));
    }

    int size() {
        return samples.length;
    }

    /** The side of the square that each sample would have if they filled the disc around the centre. */
    double spacing() {
        return distances[size() - 1] * Math.sqrt(Math.PI / size());
    }

    /** The map back from the plane to offsets in the frame. */
    double[][] inverse() {
        DMatrixRMaj inverse = new DMatrixRMaj(plane);
        CommonOps_DDRM.invert(inverse);
        return rows(inverse);
    }
}
