package org.gtkriging.internal.problem;

import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.variogram.CompiledModel;
import org.gtkriging.internal.variogram.ScaleBand;
import org.jspecify.annotations.Nullable;

/**
 * The covariance that the system of one patch uses in place of the variogram's:
 *
 * <pre>
 * C(x, y) = scale (stationary(x - y) + s(x) s(y) |S|^-1/2 short(sqrt(d' S^-1 d))) + nugget [x = y]
 * </pre>
 *
 * where d is x - y in the patch's plane, S is the mean of the kernel matrices at x and y, and those and s come from a
 * {@link KernelField}. That is valid for any field (Paciorek and Schervish 2006). Only the short-range band varies within
 * the patch, because a varying factor on the far larger long-range sill would itself be roughness. Immutable.
 *
 * @param parts the stationary curves, whose sills add up to {@code sill}
 * @param shortRange null where nothing varies within the patch
 */
public record LocalCovariance(
        double scale,
        double nugget,
        List<CompiledModel.Part> parts,
        double sill,
        @Nullable ShortRange shortRange) {
    /** The numbers that describe a position: u, v, and the channels of the field. */
    public static final int TRAITS = 2 + KernelField.CHANNELS;

    /** The band that varies. The first two rows of {@code plane} take an offset from {@code centre} to (u, v). */
    public record ShortRange(ScaleBand band, double[] centre, double[][] plane, KernelField field) {
        /** Writes the traits of the first positions, which are given as offsets from {@code origin}. */
        public void describe(double[][] positions, int count, double[] origin, double[][] traits) {
            for (int i = 0; i < count; i++) {
                double u = 0;
                double v = 0;
                for (int axis = 0; axis < origin.length; axis++) {
                    double offset = positions[axis][i] + (origin[axis] - centre[axis]);
                    u += plane[0][axis] * offset;
                    v += plane[1][axis] * offset;
                }
                traits[0][i] = u;
                traits[1][i] = v;
                field.evaluate(u, v, traits, i);
            }
        }
    }

    /** The variance at a position where s is {@code deviation}. */
    public double variance(double deviation) {
        return nugget + scale * (sill + (shortRange == null ? 0 : deviation * deviation * shortRange.band.sill()));
    }

    /** The covariance of two positions without the nugget, one pair at a time. */
    public double between(double[] x, double[] y) {
        double[] lag = new double[x.length];
        Arrays.setAll(lag, axis -> y[axis] - x[axis]);
        double sum = sill;
        for (CompiledModel.Part part : parts) {
            double[][] matrix = part.matrix();
            double[] square = {
                matrix == null
                        ? Columns.dot(lag, lag)
                        : Arrays.stream(matrix)
                                .mapToDouble(row -> Math.pow(Columns.dot(row, lag), 2))
                                .sum()
            };
            part.curve().subtractFrom(0, square, 1);
            sum += square[0];
        }
        if (shortRange != null) {
            double[][] t = new double[TRAITS][2];
            shortRange.describe(
                    Arrays.stream(lag)
                            .mapToObj(offset -> new double[] {0, offset})
                            .toArray(double[][]::new),
                    2,
                    x,
                    t);
            double du = t[0][1] - t[0][0];
            double dv = t[1][1] - t[1][0];
            double uu = (t[2][0] + t[2][1]) / 2;
            double uv = (t[3][0] + t[3][1]) / 2;
            double vv = (t[4][0] + t[4][1]) / 2;
            double determinant = uu * vv - uv * uv;
            double[] square = {(vv * du * du - 2 * uv * du * dv + uu * dv * dv) / determinant};
            shortRange.band.curve().subtractFrom(shortRange.band.sill(), square, 1);
            sum += t[5][0] * t[5][1] / Math.sqrt(determinant) * square[0];
        }
        return scale * sum;
    }
}
