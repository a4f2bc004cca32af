package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Formulas written out with none of the product's code. A point is a row that starts with x, y and its value. */
final class Textbook {
    private Textbook() {}

    record Estimate(double prediction, double variance) {
        /** Asserts that the result is this estimate alone. */
        void check(FeatureResult result) {
            assertThat(result.column("prediction")).containsExactly(new double[] {prediction}, within(1e-8));
            assertThat(result.column("variance")).containsExactly(new double[] {variance}, within(1e-8));
        }
    }

    /**
     * Solves a kriging system in its covariance form.
     *
     * @param basis each point's values of the mean's basis functions
     * @param basisAtTarget the same at the target
     */
    static Estimate krige(
            double[][] points,
            ToDoubleBiFunction<double[], double[]> covariance,
            ToDoubleFunction<double[]> covarianceWithTarget,
            double varianceOfTarget,
            double[][] basis,
            double... basisAtTarget) {
        int n = points.length;
        int size = n + basisAtTarget.length;
        DMatrixRMaj left = new DMatrixRMaj(size, size);
        DMatrixRMaj right = new DMatrixRMaj(size, 1);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                left.set(i, j, covariance.applyAsDouble(points[i], points[j]));
            }
            for (int k = n; k < size; k++) {
                left.set(i, k, basis[i][k - n]);
                left.set(k, i, basis[i][k - n]);
                right.set(k, basisAtTarget[k - n]);
            }
            right.set(i, covarianceWithTarget.applyAsDouble(points[i]));
        }
        DMatrixRMaj weights = new DMatrixRMaj(size, 1);
        CommonOps_DDRM.solve(left, right, weights);
        return new Estimate(
                IntStream.range(0, n)
                        .mapToDouble(i -> weights.get(i) * points[i][2])
                        .sum(),
                varianceOfTarget - CommonOps_DDRM.dot(weights, right));
    }

    /** The basis of ordinary kriging. */
    static double[][] constant(double[][] points) {
        return Arrays.stream(points).map(point -> new double[] {1}).toArray(double[][]::new);
    }

    /** The correlation of a spherical structure with a range of 9. */
    static double correlation(double[] a, double[] b) {
        double r = Math.min(1, distance(a, b) / 9);
        return 1 - 1.5 * r + 0.5 * r * r * r;
    }

    static double distance(double[] a, double[] b) {
        return Math.hypot(a[0] - b[0], a[1] - b[1]);
    }

    static double inverseDistance(double[][] points, double[] target, double power) {
        double sum = 0;
        double weights = 0;
        for (double[] point : points) {
            double weight = Math.pow(distance(point, target), -power);
            sum += weight * point[2];
            weights += weight;
        }
        return sum / weights;
    }

    /** The mean of a function of a normal variable, by the midpoint rule; good to about 1e-7 across a kink. */
    static double expectation(double mean, double variance, ToDoubleFunction<Double> function) {
        double step = 1e-3;
        return IntStream.range(-8000, 8000)
                .mapToDouble(i -> (i + 0.5) * step)
                .map(z -> function.applyAsDouble(mean + z * Math.sqrt(variance))
                        * Math.exp(-z * z / 2)
                        / Math.sqrt(2 * Math.PI)
                        * step)
                .sum();
    }
}
