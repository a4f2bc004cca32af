package org.gtkriging.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.system.AugmentedSystem;
import org.gtkriging.internal.system.SolverFallbacks;

/** Lowers the kriging variances of the candidates as picks are added, without kriging them all again. */
final class VarianceUpdate {
    /** The samples that stand for a candidate's neighbourhood; SamplingDesignTest compares with solving again. */
    private static final int LOCAL_SAMPLES = 64;

    private final Targets candidates;
    private final double[] initial;
    private final AugmentedSystem augmented;
    private final AugmentedSystem.Solver solver;
    private final boolean allPoints;
    private final List<double[]> positions = new ArrayList<>();
    private final List<AugmentedSystem.Gain> gains = new ArrayList<>();

    private final double[] left;

    VarianceUpdate(
            KrigingProblem problem,
            Neighbourhood neighbourhood,
            Targets candidates,
            double[] initial,
            int picks,
            Workers workers) {
        this.candidates = candidates;
        this.initial = initial;
        double[] errors = problem.samples().errorVariances();
        augmented = new AugmentedSystem(
                problem, picks, errors == null ? 0 : Columns.median(errors), new SolverFallbacks(), workers);
        solver = augmented.solver();
        Neighbourhood resolved = neighbourhood.resolve(problem);
        allPoints = resolved.kind() == Neighbourhood.Kind.ALL && !resolved.hasRadius();
        left = initial.clone();
    }

    /** The candidates' variances as last brought up to date. */
    double[] variances() {
        return left;
    }

    /** Counts a candidate as measured. */
    void add(int candidate) {
        augmented.fill(positions.size(), candidates, candidate);
        double[] position = Columns.row(candidates.axes(), candidate, new double[candidates.axes().length]);
        positions.add(position);
        if (allPoints) {
            solver.chooseSamples(position, Integer.MAX_VALUE);
            gains.add(solver.gain(Columns.range(0, positions.size())));
        }
    }

    /** Updates candidates that lie close together, in the order of a k-d tree, and already know of so many picks. */
    void update(int[] group, int known) {
        if (allPoints) {
            gains.subList(known, gains.size()).forEach(gain -> solver.subtract(gain, candidates, group, left));
        } else {
            updateLocally(group, known);
        }
    }

    /** Scales the first variances by the share that a system of the nearest samples keeps once it has the picks. */
    private void updateLocally(int[] group, int known) {
        double[] centre = new double[candidates.axes().length];
        double square = 0;
        for (int axis = 0; axis < centre.length; axis++) {
            var extent = Arrays.stream(Columns.select(candidates.axes()[axis], group))
                    .summaryStatistics();
            centre[axis] = (extent.getMin() + extent.getMax()) / 2;
            square += Math.pow(extent.getMax() - extent.getMin(), 2) / 4;
        }
        double spread = Math.sqrt(square);
        double reach = solver.chooseSamples(centre, LOCAL_SAMPLES);
        int[] near = IntStream.range(0, positions.size())
                .filter(pick -> distance(positions.get(pick), centre) <= reach + 2 * spread)
                .toArray();
        if (near.length == 0 || near[near.length - 1] < known) {
            return;
        }
        if (spread > reach / 2 && group.length > 1) {
            updateLocally(Arrays.copyOfRange(group, 0, group.length / 2), known);
            updateLocally(Arrays.copyOfRange(group, group.length / 2, group.length), known);
            return;
        }
        double[] before = solver.variances(new int[0], candidates, group);
        double[] after = solver.variances(near, candidates, group);
        for (int i = 0; i < group.length; i++) {
            double first = initial[group[i]];
            left[group[i]] = Math.min(left[group[i]], after[i] < before[i] ? first * after[i] / before[i] : first);
        }
    }

    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }
        return Math.sqrt(sum);
    }
}
