package org.gtkriging.internal.system;

import org.gtkriging.internal.linalg.BlockedCholesky;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.problem.LocalCovariance;
import org.jspecify.annotations.Nullable;

/**
 * The factored kriging system of some points, ready for any number of targets. Immutable until the {@link DenseSolver}
 * that made it factors another.
 *
 * @param local the covariance in place of the model's, or null
 * @param duals K^-1 (z - F beta) and then beta, so that a prediction is one dot product; empty if variances are wanted
 * @param plain the system to use in place of the matrix, if that could not be factored
 * @param incidents bits of {@link SolverFallbacks.Kind} that hold for every target
 */
public record Factorisation(
        int[] points,
        @Nullable LocalCovariance local,
        BlockedCholesky matrix,
        double[] duals,
        @Nullable TextbookSystem plain,
        int incidents) {
    /** What predictions alone need of it, which outlasts the solver's next system; null if that is not enough. */
    public @Nullable Factorisation withoutMatrix() {
        return plain == null
                ? new Factorisation(points, local, new BlockedCholesky(PanelMath.PLAIN), duals, null, incidents)
                : null;
    }

    /** Fits the mean from what is left of a matrix once its points are eliminated. */
    static void fitMean(BlockedCholesky matrix, int count, MeanFit fit) {
        int terms = fit.residuals.length;
        int at = 0;
        for (int i = 0; i <= terms; i++) {
            for (int j = 0; j <= Math.min(i, terms - 1); j++) {
                fit.packed[at++] = -matrix.get(count + j, count + i);
            }
        }
        fit.factor();
    }

    static double[] duals(BlockedCholesky matrix, int count, MeanFit fit) {
        double[] duals = new double[count + fit.residuals.length];
        for (int i = 0; i < count; i++) {
            duals[i] = matrix.get(i, duals.length);
        }
        return backSubstitute(matrix, duals, fit.coefficients());
    }

    /** Completes the solution of the bordered system in place, from its eliminated side and the basis's unknowns. */
    static double[] backSubstitute(BlockedCholesky matrix, double[] side, double[] basisUnknowns) {
        int count = side.length - basisUnknowns.length;
        for (int term = 0; term < basisUnknowns.length; term++) {
            for (int i = 0; i < count; i++) {
                side[i] -= matrix.get(i, count + term) * basisUnknowns[term];
            }
            side[count + term] = basisUnknowns[term];
        }
        matrix.backSubstitute(side);
        return side;
    }
}
