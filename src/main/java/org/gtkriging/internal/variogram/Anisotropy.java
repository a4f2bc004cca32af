package org.gtkriging.internal.variogram;

import org.gtkriging.internal.data.Frame;

/**
 * Geometric anisotropy, as the linear map after which a structure is isotropic: the first axis turns to the azimuth,
 * and the axes of shorter range are stretched. {@link Parameter} defines the three numbers.
 */
public record Anisotropy(double azimuth, double ratio, double verticalRatio) {
    public static final Anisotropy NONE = new Anisotropy(0, 1, 1);

    public boolean isNone() {
        return ratio == 1 && verticalRatio == 1;
    }

    /** The largest factor by which a distance grows. */
    public double greatestStretch() {
        return 1 / Math.min(1, Math.min(ratio, verticalRatio));
    }

    /** The map as a matrix, {@code [new axis][old axis]}. */
    public double[][] matrix(Frame frame) {
        double[][] matrix = new double[frame.axisCount()][frame.axisCount()];
        for (int axis = 0; axis < matrix.length; axis++) {
            matrix[axis][axis] = axis == frame.verticalAxis() ? 1 / verticalRatio : 1;
        }
        if (ratio != 1) {
            double sin = Math.sin(Math.toRadians(azimuth));
            double cos = Math.cos(Math.toRadians(azimuth));
            matrix[0][0] = sin;
            matrix[0][1] = cos;
            matrix[1][0] = cos / ratio;
            matrix[1][1] = -sin / ratio;
        }
        return matrix;
    }

    /** Maps the first {@code count} points of {@code axes} by a matrix, into other arrays. */
    public static void map(double[][] matrix, double[][] axes, int count, double[][] into) {
        for (int axis = 0; axis < matrix.length; axis++) {
            // Mostly only the first two axes mix.
            int partner = axis < 2 && matrix.length > 1 ? 1 - axis : axis;
            double mixed = partner == axis ? 0 : matrix[axis][partner];
            combine(matrix[axis][axis], axes[axis], mixed, axes[partner], into[axis], count);
            for (int other = 0; other < matrix.length; other++) {
                if (other != axis && other != partner && matrix[axis][other] != 0) {
                    combine(1, into[axis], matrix[axis][other], axes[other], into[axis], count);
                }
            }
        }
    }

    private static void combine(double a, double[] x, double b, double[] y, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] = a * x[i] + b * y[i];
        }
    }
}
