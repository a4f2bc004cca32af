package org.gtkriging.estimate;

import java.util.List;
import org.gtkriging.data.Blocks;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Targets;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.variogram.Model;

/** The mean of the neighbours weighted by distance^-power, for comparison. It has no variance. */
public final class InverseDistance implements Estimator {
    private final SampleIndex index;
    private final double power;
    private final Neighbourhood neighbourhood;

    public InverseDistance(SampleIndex index, double power, Neighbourhood neighbourhood) {
        this.index = index;
        this.power = power;
        this.neighbourhood = resolve(index, neighbourhood);
    }

    /** The neighbourhood that is used: as for kriging, but with the nearest points in place of a smooth one. */
    public static Neighbourhood resolve(SampleIndex index, Neighbourhood wanted) {
        Neighbourhood resolved = wanted.resolve(Problem.ordinary(index, new Model(List.of())));
        return resolved.kind() == Neighbourhood.Kind.SMOOTH
                ? new Neighbourhood(Neighbourhood.Kind.NEAREST, 32, wanted.radius(), wanted.minimum(), 1)
                : resolved;
    }

    @Override
    public Estimates estimate(Targets targets) {
        Estimates estimates = Estimates.missing(targets.size());
        Neighbours neighbours = new Neighbours(index, null, neighbourhood);
        double[] place = new double[targets.axes().length];
        Blocks blocks = targets.blocks();
        for (int target : TargetGroups.usable(targets)) {
            int[] points = neighbours.around(Columns.row(targets.axes(), target, place), Neighbours.NONE);
            double mean = blocks == null ? weightedMean(points, place) : 0;
            for (int i = 0; blocks != null && i < blocks.pointCount(target); i++) {
                int part = blocks.starts()[target] + i;
                mean += blocks.weights()[part] * weightedMean(points, Columns.row(blocks.axes(), part, place));
            }
            estimates.predictions()[target] = mean;
        }
        return estimates;
    }

    @Override
    public Estimates leaveOneOut(int[] samples) {
        Estimates estimates = Estimates.missing(samples.length);
        Neighbours neighbours = new Neighbours(index, null, neighbourhood);
        double[] place = new double[index.tree().axes().length];
        for (int i = 0; i < samples.length; i++) {
            Columns.row(index.tree().axes(), samples[i], place);
            estimates.predictions()[i] = weightedMean(neighbours.around(place, samples[i]), place);
        }
        return estimates;
    }

    private double weightedMean(int[] points, double[] place) {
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
