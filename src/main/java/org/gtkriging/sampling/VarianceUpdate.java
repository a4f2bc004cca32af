package org.gtkriging.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Workers;
import org.gtkriging.estimate.Extension;
import org.gtkriging.estimate.Incidents;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.estimate.Problem;

/** Brings the variances of candidates up to date with the picks so far. */
final class VarianceUpdate {
    /** The samples that stand for a candidate's neighbourhood. */
    private static final int LOCAL_SAMPLES = 64;

    private final Targets candidates;
    private final double[] initial;
    private final Extension extension;
    private final Extension.Solver solver;
    private final boolean allPoints;
    private final List<double[]> places = new ArrayList<>();
    private final List<Extension.Gain> gains = new ArrayList<>();

    private final double[] left;

    VarianceUpdate(
            Problem problem,
            Neighbourhood neighbourhood,
            Targets candidates,
            double[] initial,
            int picks,
            Workers workers) {
        this.candidates = candidates;
        this.initial = initial;
        double[] errors = problem.samples().errorVariances();
        extension =
                new Extension(problem, picks, errors == null ? 0 : Columns.median(errors), new Incidents(), workers);
        solver = extension.solver();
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
        extension.fill(places.size(), candidates, candidate);
        double[] place = Columns.row(candidates.axes(), candidate, new double[candidates.axes().length]);
        places.add(place);
        if (allPoints) {
            solver.chooseSamples(place, Integer.MAX_VALUE);
            gains.add(solver.gain(Columns.range(0, places.size())));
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
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int candidate : group) {
                low = Math.min(low, candidates.axes()[axis][candidate]);
                high = Math.max(high, candidates.axes()[axis][candidate]);
            }
            centre[axis] = (low + high) / 2;
            square += (high - low) * (high - low) / 4;
        }
        double spread = Math.sqrt(square);
        double reach = solver.chooseSamples(centre, LOCAL_SAMPLES);
        int[] near = IntStream.range(0, places.size())
                .filter(pick -> distance(places.get(pick), centre) <= reach + 2 * spread)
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
            left[group[i]] = Math.min(
                    left[group[i]],
                    after[i] < before[i] ? initial[group[i]] * after[i] / before[i] : initial[group[i]]);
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
