package org.gtkriging.estimate;

import static org.gtkriging.estimate.Kernels.WIDTH;

import java.util.Arrays;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Workers;
import org.jspecify.annotations.Nullable;

/** One thread's solver for targets that all use the same points. Results are left in the {@link #batch}. */
final class DenseSolver {
    final Batch batch;
    private final Setup setup;
    private final Assembly assembly;
    private final MeanFit fit;
    private final Elimination ownMatrix;

    DenseSolver(Setup setup) {
        this.setup = setup;
        assembly = new Assembly(setup);
        batch = assembly.batch;
        fit = new MeanFit(assembly.basis);
        ownMatrix = new Elimination(setup.kernels());
    }

    /** Factors and takes up the system of some points. It holds until the next is factored. */
    Factorisation factor(int[] points, @Nullable Workers workers) {
        Factorisation system = Factorisation.of(setup, assembly, points, ownMatrix, workers);
        Factorisation.fitMean(ownMatrix, points.length, fit);
        return system;
    }

    /** Takes up a patch's system for predictions alone, and factors it only if that has not been done. */
    Factorisation recall(PatchMemory.Patch patch) {
        Factorisation system = patch.solved;
        if (system != null) {
            assembly.setPoints(patch.points, patch.points.length);
            return system;
        }
        system = factor(patch.points, null);
        if (system.plain() == null) {
            patch.solved = new Factorisation(
                    patch.points, new Elimination(setup.kernels()), system.duals(), null, system.incidents());
        }
        return system;
    }

    /** Takes up a system that another solver factored. */
    void share(Factorisation system) {
        assembly.setPoints(system.points(), system.points().length);
        Factorisation.fitMean(system.matrix(), system.points().length, fit);
    }

    /** Estimates the batch's targets from the system last taken up. */
    void solve(Factorisation system, Targets targets) {
        PlainSystem plain = system.plain();
        if (plain != null) {
            for (int lane = 0; lane < batch.count; lane++) {
                store(lane, plain.solve(targets, batch.targets[lane]), system);
            }
            return;
        }
        assembly.writeTargets(targets);
        if (setup.withVariance()) {
            eliminate(system, assembly.basis.offset(), 4 * Math.ulp(assembly.level()));
        } else {
            Arrays.fill(batch.predictions, assembly.basis.offset());
            setup.kernels().addWeighted(batch.panel, system.duals().length, system.duals(), batch.predictions);
            Arrays.fill(batch.variances, Double.NaN);
            Arrays.fill(batch.lagranges, Double.NaN);
            Arrays.fill(batch.incidents, system.incidents());
        }
        for (int lane = 0; lane < batch.count; lane++) {
            assembly.settle(targets, lane);
        }
    }

    /** One target's weights, and then its multipliers; its estimate is left in the first lane. */
    double[] weights(Factorisation system, Targets targets, int target) {
        batch.take(new int[] {target}, 0, 1);
        solve(system, targets);
        int count = system.points().length;
        PlainSystem plain = system.plain();
        if (plain != null) {
            return Arrays.copyOf(plain.solve(targets, target).weights(), count + fit.residuals.length);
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
    void leaveOneOut(Factorisation system) {
        Problem problem = setup.problem();
        int[] points = system.points();
        batch.reserve(assembly.size());
        Arrays.fill(batch.panel, 0);
        Arrays.fill(batch.variances, 0);
        Arrays.fill(batch.incidents, 0);
        for (int lane = 0; lane < batch.count; lane++) {
            int row = 0;
            while (points[row] != batch.targets[lane]) {
                row++;
            }
            batch.panel[row * WIDTH + lane] = 1;
            assembly.basis.atPoint(batch.targets[lane], batch.functions[lane]);
        }
        if (system.plain() == null) {
            eliminate(system, 0, 0);
        }
        for (int lane = 0; lane < batch.count; lane++) {
            int sample = batch.targets[lane];
            double precision = -batch.variances[lane];
            double error = problem.errorVariance(sample);
            // Next to nothing is left of Q_ii where the point alone carried a term of the mean.
            if (precision * (assembly.level() + error) > 1e-7) {
                batch.predictions[lane] = problem.value(sample) - batch.predictions[lane] / precision;
                batch.variances[lane] = Math.max(0, 1 / precision - error);
                batch.lagranges[lane] /= -precision;
            } else {
                leaveOutPlainly(system, lane);
            }
        }
    }

    private void leaveOutPlainly(Factorisation system, int lane) {
        Problem problem = setup.problem();
        int sample = batch.targets[lane];
        int[] others = Arrays.stream(system.points()).filter(p -> p != sample).toArray();
        if (Arrays.stream(others).allMatch(problem::isSecondary)) {
            store(lane, new PlainSystem.Solution(Double.NaN, Double.NaN, Double.NaN, new double[0]), system);
            batch.incidents[lane] = Incidents.Kind.TOO_FEW_NEIGHBOURS.bit();
            return;
        }
        DenseSolver solver = new DenseSolver(setup);
        solver.batch.take(batch.targets, lane, lane + 1);
        solver.solve(solver.factor(others, null), problem.samples().asTargets());
        batch.copy(solver.batch, lane);
    }

    private void eliminate(Factorisation system, double offset, double noise) {
        int count = system.points().length;
        int terms = fit.residuals.length;
        system.matrix().reduceSparse(batch.panel, noise);
        setup.kernels().subtractSquares(batch.panel, count, batch.variances);
        for (int lane = 0; lane < batch.count; lane++) {
            batch.predictions[lane] = offset - batch.panel[(count + terms) * WIDTH + lane];
            for (int term = 0; term < terms; term++) {
                fit.residuals[term] = batch.panel[(count + term) * WIDTH + lane];
            }
            batch.incidents[lane] |= system.incidents();
            fit.apply(batch, lane);
        }
    }

    private void store(int lane, PlainSystem.Solution solution, Factorisation system) {
        batch.predictions[lane] = solution.prediction();
        batch.variances[lane] = solution.variance();
        batch.lagranges[lane] = solution.lagrange();
        batch.incidents[lane] = system.incidents();
    }
}
