package org.gtkriging.internal.system;

import java.util.Arrays;

/**
 * The generalised least-squares estimate of the mean's coefficients: the last step of a kriging system, once its
 * covariances K are factored (see {@link SystemAssembler}). With S = F'K^-1 F, b = F'K^-1 z and a target's u = f -
 * F'K^-1 k, the prediction gains u'S^-1 b, the variance gains u'S^-1 u, and the Lagrange term is f'S^-1 u. Terms that
 * are collinear with earlier ones are left out.
 */
final class MeanFit {
    /** A term is dropped if the ones before it explain all but this share of its squared length: far above rounding. */
    private static final double INDEPENDENT = 1e-10;

    /** The lower triangle of S by rows, and then b; the caller writes it. */
    final double[] packed;

    /** A target's u; the caller writes it. */
    final double[] residuals;

    private final int size;
    private final int primarySize;
    private final double[] inversePivots;
    private final double[] functions;
    private boolean reduced;

    MeanFit(TrendBasis basis) {
        size = basis.size();
        primarySize = basis.primarySize();
        packed = new double[size * (size + 3) / 2];
        residuals = new double[size];
        functions = new double[size];
        inversePivots = new double[size];
    }

    /** Factors S = L D L' in place, with b as one more row. */
    void factor() {
        reduced = false;
        for (int i = 0; i <= size; i++) {
            int ith = i * (i + 1) / 2;
            double whole = i < size ? packed[ith + i] : 0;
            double pivot = whole;
            for (int j = 0; j < i; j++) {
                int jth = j * (j + 1) / 2;
                for (int k = 0; k < j; k++) {
                    packed[ith + j] -= packed[ith + k] * packed[jth + k];
                }
            }
            for (int j = 0; j < i; j++) {
                double unscaled = packed[ith + j];
                packed[ith + j] *= inversePivots[j];
                pivot -= unscaled * packed[ith + j];
            }
            if (i < size) {
                boolean independent = pivot > INDEPENDENT * whole;
                inversePivots[i] = independent ? 1 / pivot : 0;
                reduced |= !independent && i < primarySize;
            }
        }
    }

    /** The part of z'K^-1 z that the mean explains: b'S^-1 b. */
    double explained() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double scaled = packed[size * (size + 1) / 2 + i];
            sum += inversePivots[i] > 0 ? scaled * scaled / inversePivots[i] : 0;
        }
        return sum;
    }

    /** Adds the mean's part to a lane's results. */
    void apply(TargetBatch batch, int lane) {
        int coefficients = size * (size + 1) / 2;
        double lagrange = 0;
        for (int i = 0; i < size; i++) {
            int ith = i * (i + 1) / 2;
            double residual = residuals[i];
            double function = batch.functions[lane][i];
            for (int j = 0; j < i; j++) {
                residual -= packed[ith + j] * residuals[j];
                function -= packed[ith + j] * functions[j];
            }
            residuals[i] = residual;
            functions[i] = function;
            batch.predictions[lane] += residual * packed[coefficients + i];
            batch.variances[lane] += residual * residual * inversePivots[i];
            lagrange += function * residual * inversePivots[i];
        }
        batch.lagranges[lane] = lagrange;
        batch.incidents[lane] |= incidents();
    }

    int incidents() {
        return reduced ? SolverFallbacks.Kind.TREND_REDUCED.bit() : 0;
    }

    /** The mean's coefficients, S^-1 b. */
    double[] coefficients() {
        return backSubstitute(Arrays.copyOfRange(packed, size * (size + 1) / 2, packed.length));
    }

    /** The multipliers -S^-1 u of the target last applied. */
    double[] multipliers() {
        double[] scaled = new double[size];
        for (int i = 0; i < size; i++) {
            scaled[i] = -residuals[i] * inversePivots[i];
        }
        return backSubstitute(scaled);
    }

    private double[] backSubstitute(double[] x) {
        for (int i = size - 1; i > 0; i--) {
            for (int j = 0; j < i; j++) {
                x[j] -= packed[i * (i + 1) / 2 + j] * x[i];
            }
        }
        return x;
    }
}
