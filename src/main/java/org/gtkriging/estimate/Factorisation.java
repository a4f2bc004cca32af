package org.gtkriging.estimate;

import org.gtkriging.data.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The system of some points with all of them eliminated. Immutable while its matrix is not reused.
 *
 * <p>Where Cholesky's method fails, these are tried in order: a ridge of 1e-11 and then 1e-9 of the level, which mends
 * a model that is too smooth for close points; and the plain solver's LU decomposition, which needs no definiteness.
 *
 * @param duals K^-1 (z - F beta) and then beta, so that a prediction is one dot product; empty if variances are wanted
 * @param plain the system to use in place of the matrix, if that could not be factored
 * @param incidents bits of {@link Incidents.Kind} that hold for every target
 */
record Factorisation(
        int[] points,
        Elimination matrix,
        double[] duals,
        @Nullable PlainSystem plain,
        int incidents) {
    private static final double[] RIDGES = {0, 1e-11, 1e-9};

    /** Factors the points' system into the given matrix, and leaves the assembly on those points. */
    static Factorisation of(
            Setup setup, Assembly assembly, int[] points, Elimination matrix, @Nullable Workers workers) {
        assembly.setPoints(points, points.length);
        for (double ridge : RIDGES) {
            assembly.writeMatrix(matrix, ridge);
            if (matrix.factor(points.length, assembly.pivotFloor(), workers)) {
                int incidents = ridge > 0 ? Incidents.Kind.REGULARISED.bit() : 0;
                if (setup.withVariance()) {
                    return new Factorisation(points, matrix, new double[0], null, incidents);
                }
                MeanFit fit = new MeanFit(assembly.basis);
                fitMean(matrix, points.length, fit);
                return new Factorisation(
                        points, matrix, duals(matrix, points.length, fit), null, incidents | fit.incidents());
            }
        }
        if (points.length > PlainSystem.LIMIT) {
            throw setup.problem().unsolvable();
        }
        PlainSystem plain = new PlainSystem(setup.problem(), points);
        int reduced = plain.isReduced() ? Incidents.Kind.TREND_REDUCED.bit() : 0;
        return new Factorisation(points, matrix, new double[0], plain, Incidents.Kind.INDEFINITE.bit() | reduced);
    }

    /** Fits the mean from what is left of a matrix once its points are eliminated. */
    static void fitMean(Elimination matrix, int count, MeanFit fit) {
        int terms = fit.residuals.length;
        int at = 0;
        for (int i = 0; i <= terms; i++) {
            for (int j = 0; j <= Math.min(i, terms - 1); j++) {
                fit.packed[at++] = -matrix.get(count + j, count + i);
            }
        }
        fit.factor();
    }

    private static double[] duals(Elimination matrix, int count, MeanFit fit) {
        double[] duals = new double[count + fit.residuals.length];
        for (int i = 0; i < count; i++) {
            duals[i] = matrix.get(i, duals.length);
        }
        return backSubstitute(matrix, duals, fit.coefficients());
    }

    /** Completes the solution of the bordered system in place, from its eliminated side and the basis's unknowns. */
    static double[] backSubstitute(Elimination matrix, double[] side, double[] basisUnknowns) {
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
