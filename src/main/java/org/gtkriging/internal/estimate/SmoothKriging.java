package org.gtkriging.internal.estimate;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.Patch;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.neighbourhood.PatchLayout;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.gtkriging.internal.system.DenseSolver;
import org.gtkriging.internal.system.Factorisation;
import org.gtkriging.internal.system.SolverContext;

/**
 * A surface with no steps: the results of the overlapping patches of a {@link PatchLayout}, blended by their weights. The
 * blend of their variances is an upper bound on the variance of the blend's error, and close to it. With a local model,
 * each patch has a covariance of its own.
 */
final class SmoothKriging implements Estimator {
    /**
     * A sample that is left out must not shape its local model either. Estimating that anew for each sample would take ten
     * times as long, so every fifth is left out of it together, which makes the scores slightly worse than the map.
     */
    private static final int FOLDS = 5;

    private final SolverContext context;
    private final PatchLayout patches;
    private final PatchCovariances covariances;

    SmoothKriging(SolverContext context, PatchCache cache, Neighbourhood neighbourhood) {
        this.context = context;
        patches = new PatchLayout(context.problem(), cache, neighbourhood);
        covariances = new PatchCovariances(context.problem(), cache);
    }

    @Override
    public Estimates estimate(Targets targets) {
        Blend blend = new Blend(targets.size());
        SolverContext suited =
                context.forPatches(targets, context.problem().model().local() != null);
        DenseSolver solver = new DenseSolver(suited);
        PatchCovariances.Source source = covariances.source(suited.kernels());
        patches.forEach(targets, TargetGroups.usable(targets), (patch, reached, weights) -> {
            context.pulse();
            Supplier<Factorisation> factoring =
                    () -> solver.factor(patch.points, patch.covariance(() -> source.of(patch, null)), null);
            Factorisation system = context.withVariance() ? factoring.get() : patch.recall(solver, factoring);
            blend.add(solver, system, targets, reached, weights);
        });
        return blend.finish(context.incidents());
    }

    /** The patches stay as all the points laid them out; each is solved without the sample. */
    @Override
    public Estimates leaveOneOut(int[] samples) {
        Blend blend = new Blend(samples.length);
        DenseSolver solver = new DenseSolver(context);
        PatchCovariances.Source source = covariances.source(context.kernels());
        int folds = context.problem().model().local() == null ? 1 : FOLDS;
        Targets positions =
                Targets.of(Columns.select(context.problem().samples().axes(), samples));
        patches.forEach(positions, Columns.range(0, samples.length), (patch, reached, weights) -> {
            for (int fold = 0; fold < folds; fold++) {
                int current = fold;
                int[] which = IntStream.range(0, reached.length)
                        .filter(i -> samples[reached[i]] % folds == current)
                        .toArray();
                if (which.length == 0) {
                    continue;
                }
                context.pulse();
                Factorisation system = solver.factor(patch.points, source.of(patch, rowsOf(patch, fold)), null);
                int[] left = Columns.select(samples, Columns.select(reached, which));
                for (int from = 0; from < left.length; from += WIDTH) {
                    solver.batch.take(left, from, left.length);
                    solver.leaveOneOut(system);
                    for (int lane = 0; lane < solver.batch.count; lane++) {
                        blend.add(reached[which[from + lane]], weights[which[from + lane]], solver.batch, lane);
                    }
                }
            }
        });
        return blend.finish(context.incidents());
    }

    /** The input rows of a patch's samples in a fold. */
    private IntPredicate rowsOf(Patch patch, int fold) {
        int[] rows = context.problem().samples().rows();
        int[] chosen = Arrays.stream(patch.points)
                .filter(point -> point < rows.length && point % FOLDS == fold)
                .map(point -> rows[point])
                .sorted()
                .toArray();
        return row -> Arrays.binarySearch(chosen, row) >= 0;
    }
}
