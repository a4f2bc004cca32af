package org.gtkriging.internal.estimate;

import java.util.List;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.NeighbourSelector;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.variogram.Model;

/** The mean of the neighbours weighted by distance^-power, for comparison. It has no variance, and takes no areas. */
public final class InverseDistance implements Estimator {
    /** In place of the smooth neighbourhood. Part of the released results. */
    private static final int DEFAULT_COUNT = 32;

    private final SolverFallbacks fallbacks;
    private final SampleIndex index;
    private final double power;
    private final Neighbourhood neighbourhood;

    public InverseDistance(SampleIndex index, double power, Neighbourhood neighbourhood, SolverFallbacks fallbacks) {
        this.fallbacks = fallbacks;
        this.index = index;
        this.power = power;
        this.neighbourhood = resolve(index, neighbourhood);
    }

    /** The neighbourhood that is used: as for kriging, but with the nearest points in place of a smooth one. */
    public static Neighbourhood resolve(SampleIndex index, Neighbourhood wanted) {
        Neighbourhood resolved = wanted.resolve(KrigingProblem.ordinary(index, new Model(List.of())));
        return resolved.kind() == Neighbourhood.Kind.SMOOTH
                ? new Neighbourhood(
                        Neighbourhood.Kind.NEAREST,
                        Math.max(DEFAULT_COUNT, wanted.minimum()),
                        wanted.radius(),
                        wanted.minimum(),
                        1)
                : resolved;
    }

    @Override
    public Estimates estimate(Targets targets) {
        Estimates estimates = Estimates.missing(targets.size());
        NeighbourSelector neighbours = new NeighbourSelector(index, null, neighbourhood);
        double[] place = new double[targets.axes().length];

        for (int target : TargetGroups.usable(targets)) {
            int[] points = neighbours.around(Columns.row(targets.axes(), target, place), NeighbourSelector.NONE);
            estimates.predictions()[target] = weightedMean(points, place);
        }
        return estimates;
    }

    @Override
    public Estimates leaveOneOut(int[] samples) {
        Estimates estimates = Estimates.missing(samples.length);
        NeighbourSelector neighbours = new NeighbourSelector(index, null, neighbourhood);
        double[] place = new double[index.tree().axes().length];
        for (int i = 0; i < samples.length; i++) {
            Columns.row(index.tree().axes(), samples[i], place);
            estimates.predictions()[i] = weightedMean(neighbours.around(place, samples[i]), place);
        }
        return estimates;
    }

    private double weightedMean(int[] points, double[] place) {
        fallbacks.add(SolverFallbacks.Kind.TOO_FEW_NEIGHBOURS.bit(), points.length == 0 ? 1 : 0);
        double[] values = index.samples().values();
        double[] distances = new double[points.length];
        double nearest = Double.POSITIVE_INFINITY;
        double samePlace = index.samePlace();
        for (int i = 0; i < points.length; i++) {
            distances[i] = index.frame().arc(Math.sqrt(index.tree().squaredDistance(points[i], place)));
            if (distances[i] <= samePlace) {
                return values[points[i]];
            }
            nearest = Math.min(nearest, distances[i]);
        }
        double sum = 0;
        double total = 0;
        for (int i = 0; i < points.length; i++) {
            // Relative to the nearest, so that a high power cannot overflow.
            double ratio = nearest / distances[i];
            double weight = power == 2 ? ratio * ratio : Math.pow(ratio, power);
            sum += weight * values[points[i]];
            total += weight;
        }
        return sum / total;
    }
}
