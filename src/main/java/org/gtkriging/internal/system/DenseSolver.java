package org.gtkriging.internal.system;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.BlockedCholesky;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.LocalCovariance;
import org.jspecify.annotations.Nullable;

/** Kriges targets that all use the same points, for one thread. Results are left in the {@link #batch}. */
public final class DenseSolver {
    /** The shares of the sill that are added to the diagonal in turn: 10 and 1,000 times the smallest pivot allowed. */
    private static final double[] RIDGES = {0, 1e-11, 1e-9};

    public final TargetBatch batch;
    private final SolverContext context;
    private final SystemAssembler assembler;
    private final MeanFit fit;
    private final BlockedCholesky ownMatrix;
    private @Nullable RowSolver inRows;

    public DenseSolver(SolverContext context) {
        this.context = context;
        assembler = new SystemAssembler(context);
        batch = assembler.batch;
        fit = new MeanFit(assembler.basis);
        ownMatrix = new BlockedCholesky(context.kernels());
    }

    /**
     * Factors the system of some points, and makes it the current one. Where Cholesky's method fails, a ridge mends a
     * model that is too smooth for close points; failing that, the textbook system needs no definiteness.
     */
    public Factorisation factor(int[] points, @Nullable Workers workers) {
        return factor(points, null, workers);
    }

    /** The same, with a covariance to use in place of the model's, or null. */
    public Factorisation factor(int[] points, @Nullable LocalCovariance local, @Nullable Workers workers) {
        assembler.setPoints(points, points.length, local);
        for (double ridge : RIDGES) {
            assembler.writeMatrix(ownMatrix, ridge);
            if (ownMatrix.factor(points.length, assembler.pivotFloor(), workers)) {
                Factorisation.fitMean(ownMatrix, points.length, fit);
                double[] duals =
                        context.withVariance() ? new double[0] : Factorisation.duals(ownMatrix, points.length, fit);
                int regularised = ridge > 0 ? SolverFallbacks.Kind.REGULARISED.bit() : 0;
                return new Factorisation(
                        points,
                        local,
                        ownMatrix,
                        duals,
                        null,
                        regularised | (context.withVariance() ? 0 : fit.incidents()));
            }
        }
        if (points.length > TextbookSystem.LIMIT) {
            throw context.problem().unsolvable();
        }
        TextbookSystem textbook = new TextbookSystem(context.problem(), points, local);
        int fallbacks = SolverFallbacks.Kind.INDEFINITE.bit()
                | (textbook.isReduced() ? SolverFallbacks.Kind.TREND_REDUCED.bit() : 0);
        return new Factorisation(points, local, ownMatrix, new double[0], textbook, fallbacks);
    }

    /** Makes a system the current one for predictions alone, which need its dual weights and not its matrix. */
    public void resume(Factorisation system) {
        assembler.setPoints(system.points(), system.points().length, system.local());
    }

    /** Makes a system that another solver factored the current one. */
    public void share(Factorisation system) {
        resume(system);
        Factorisation.fitMean(system.matrix(), system.points().length, fit);
    }

    /** What dual weights leave out of a prediction from the current system. */
    public double offset() {
        return assembler.basis.offset();
    }

    /** Estimates a list of targets from the current system. {@code done} is told where in the list each finished batch starts. */
    public void solveAll(Factorisation system, Targets targets, int[] list, IntConsumer done) {
        if (system.plain() == null && targets.blocks() == null && assembler.isSimple()) {
            if (inRows == null) {
                inRows = new RowSolver(context, assembler, fit);
            }
            inRows.solve(system, targets, list, done);
            return;
        }
        for (int from = 0; from < list.length; from += WIDTH) {
            batch.take(list, from, list.length);
            solve(system, targets);
            done.accept(from);
        }
    }

    /** Estimates the batch's targets from the current system. */
    public void solve(Factorisation system, Targets targets) {
        TextbookSystem textbook = system.plain();
        if (textbook != null) {
            for (int lane = 0; lane < batch.count; lane++) {
                store(lane, textbook.solve(targets, batch.targets[lane]), system);
            }
            return;
        }
        assembler.writeTargets(targets);
        if (context.withVariance()) {
            eliminate(system, assembler.basis.offset(), 4 * Math.ulp(assembler.level()));
        } else {
            Arrays.fill(batch.predictions, assembler.basis.offset());
            context.kernels().addWeighted(batch.panel, system.duals().length, system.duals(), batch.predictions);
            Arrays.fill(batch.variances, Double.NaN);
            Arrays.fill(batch.lagranges, Double.NaN);
            Arrays.fill(batch.incidents, system.incidents());
        }
        for (int lane = 0; lane < batch.count; lane++) {
            assembler.settle(targets, lane);
        }
    }

    /** One target's weights, and then its multipliers; its estimate is left in the first lane. */
    double[] weights(Factorisation system, Targets targets, int target) {
        batch.take(new int[] {target}, 0, 1);
        solve(system, targets);
        int count = system.points().length;
        TextbookSystem textbook = system.plain();
        if (textbook != null) {
            return Arrays.copyOf(textbook.solve(targets, target).weights(), count + fit.residuals.length);
        }
        double[] weights = new double[count + fit.residuals.length];
        for (int i = 0; i < count; i++) {
            weights[i] = batch.panel[i * WIDTH];
        }
        return Factorisation.backSubstitute(system.matrix(), weights, fit.multipliers());
    }

    /**
     * Estimates the batch's samples, which are among the system's points, each from the others. With Q the inverse of
     * the bordered matrix, the error is (Q z)_i / Q_ii and its variance 1 / Q_ii (Dubrule 1983,
     * doi:10.1007/BF01033232); both come from solving for a unit vector as if it were a target.
     */
    public void leaveOneOut(Factorisation system) {
        KrigingProblem problem = context.problem();
        int[] points = system.points();
        batch.reserve(assembler.size());
        Arrays.fill(batch.panel, 0);
        Arrays.fill(batch.variances, 0);
        Arrays.fill(batch.incidents, 0);
        for (int lane = 0; lane < batch.count; lane++) {
            int row = 0;
            while (points[row] != batch.targets[lane]) {
                row++;
            }
            batch.panel[row * WIDTH + lane] = 1;
            assembler.basis.atPoint(batch.targets[lane], batch.functions[lane]);
        }
        if (system.plain() == null) {
            eliminate(system, 0, 0);
        }
        for (int lane = 0; lane < batch.count; lane++) {
            int sample = batch.targets[lane];
            double precision = -batch.variances[lane];
            double error = problem.errorVariance(sample);
            // Next to nothing is left of Q_ii where the point alone carried a term of the mean.
            if (precision * (assembler.level() + error) > 1e-7) {
                batch.predictions[lane] = problem.value(sample) - batch.predictions[lane] / precision;
                batch.variances[lane] = Math.max(0, 1 / precision - error);
                batch.lagranges[lane] /= -precision;
            } else {
                leaveOutBySolvingAgain(system, lane);
            }
        }
    }

    private void leaveOutBySolvingAgain(Factorisation system, int lane) {
        KrigingProblem problem = context.problem();
        int sample = batch.targets[lane];
        int[] others = Arrays.stream(system.points()).filter(p -> p != sample).toArray();
        if (Arrays.stream(others).allMatch(problem::isSecondary)) {
            store(lane, new TextbookSystem.Solution(Double.NaN, Double.NaN, Double.NaN, new double[0]), system);
            batch.incidents[lane] = SolverFallbacks.Kind.TOO_FEW_NEIGHBOURS.bit();
            return;
        }
        DenseSolver solver = new DenseSolver(context);
        solver.batch.take(batch.targets, lane, lane + 1);
        solver.solve(
                solver.factor(others, system.local(), null), problem.samples().asTargets());
        batch.copy(solver.batch, lane);
    }

    private void eliminate(Factorisation system, double offset, double noise) {
        int count = system.points().length;
        int terms = fit.residuals.length;
        system.matrix().reduceSparse(batch.panel, noise);
        context.kernels().subtractSquares(batch.panel, count, batch.variances);
        for (int lane = 0; lane < batch.count; lane++) {
            batch.predictions[lane] = offset - batch.panel[(count + terms) * WIDTH + lane];
            for (int term = 0; term < terms; term++) {
                fit.residuals[term] = batch.panel[(count + term) * WIDTH + lane];
            }
            batch.incidents[lane] |= system.incidents();
            fit.apply(batch, lane);
        }
    }

    private void store(int lane, TextbookSystem.Solution solution, Factorisation system) {
        batch.predictions[lane] = solution.prediction();
        batch.variances[lane] = solution.variance();
        batch.lagranges[lane] = solution.lagrange();
        batch.incidents[lane] = system.incidents();
    }
}
