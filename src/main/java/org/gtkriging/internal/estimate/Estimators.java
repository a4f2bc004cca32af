package org.gtkriging.internal.estimate;

import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.system.SolverContext;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.variogram.CompiledModel;
import org.gtkriging.internal.variogram.Model;

/** Chooses the fast path for a neighbourhood. */
public final class Estimators {
    /** Tabulating a Matern model takes milliseconds, which count in a map tile. */
    private record Tables(List<CompiledModel> models) {
        static final int BYTES = 1_500_000;
    }

    private Estimators() {}

    /**
     * An estimator that gives the textbook solver's results, for one run: it reports to the workers and heeds their
     * cancellation.
     *
     * @param withVariance false if only predictions are needed; variances and Lagrange terms may then be NaN
     */
    public static Estimator kriging(
            KrigingProblem problem,
            Neighbourhood neighbourhood,
            boolean withVariance,
            SolverFallbacks incidents,
            Workers workers) {
        return kriging(problem, neighbourhood, withVariance, incidents, workers, PatchCache.forOneRun());
    }

    /** The same, with what earlier runs on this very problem have solved. */
    public static Estimator kriging(
            KrigingProblem problem,
            Neighbourhood neighbourhood,
            boolean withVariance,
            SolverFallbacks incidents,
            Workers workers,
            PatchCache memory) {
        Neighbourhood resolved = neighbourhood.resolve(problem);
        KrigingProblem used = asUsed(problem, resolved).solvable();
        Tables tables =
                memory.keep(Tables.class, used.models(), Tables.BYTES, () -> new Tables(SolverContext.compile(used)));
        return kriging(
                new SolverContext(used, tables.models, withVariance, incidents, PanelMath.BEST, workers),
                resolved,
                problem.isCertain(),
                memory);
    }

    /** An estimator with variances for a few thousand targets, which are too few to repay compiling vector code. */
    public static Estimator forFewTargets(KrigingProblem problem, Neighbourhood resolved, Workers workers) {
        SolverContext setup = SolverContext.of(
                asUsed(problem, resolved).solvable(), true, new SolverFallbacks(), PanelMath.PLAIN, workers);
        return kriging(setup, resolved, problem.isCertain(), PatchCache.forOneRun());
    }

    static Estimator kriging(SolverContext setup, Neighbourhood resolved, boolean certain, PatchCache memory) {
        KrigingProblem problem = setup.problem();
        // Leaving one out has to leave enough as well.
        boolean plenty = problem.index().size() > resolved.minimum();
        boolean unlimited = !resolved.hasRadius()
                && (resolved.kind() == Neighbourhood.Kind.ALL
                        || (resolved.sectors() == 1 && resolved.limit() >= problem.pointCount()));
        Estimator estimator;
        if (plenty
                && (resolved.kind() == Neighbourhood.Kind.SMOOTH
                        || problem.model().local() != null)) {
            estimator = new SmoothKriging(setup, memory, resolved);
            if (resolved.kind() == Neighbourhood.Kind.SMOOTH) {
                estimator = new VoidKriging(estimator, setup, memory, resolved.cell());
            }
            if (CoarseKriging.suits(problem, resolved)) {
                estimator = new CoarseKriging(estimator, setup, resolved.cell());
            }
        } else if (plenty && unlimited) {
            estimator = new GlobalKriging(setup, setup.workers());
        } else {
            estimator = new MovingNeighbourhoodKriging(setup, resolved);
        }
        return certain ? new Certain(estimator) : estimator;
    }

    /** The problem as a resolved neighbourhood kriges it: with one variogram, unless the local model can be used. */
    public static KrigingProblem asUsed(KrigingProblem problem, Neighbourhood resolved) {
        boolean usable = resolved.takesLocalModel(problem.pointCount())
                && problem.secondary() == null
                && !problem.model().isZero();
        return usable ? problem : problem.withModel(new Model(problem.model().structures()));
    }

    /** For constant values: keeps an estimator's predictions, and gives them a variance of 0. */
    private record Certain(Estimator inner) implements Estimator {
        @Override
        public Estimates estimate(Targets targets) {
            return withoutVariance(inner.estimate(targets));
        }

        @Override
        public Estimates leaveOneOut(int[] samples) {
            return withoutVariance(inner.leaveOneOut(samples));
        }

        private static Estimates withoutVariance(Estimates estimates) {
            for (int i = 0; i < estimates.size(); i++) {
                if (!Double.isNaN(estimates.predictions()[i])) {
                    estimates.set(i, estimates.predictions()[i], 0, 0);
                }
            }
            return estimates;
        }
    }
}
