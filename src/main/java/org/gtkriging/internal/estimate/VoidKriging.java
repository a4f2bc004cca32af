package org.gtkriging.internal.estimate;

import java.util.Arrays;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.gtkriging.internal.neighbourhood.VoidLayout;
import org.gtkriging.internal.system.DenseSolver;
import org.gtkriging.internal.system.Factorisation;
import org.gtkriging.internal.system.SolverContext;

/**
 * Takes the seams out of the smooth surface in voids and outside the samples. The prediction is (1 - w) times that of
 * the patches plus w times that of the {@link VoidLayout}'s large systems, w being the layout's share at the target.
 * The variance and the Lagrange term stay those of the patches.
 */
final class VoidKriging implements Estimator {
    private final Estimator patches;
    private final boolean withVariance;
    private final SolverContext predicting;
    private final VoidLayout layout;
    private final PatchCache cache;

    VoidKriging(Estimator patches, SolverContext setup, PatchCache cache, double cell) {
        this.patches = patches;
        this.cache = cache;
        withVariance = setup.withVariance();
        predicting = new SolverContext(
                setup.problem(), setup.models(), false, setup.incidents(), setup.kernels(), setup.workers());
        layout = new VoidLayout(setup.problem(), cache, cell);
    }

    @Override
    public Estimates estimate(Targets targets) {
        int[] usable = TargetGroups.usable(targets);
        Blend blend = new Blend(targets.size());
        DenseSolver solver = new DenseSolver(predicting.forPatches(targets, true));
        double[] shares = layout.forEach(targets, usable, (cell, reached, weights) -> {
            predicting.pulse();
            Factorisation system = cell.recall(solver);
            Factorisation lasting = system.withoutMatrix();
            if (lasting == null || targets.blocks() != null || !FarField.suits(predicting.problem())) {
                blend.add(solver, system, targets, reached, weights);
                return;
            }
            FarField field = cache.keep(
                    FarField.class,
                    cell,
                    FarField.BYTES,
                    () -> new FarField(predicting, layout.space(), lasting, cell.reach, solver));
            double[] found = field.predict(targets, reached, solver);
            for (int i = 0; i < reached.length; i++) {
                blend.add(reached[i], weights[i], found[i], Double.NaN, Double.NaN, system.incidents());
            }
        });
        int[] patched = Arrays.stream(usable)
                .filter(target -> withVariance || shares[target] < 1)
                .toArray();
        Estimates estimates;
        if (patched.length == usable.length) {
            estimates = patches.estimate(targets);
        } else {
            estimates = Estimates.missing(targets.size());
            estimates.set(patched, patches.estimate(targets.select(patched)));
        }
        double[] predictions = estimates.predictions();
        for (int target : usable) {
            double share = shares[target];
            if (share > 0) {
                double inVoid = blend.prediction(target);
                predictions[target] = share < 1 ? predictions[target] + share * (inVoid - predictions[target]) : inVoid;
            }
            // A target is counted once: by the patches, if they ran.
            if (share >= 1 && !withVariance) {
                predicting.incidents().add(blend.incidents(target), 1);
            }
        }
        return estimates;
    }

    /** The layout stays as all the samples made it, so w is 0 at each of them. */
    @Override
    public Estimates leaveOneOut(int[] samples) {
        return patches.leaveOneOut(samples);
    }
}
