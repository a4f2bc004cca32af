package org.gtkriging.internal.estimate;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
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

    VoidKriging(Estimator patches, SolverContext setup) {
        this.patches = patches;
        withVariance = setup.withVariance();
        predicting = new SolverContext(
                setup.problem(), setup.models(), false, setup.incidents(), setup.kernels(), setup.workers());
        layout = new VoidLayout(setup.problem());
    }

    @Override
    public Estimates estimate(Targets targets) {
        int[] usable = TargetGroups.usable(targets);
        Blend blend = new Blend(targets.size());
        DenseSolver solver = new DenseSolver(predicting);
        double[] shares = layout.forEach(targets, usable, (cell, reached, weights) -> {
            predicting.pulse();
            Factorisation system = cell.recall(solver);
            for (int from = 0; from < reached.length; from += WIDTH) {
                solver.batch.take(reached, from, reached.length);
                solver.solve(system, targets);
                for (int lane = 0; lane < solver.batch.count; lane++) {
                    blend.add(reached[from + lane], weights[from + lane], solver.batch, lane);
                }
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
