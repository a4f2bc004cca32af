package org.gtkriging.estimate;

import org.gtkriging.data.Columns;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Workers;

/** Kriging from every point: one factorisation of n^3 / 3 operations, and n^2 for each variance. */
final class AllKriging implements Estimator {
    /** The factor takes 4 n^2 bytes, and each variance then about 7 ms. */
    static final int LIMIT = 20_000;

    private final Setup setup;
    private final Factorisation system;

    AllKriging(Setup setup, Workers workers) {
        this.setup = setup;
        int count = setup.problem().pointCount();
        long bytes = 4L * count * count;
        if (count > LIMIT || bytes > 0.7 * Runtime.getRuntime().maxMemory()) {
            throw new Refusal(
                    "One system of all " + Numbers.count(count, "point") + " needs "
                            + Numbers.count(bytes >> 20) + " MB"
                            + (count > LIMIT
                                    ? ", and the limit is " + Numbers.count(LIMIT, "point")
                                    : ", more than the heap has")
                            + ". Use the smooth neighbourhood, which gives nearly the same surface, or a number of neighbours.");
        }
        system = new DenseSolver(setup).factor(Columns.range(0, count), workers);
    }

    @Override
    public Estimates estimate(Targets targets) {
        Estimates estimates = Estimates.missing(targets.size());
        int[] usable = TargetGroups.usable(targets);
        DenseSolver solver = new DenseSolver(setup);
        solver.share(system);
        for (int from = 0; from < usable.length; from += Kernels.WIDTH) {
            setup.pulse();
            solver.batch.take(usable, from, usable.length);
            solver.solve(system, targets);
            for (int lane = 0; lane < solver.batch.count; lane++) {
                solver.batch.store(lane, estimates, usable[from + lane], setup.incidents());
            }
        }
        return estimates;
    }

    @Override
    public Estimates leaveOneOut(int[] samples) {
        Estimates estimates = Estimates.missing(samples.length);
        DenseSolver solver = new DenseSolver(setup);
        solver.share(system);
        for (int from = 0; from < samples.length; from += Kernels.WIDTH) {
            setup.pulse();
            solver.batch.take(samples, from, samples.length);
            solver.leaveOneOut(system);
            for (int lane = 0; lane < solver.batch.count; lane++) {
                solver.batch.store(lane, estimates, from + lane, setup.incidents());
            }
        }
        return estimates;
    }
}
