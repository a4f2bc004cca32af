package org.gtkriging.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Targets;
import org.jspecify.annotations.Nullable;

/** Kriging as the textbooks state it, with one {@link PlainSystem} for each target: slow, and the measure of the rest. */
public final class PlainKriging implements Estimator {
    private final Problem problem;
    private final Neighbourhood neighbourhood;
    private final Incidents incidents;
    private int[] lastPoints = {};
    private @Nullable PlainSystem lastSystem;

    public PlainKriging(Problem problem, Neighbourhood neighbourhood, Incidents incidents) {
        this.problem = problem;
        this.neighbourhood = neighbourhood.resolve(problem);
        this.incidents = incidents;
    }

    @Override
    public Estimates estimate(Targets targets) {
        Estimates estimates = Estimates.missing(targets.size());
        for (int target = 0; target < targets.size(); target++) {
            Explanation found = explain(targets, target);
            estimates.set(target, found.prediction(), found.variance(), found.lagrange());
        }
        return estimates;
    }

    @Override
    public Estimates leaveOneOut(int[] samples) {
        Estimates estimates = Estimates.missing(samples.length);
        for (int i = 0; i < samples.length; i++) {
            Explanation found = explain(problem.samples().asTargets(), samples[i], samples[i]);
            estimates.set(i, found.prediction(), found.variance(), found.lagrange());
        }
        return estimates;
    }

    /** One target's result with its weights. */
    public Explanation explain(Targets targets, int target) {
        return explain(targets, target, Neighbours.NONE);
    }

    private synchronized Explanation explain(Targets targets, int target, int without) {
        Explanation nothing = new Explanation(Double.NaN, Double.NaN, Double.NaN, List.of());
        if (!targets.isUsable(target)) {
            return nothing;
        }
        double[] place = Columns.row(targets.axes(), target, new double[targets.axes().length]);
        int[] points = new Neighbours(problem.index(), problem.secondary(), neighbourhood).around(place, without);
        if (points.length == 0) {
            incidents.add(Incidents.Kind.TOO_FEW_NEIGHBOURS.bit(), 1);
            return nothing;
        }
        if (lastSystem == null || !Arrays.equals(points, lastPoints)) {
            lastSystem = new PlainSystem(problem, points);
            lastPoints = points;
        }
        PlainSystem.Solution solution = lastSystem.solve(targets, target);
        List<Explanation.Neighbour> neighbours = new ArrayList<>();
        for (int i = 0; i < points.length; i++) {
            neighbours.add(neighbour(points[i], place, solution.weights()[i]));
        }
        neighbours.sort(Comparator.comparingDouble(Explanation.Neighbour::distance));
        return new Explanation(solution.prediction(), solution.variance(), solution.lagrange(), neighbours);
    }

    private Explanation.Neighbour neighbour(int point, double[] place, double weight) {
        double square = 0;
        for (int axis = 0; axis < place.length; axis++) {
            square += Math.pow(problem.position(point, axis) - place[axis], 2);
        }
        return new Explanation.Neighbour(
                problem.samplesOf(point).rows()[problem.sampleOf(point)],
                problem.index().frame().arc(Math.sqrt(square)),
                weight,
                problem.isSecondary(point));
    }
}
