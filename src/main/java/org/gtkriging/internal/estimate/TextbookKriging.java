package org.gtkriging.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.neighbourhood.NeighbourSelector;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.neighbourhood.PatchLayout;
import org.gtkriging.internal.neighbourhood.VoidLayout;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.LocalCovariance;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.system.TextbookSystem;
import org.jspecify.annotations.Nullable;

/** Kriging as the textbooks state it, with a {@link TextbookSystem} for each target: slow, but it gives the weights. */
public final class TextbookKriging implements Estimator {
    private final KrigingProblem problem;
    private final boolean certain;
    private final PatchCovariances.Source covariances;
    private final Neighbourhood neighbourhood;
    private final SolverFallbacks incidents;
    private @Nullable VoidLayout voids;
    /** The large systems of the last target, which the next one nearby needs too. */
    private final Map<VoidLayout.Cell, TextbookSystem> voidSystems = new HashMap<>();

    private int[] lastPoints = {};
    private @Nullable TextbookSystem lastSystem;

    /** A system's points, and its weight in a blend. */
    private record Part(int[] points, @Nullable LocalCovariance local, double weight) {}

    public TextbookKriging(KrigingProblem problem, Neighbourhood neighbourhood, SolverFallbacks incidents) {
        this.problem =
                Estimators.asUsed(problem, neighbourhood.resolve(problem)).solvable();
        covariances = new PatchCovariances(this.problem, PatchCache.forOneRun()).source(PanelMath.PLAIN);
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
        return explain(targets, target, NeighbourSelector.NONE);
    }

    private synchronized Explanation explain(Targets targets, int target, int without) {
        double[] place = Columns.row(targets.axes(), target, new double[targets.axes().length]);
        List<Part> parts = targets.isUsable(target) ? parts(targets, target, place, without) : List.of();
        if (parts.isEmpty()) {
            incidents.add(SolverFallbacks.Kind.TOO_FEW_NEIGHBOURS.bit(), targets.isUsable(target) ? 1 : 0);
            return new Explanation(Double.NaN, Double.NaN, Double.NaN, List.of());
        }
        double total = parts.stream().mapToDouble(Part::weight).sum();
        double prediction = 0;
        double variance = 0;
        double lagrange = 0;
        boolean reduced = false;
        Map<Integer, Double> weights = new TreeMap<>();
        for (Part part : parts) {
            TextbookSystem system = system(part.points(), part.local());
            TextbookSystem.Solution solution = system.solve(targets, target);
            double share = part.weight() / total;
            prediction += share * solution.prediction();
            variance += certain ? 0 : share * solution.variance();
            lagrange += certain ? 0 : share * solution.lagrange();
            reduced |= system.isReduced();
            for (int i = 0; i < part.points().length; i++) {
                weights.merge(part.points()[i], share * solution.weights()[i], Double::sum);
            }
        }
        if (neighbourhood.kind() == Neighbourhood.Kind.SMOOTH && problem.index().size() > neighbourhood.minimum()) {
            prediction = withVoids(targets, target, prediction, weights);
        }
        incidents.add(SolverFallbacks.Kind.TREND_REDUCED.bit(), reduced ? 1 : 0);
        List<Explanation.Neighbour> neighbours = new ArrayList<>();
        weights.forEach((point, weight) -> neighbours.add(neighbour(point, place, weight)));
        neighbours.sort(Comparator.comparingDouble(Explanation.Neighbour::distance));
        return new Explanation(prediction, variance, lagrange, neighbours);
    }

    /** Blends the patches' prediction, and their weights in place, as {@link VoidKriging} does. */
    private double withVoids(Targets targets, int target, double ofPatches, Map<Integer, Double> weights) {
        voids = voids == null ? new VoidLayout(problem, PatchCache.forOneRun()) : voids;
        Map<VoidLayout.Cell, Double> cells = voids.at(targets, target);
        double left =
                1 - cells.values().stream().mapToDouble(Double::doubleValue).sum();
        weights.replaceAll((point, weight) -> left * weight);
        double prediction = left * ofPatches;
        voidSystems.keySet().retainAll(cells.keySet());
        for (Map.Entry<VoidLayout.Cell, Double> cell : cells.entrySet()) {
            int[] points = cell.getKey().points();
            TextbookSystem.Solution solution = voidSystems
                    .computeIfAbsent(cell.getKey(), key -> new TextbookSystem(problem, points, null))
                    .solve(targets, target);
            prediction += cell.getValue() * solution.prediction();
            for (int i = 0; i < points.length; i++) {
                weights.merge(points[i], cell.getValue() * solution.weights()[i], Double::sum);
            }
        }
        return prediction;
    }

    private List<Part> parts(Targets targets, int target, double[] place, int without) {
        List<Part> parts = new ArrayList<>();
        if ((neighbourhood.kind() == Neighbourhood.Kind.SMOOTH
                        || problem.model().local() != null)
                && problem.index().size() > neighbourhood.minimum()) {
            new PatchLayout(problem, new PatchCache(0), neighbourhood)
                    .forEach(
                            targets,
                            new int[] {target},
                            (patch, reached, weights) -> parts.add(new Part(
                                    Arrays.stream(patch.points)
                                            .filter(p -> p != without)
                                            .toArray(),
                                    covariances.of(
                                            patch,
                                            row -> without != NeighbourSelector.NONE
                                                    && row == problem.samples().rows()[without]),
                                    weights[0])));
            return parts;
        }
        int[] points =
                new NeighbourSelector(problem.index(), problem.secondary(), neighbourhood).around(place, without);
        return points.length == 0 ? parts : List.of(new Part(points, null, 1));
    }

    private TextbookSystem system(int[] points, @Nullable LocalCovariance local) {
        if (points.length > TextbookSystem.LIMIT) {
            throw new Refusal("too-large.explanation", TextbookSystem.LIMIT, points.length);
        }
        if (lastSystem == null || problem.model().local() != null || !Arrays.equals(points, lastPoints)) {
            lastSystem = new TextbookSystem(problem, points, local);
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
