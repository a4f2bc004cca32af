package org.gtkriging.estimate;

import static org.gtkriging.estimate.Kernels.WIDTH;

import org.gtkriging.data.Columns;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Targets;

/**
 * A surface with no steps: the results of overlapping {@link Patches}, blended by their weights. The blend of their
 * variances is an upper bound on the variance of the blend's error, and close to it.
 */
final class SmoothKriging implements Estimator {
    private final Setup setup;
    private final Patches patches;

    SmoothKriging(Setup setup, PatchMemory memory) {
        this.setup = setup;
        patches = new Patches(setup.problem(), memory);
    }

    @Override
    public Estimates estimate(Targets targets) {
        Blend blend = new Blend(targets.size());
        DenseSolver solver = new DenseSolver(setup);
        patches.forEach(targets, TargetGroups.usable(targets), (patch, reached, weights) -> {
            setup.pulse();
            Factorisation system = setup.withVariance() ? solver.factor(patch.points, null) : solver.recall(patch);
            for (int from = 0; from < reached.length; from += WIDTH) {
                solver.batch.take(reached, from, reached.length);
                solver.solve(system, targets);
                for (int lane = 0; lane < solver.batch.count; lane++) {
                    blend.add(reached[from + lane], weights[from + lane], solver.batch, lane);
                }
            }
        });
        return blend.finish(setup.incidents());
    }

    /** The patches stay as all the points laid them out; each is solved without the sample. */
    @Override
    public Estimates leaveOneOut(int[] samples) {
        Blend blend = new Blend(samples.length);
        DenseSolver solver = new DenseSolver(setup);
        Targets places = Targets.of(Columns.select(setup.problem().samples().axes(), samples));
        patches.forEach(places, Columns.range(0, samples.length), (patch, reached, weights) -> {
            setup.pulse();
            Factorisation system = solver.factor(patch.points, null);
            int[] left = Columns.select(samples, reached);
            for (int from = 0; from < reached.length; from += WIDTH) {
                solver.batch.take(left, from, left.length);
                solver.leaveOneOut(system);
                for (int lane = 0; lane < solver.batch.count; lane++) {
                    blend.add(reached[from + lane], weights[from + lane], solver.batch, lane);
                }
            }
        });
        return blend.finish(setup.incidents());
    }
}
