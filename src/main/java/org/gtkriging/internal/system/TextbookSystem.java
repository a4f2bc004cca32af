package org.gtkriging.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.functions;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.problem.BarrierKernel;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.LocalCovariance;
import org.gtkriging.internal.variogram.CompiledModel;
import org.gtkriging.internal.variogram.Model;
import org.jspecify.annotations.Nullable;

/**
 * The textbook system of some points, from the model's own formulas and solved by EJML's LU decomposition:
 *
 * <pre>
 * | G  F | | weights     |   | g |
 * | F' 0 | | multipliers | = | f |      variance = weights' g + multipliers' f - gamma(target, target)
 * </pre>
 *
 * <p>G holds gamma between the points, less each one's error variance on the diagonal, and F the {@link TrendBasis}.
 * With a known mean the sill is taken off every gamma.
 */
public final class TextbookSystem {
    /** Beyond so many points the decomposition takes minutes. */
    public static final int LIMIT = 5000;

    /** A term is dropped if earlier ones explain all but this share of its length, as in {@link MeanFit}. */
    private static final double INDEPENDENT = 1e-5;

    private final KrigingProblem problem;
    private final int[] points;
    private final @Nullable LocalCovariance local;
    private final TrendBasis basis;
    private final int[] terms;
    private final List<Model> models;
    private final List<ToDoubleFunction<double[]>> gammas = new ArrayList<>();
    private final double[][] positions;
    private final @Nullable BarrierKernel barriers;
    private final double unit;
    private final LinearSolverDense<DMatrixRMaj> solver;

    /** The result at one target; the weights are in the order of the points. */
    public record Solution(double prediction, double variance, double lagrange, double[] weights) {}

    /** With a {@code local} covariance, minus that covariance takes the place of gamma. */
    public TextbookSystem(KrigingProblem problem, int[] points, @Nullable LocalCovariance local) {
        this.local = local;
        this.problem = problem;
        this.points = points;
        models = problem.models();
        models.forEach(model -> gammas.add(model.gamma(problem.index().frame())));
        int n = points.length;
        positions = new double[n][];
        basis = new TrendBasis(problem);
        basis.centreOn(points, n);
        double[][] functions = new double[n][basis.size()];
        for (int i = 0; i < n; i++) {
            double[][] axes = problem.samplesOf(points[i]).axes();
            positions[i] = Columns.row(axes, problem.sampleOf(points[i]), new double[axes.length]);
            basis.atPoint(points[i], functions[i]);
        }
        double[][] plane = new double[positions[0].length][n];
        for (int axis = 0; axis < plane.length; axis++) {
            problem.positions(points, n, axis, 0, plane[axis]);
        }
        barriers =
                BarrierKernel.of(problem.index(), problem.mean().known() != null, plane, n, new double[plane.length]);
        terms = independentTerms(functions);
        DMatrixRMaj matrix = new DMatrixRMaj(n + terms.length, n + terms.length);
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double gamma = gamma(variable(i) + variable(j), positions[i], positions[j], false)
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
    public boolean isReduced() {
        return Arrays.stream(terms).filter(term -> term < basis.primarySize()).count() < basis.primarySize();
    }

    public synchronized Solution solve(Targets targets, int target) {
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
                side.add(i, 0, shares[p] * gamma(variable(i), positions[i], parts[p], area));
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

    /** Gamma of the first (0), cross (1) or second (2) model. Within an area no two positions coincide. */
    private double gamma(int model, double[] from, double[] to, boolean area) {
        double gamma = gammaInTheOpen(model, from, to, area);
        if (barriers == null) {
            return gamma;
        }
        // Minus a covariance is 0 across a barrier already. A variogram rises to its level there.
        double level = local != null || problem.mean().known() != null
                ? 0
                : new CompiledModel(models.get(model), 0, List.of())
                        .level(BarrierKernel.diameter(problem.index()), from.length);
        return gamma + (level + barriers.jump() - gamma) * (1 - barriers.between(from, to));
    }

    private double gammaInTheOpen(int model, double[] from, double[] to, boolean area) {
        double[] lag = new double[from.length];
        double square = 0;
        for (int axis = 0; axis < lag.length; axis++) {
            lag[axis] = to[axis] - from[axis];
            square += lag[axis] * lag[axis];
        }
        if (local != null) {
            return -local.between(from, to)
                    - (!area && Math.sqrt(square) <= problem.index().samePlace() ? local.nugget() : 0);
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
            double length = Columns.dot(column, column);
            for (double[] earlier : kept) {
                double share = Columns.dot(column, earlier) / Columns.dot(earlier, earlier);
                Arrays.setAll(column, i -> column[i] - share * earlier[i]);
            }
            if (Columns.dot(column, column) > INDEPENDENT * INDEPENDENT * length) {
                kept.add(column);
                independent.add(term);
            }
        }
        return independent.build().toArray();
    }
}
