package org.gtkriging.internal.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.system.DenseSolver;
import org.gtkriging.internal.system.Factorisation;
import org.gtkriging.internal.system.SolverContext;
import org.gtkriging.internal.variogram.Family;

/**
 * Kriging from every point: one factorisation of n^3 / 3 operations, and n^2 for each variance.
 *
 * <p>Points beyond a compact model's range have no covariance with a target, and cost nothing while they come first.
 * Such a system is therefore factored in both directions along the points' longest side, and each batch takes the one that has
 * its own surroundings last.
 */
final class GlobalKriging implements Estimator {
    /** The factor takes 4 n^2 bytes, and each variance then about 7 ms. */
    static final int LIMIT = 20_000;

    /** Beyond this a second factorisation takes seconds, which a few targets would not repay. */
    private static final int REVERSE_UP_TO = 4000;

    private final SolverContext setup;
    private final Factorisation system;
    private final Factorisation reversed;

    /** Targets before the middle of this axis use the reversed system. */
    private final int axis;

    private final double middle;

    GlobalKriging(SolverContext setup, Workers workers) {
        this.setup = setup;
        int count = setup.problem().pointCount();
        long bytes = 4L * count * count;
        if (count > LIMIT || bytes > 0.7 * Runtime.getRuntime().maxMemory()) {
            throw count > LIMIT
                    ? new Refusal("too-large.all-points", count, bytes >> 20, LIMIT)
                    : new Refusal("too-large.all-points-heap", count, bytes >> 20);
        }
        KdTree tree = setup.problem().index().tree();
        axis = IntStream.range(0, tree.axes().length)
                .boxed()
                .max(Comparator.comparingDouble(a -> tree.high(KdTree.ROOT, a) - tree.low(KdTree.ROOT, a)))
                .orElseThrow();
        if (paysToReverse(setup) && bytes < 0.1 * Runtime.getRuntime().maxMemory()) {
            double[] column = tree.axes()[axis];
            Comparator<Integer> along = Comparator.comparingDouble(point -> column[point]);
            system = factor(along, workers);
            reversed = factor(along.reversed(), workers);
            middle = Columns.median(column);
        } else {
            system = factor(Comparator.naturalOrder(), workers);
            reversed = system;
            middle = Double.NEGATIVE_INFINITY;
        }
    }

    private Factorisation factor(Comparator<Integer> order, Workers workers) {
        int[] points = IntStream.range(0, setup.problem().pointCount())
                .boxed()
                .sorted(order)
                .mapToInt(point -> point)
                .toArray();
        return new DenseSolver(setup).factor(points, workers);
    }

    private static boolean paysToReverse(SolverContext setup) {
        KrigingProblem problem = setup.problem();
        return setup.withVariance()
                && problem.secondary() == null
                && problem.pointCount() <= REVERSE_UP_TO
                && problem.model().structures().stream()
                        .allMatch(s -> s.family() == Family.NUGGET
                                || (s.family().isCompact()
                                        && s.range() < problem.index().diameter() / 2));
    }

    @Override
    public Estimates estimate(Targets targets) {
        Estimates estimates = Estimates.missing(targets.size());
        int[] usable = TargetGroups.usable(targets);
        double[] column = targets.axes()[axis];
        estimate(
                system,
                targets,
                Arrays.stream(usable).filter(t -> column[t] >= middle).toArray(),
                estimates);
        estimate(
                reversed,
                targets,
                Arrays.stream(usable).filter(t -> column[t] < middle).toArray(),
                estimates);
        return estimates;
    }

    private void estimate(Factorisation chosen, Targets targets, int[] which, Estimates estimates) {
        DenseSolver solver = new DenseSolver(setup);
        solver.share(chosen);
        for (int from = 0; from < which.length; from += PanelMath.WIDTH) {
            setup.pulse();
            solver.batch.take(which, from, which.length);
            solver.solve(chosen, targets);
            for (int lane = 0; lane < solver.batch.count; lane++) {
                solver.batch.store(lane, estimates, which[from + lane], setup.incidents());
            }
        }
    }

    @Override
    public Estimates leaveOneOut(int[] samples) {
        Estimates estimates = Estimates.missing(samples.length);
        DenseSolver solver = new DenseSolver(setup);
        solver.share(system);
        for (int from = 0; from < samples.length; from += PanelMath.WIDTH) {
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
