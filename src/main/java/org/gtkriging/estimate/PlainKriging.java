package org.gtkriging.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Targets;
import org.jspecify.annotations.Nullable;

/** Kriging as the textbooks state it, with a {@link PlainSystem} for each target: slow, and the measure of the rest. */
public final class PlainKriging implements Estimator {
    private final Problem problem;
    private final boolean certain;
    private final Neighbourhood neighbourhood;
    private final Incidents incidents;
    private int[] lastPoints = {};
    private @Nullable PlainSystem lastSystem;

    /** A system's points, and its weight in a blend. */
    private record Part(int[] points, double weight) {}

    public PlainKriging(Problem problem, Neighbourhood neighbourhood, Incidents incidents) {
        this.problem = problem.solvable();
        certain = problem.isCertain();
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
        double[] place = Columns.row(targets.axes(), target, new double[targets.axes().length]);
        List<Part> parts = targets.isUsable(target) ? parts(targets, target, place, without) : List.of();
        if (parts.isEmpty()) {
            incidents.add(Incidents.Kind.TOO_FEW_NEIGHBOURS.bit(), targets.isUsable(target) ? 1 : 0);
            return new Explanation(Double.NaN, Double.NaN, Double.NaN, List.of());
        }
        double total = parts.stream().mapToDouble(Part::weight).sum();
        double prediction = 0;
        double variance = 0;
        double lagrange = 0;
        boolean reduced = false;
        Map<Integer, Double> weights = new TreeMap<>();
        for (Part part : parts) {
            PlainSystem system = system(part.points());
            PlainSystem.Solution solution = system.solve(targets, target);
            double share = part.weight() / total;
            prediction += share * solution.prediction();
            variance += certain ? 0 : share * solution.variance();
            lagrange += certain ? 0 : share * solution.lagrange();
            reduced |= system.isReduced();
            for (int i = 0; i < part.points().length; i++) {
                weights.merge(part.points()[i], share * solution.weights()[i], Double::sum);
            }
        }
        incidents.add(Incidents.Kind.TREND_REDUCED.bit(), reduced ? 1 : 0);
        List<Explanation.Neighbour> neighbours = new ArrayList<>();
        weights.forEach((point, weight) -> neighbours.add(neighbour(point, place, weight)));
        neighbours.sort(Comparator.comparingDouble(Explanation.Neighbour::distance));
        return new Explanation(prediction, variance, lagrange, neighbours);
    }

    private List<Part> parts(Targets targets, int target, double[] place, int without) {
        List<Part> parts = new ArrayList<>();
        if (neighbourhood.kind() == Neighbourhood.Kind.SMOOTH && problem.index().size() > neighbourhood.minimum()) {
            new Patches(problem, PatchMemory.NONE)
                    .forEach(
                            targets,
                            new int[] {target},
                            (patch, reached, weights) -> parts.add(new Part(
                                    Arrays.stream(patch.points)
                                            .filter(p -> p != without)
                                            .toArray(),
                                    weights[0])));
            return parts;
        }
        int[] points = new Neighbours(problem.index(), problem.secondary(), neighbourhood).around(place, without);
        return points.length == 0 ? parts : List.of(new Part(points, 1));
    }

    private PlainSystem system(int[] points) {
        if (points.length > PlainSystem.LIMIT) {
            throw new Refusal("Weights are explained for up to " + Numbers.count(PlainSystem.LIMIT, "neighbour")
                    + ", and there are " + Numbers.count(points.length) + ". Choose a smaller neighbourhood.");
        }
        if (lastSystem == null || !Arrays.equals(points, lastPoints)) {
            lastSystem = new PlainSystem(problem, points);
            lastPoints = points;
        }
        return lastSystem;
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
