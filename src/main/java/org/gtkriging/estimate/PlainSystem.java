package org.gtkriging.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.gtkriging.data.Blocks;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Targets;
import org.gtkriging.variogram.Model;

/**
 * The textbook system of some points, from the model's own formulas and solved by EJML's LU decomposition:
 *
 * <pre>
 * | G  F | | weights     |   | g |
 * | F' 0 | | multipliers | = | f |      variance = weights' g + multipliers' f - gamma(target, target)
 * </pre>
 *
 * <p>G holds gamma between the points, less each one's error variance on the diagonal, and F the {@link Basis}. With
 * a known mean the sill is taken off every gamma.
 */
final class PlainSystem {
    /** Beyond so many points the decomposition takes minutes. */
    static final int LIMIT = 5000;

    /** A basis function is dropped if the ones before it explain all but this share of its length. */
    private static final double INDEPENDENT = 1e-5;

    private final Problem problem;
    private final int[] points;
    private final Basis basis;
    private final int[] terms;
    private final List<Model> models;
    private final List<ToDoubleFunction<double[]>> gammas = new ArrayList<>();
    private final double[][] places;
    private final double unit;
    private final LinearSolverDense<DMatrixRMaj> solver;

    /** The result at one target; the weights are in the order of the points. */
    record Solution(double prediction, double variance, double lagrange, double[] weights) {}

    PlainSystem(Problem problem, int[] points) {
        this.problem = problem;
        this.points = points;
        models = problem.models();
        models.forEach(model -> gammas.add(model.gamma(problem.index().frame())));
        int n = points.length;
        places = new double[n][];
        basis = new Basis(problem);
        basis.centreOn(points, n);
        double[][] functions = new double[n][basis.size()];
        for (int i = 0; i < n; i++) {
            double[][] axes = problem.samplesOf(points[i]).axes();
            places[i] = Columns.row(axes, problem.sampleOf(points[i]), new double[axes.length]);
            basis.atPoint(points[i], functions[i]);
        }
        terms = independentTerms(functions);
        DMatrixRMaj matrix = new DMatrixRMaj(n + terms.length, n + terms.length);
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double gamma = gamma(variable(i) + variable(j), places[i], places[j], false)
                        - (i == j ? problem.errorVariance(points[i]) : 0);
                matrix.set(i, j, gamma);
                matrix.set(j, i, gamma);
                largest = Math.max(largest, Math.abs(gamma));
            }
        }
        unit = largest == Double.MIN_NORMAL ? 1 : largest;
        for (int i = 0; i < n; i++) {
            for (int t = 0; t < terms.length; t++) {
                matrix.set(i, n + t, unit * functions[i][terms[t]]);
                matrix.set(n + t, i, unit * functions[i][terms[t]]);
            }
        }
        solver = LinearSolverFactory_DDRM.lu(matrix.numRows);
        if (!solver.setA(matrix)) {
            throw problem.unsolvable();
        }
    }

    /** Whether a term of the trend or a drift had to be left out. */
    boolean isReduced() {
        return Arrays.stream(terms).filter(term -> term < basis.primarySize()).count() < basis.primarySize();
    }

    synchronized Solution solve(Targets targets, int target) {
        int n = points.length;
        Blocks blocks = targets.blocks();
        boolean area = blocks != null && blocks.pointCount(target) > 1;
        int count = blocks != null && area ? blocks.pointCount(target) : 1;
        double[][] parts = new double[count][targets.axes().length];
        double[] shares = new double[count];
        for (int p = 0; p < count; p++) {
            if (blocks != null && area) {
                Columns.row(blocks.axes(), blocks.starts()[target] + p, parts[p]);
                shares[p] = blocks.weights()[blocks.starts()[target] + p];
            } else {
                Columns.row(targets.axes(), target, parts[p]);
                shares[p] = 1;
            }
        }
        DMatrixRMaj side = new DMatrixRMaj(n + terms.length, 1);
        double variance = 0;
        for (int p = 0; p < count; p++) {
            for (int i = 0; i < n; i++) {
                side.add(i, 0, shares[p] * gamma(variable(i), places[i], parts[p], area));
            }
            for (int q = 0; q < count; q++) {
                variance -= shares[p] * shares[q] * gamma(0, parts[p], parts[q], area);
            }
        }
        double[] functions = new double[basis.size()];
        basis.atTarget(targets, target, functions);
        for (int t = 0; t < terms.length; t++) {
            side.set(n + t, unit * functions[terms[t]]);
        }
        DMatrixRMaj unknowns = side.createLike();
        solver.solve(side.copy(), unknowns);
        double prediction = basis.offset();
        double lagrange = 0;
        for (int i = 0; i < side.numRows; i++) {
            variance += unknowns.get(i) * side.get(i);
            prediction += i < n ? unknowns.get(i) * basis.value(points[i]) : 0;
            lagrange += i < n ? 0 : unknowns.get(i) * side.get(i);
        }
        if (!Double.isFinite(prediction) || !(variance > -1e-6 * unit)) {
            throw problem.unsolvable();
        }
        return new Solution(prediction, Math.max(0, variance), lagrange, Arrays.copyOf(unknowns.data, n));
    }

    private int variable(int i) {
        return problem.isSecondary(points[i]) ? 1 : 0;
    }

    /** Gamma of the first (0), cross (1) or second (2) model. Within an area no two places coincide. */
    private double gamma(int model, double[] from, double[] to, boolean area) {
        double[] lag = new double[from.length];
        double square = 0;
        for (int axis = 0; axis < lag.length; axis++) {
            lag[axis] = to[axis] - from[axis];
            square += lag[axis] * lag[axis];
        }
        double same = area ? models.get(model).nugget() : 0;
        double gamma = Math.sqrt(square) <= problem.index().samePlace()
                ? same
                : gammas.get(model).applyAsDouble(lag);
        return problem.mean().known() == null
                ? gamma
                : gamma - models.get(model).sill();
    }

    /** Gram-Schmidt on the basis functions at the points. */
    private int[] independentTerms(double[][] functions) {
        List<double[]> kept = new ArrayList<>();
        IntStream.Builder independent = IntStream.builder();
        for (int term = 0; term < basis.size(); term++) {
            double[] column = new double[functions.length];
            for (int i = 0; i < column.length; i++) {
                column[i] = functions[i][term];
            }
            double length = dot(column, column);
            for (double[] earlier : kept) {
                double share = dot(column, earlier) / dot(earlier, earlier);
                Arrays.setAll(column, i -> column[i] - share * earlier[i]);
            }
            if (dot(column, column) > INDEPENDENT * INDEPENDENT * length) {
                kept.add(column);
                independent.add(term);
            }
        }
        return independent.build().toArray();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
