package org.gtkriging.internal.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gtkriging.internal.band.Bands;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.distribution.BoundedNormal;
import org.gtkriging.internal.distribution.ValueTransform;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.line.Polylines;
import org.gtkriging.internal.line.SegmentIndex;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.jspecify.annotations.Nullable;

/**
 * Keeps kriged estimates to lines and bands, in two steps.
 *
 * <p>Near a held line, the nearest place on it (the <em>foot</em>) is one more measurement. What kriging misses there
 * is added, and its variance taken off, with a correlation that falls from 1 on the line to 0 at its reach.
 *
 * <p>Between contours, the estimate is then kept within their levels, as a {@link BoundedNormal}. On a line its
 * variance is already 0, so the surface has no step where one band gives way to the next.
 */
final class ConstrainedKriging implements Estimator {
    /** The standard deviation tends to this share of a band, far from all lines. Chosen with the constants of ContourFit. */
    private static final double WIDEST = 0.45;

    private final Estimator kriging;
    private final Supplier<Estimator> ofSamples;
    private final @Nullable HeldLines held;
    private final @Nullable Bands bands;
    private final ValueTransform transform;
    private @Nullable Estimator plain;

    private record Foot(int target, double x, double y, double value, double correlation) {}

    /** {@code kriging} may know more than the samples, which {@code ofSamples} then gives an estimator for. */
    ConstrainedKriging(
            Estimator kriging,
            Supplier<Estimator> ofSamples,
            @Nullable HeldLines held,
            @Nullable Bands bands,
            ValueTransform transform) {
        this.kriging = kriging;
        this.ofSamples = ofSamples;
        this.held = held;
        this.bands = bands;
        this.transform = transform;
    }

    @Override
    public boolean isBounded() {
        return bands != null;
    }

    /** A line would tell what one of its own samples is. */
    @Override
    public Estimates leaveOneOut(int[] samples) {
        return plain().leaveOneOut(samples);
    }

    private synchronized Estimator plain() {
        plain = plain == null ? ofSamples.get() : plain;
        return plain;
    }

    @Override
    public Estimates estimate(Targets targets) {
        Blocks blocks = targets.blocks();
        return blocks == null ? atPoints(targets, new double[targets.size()]) : overAreas(targets, blocks);
    }

    /** Leaves the variances of kriging alone in {@code unconstrained}. */
    private Estimates atPoints(Targets targets, double[] unconstrained) {
        int size = targets.size();
        List<Foot> feet = held == null ? List.of() : feet(targets, held);
        Targets all = targets.select(
                IntStream.concat(IntStream.range(0, size), feet.stream().mapToInt(Foot::target))
                        .toArray());
        for (int i = 0; i < feet.size(); i++) {
            all.axes()[0][size + i] = feet.get(i).x;
            all.axes()[1][size + i] = feet.get(i).y;
        }
        Estimates kriged = kriging.estimate(feet.isEmpty() ? targets : all);
        Estimates estimates = Estimates.missing(size, isBounded());
        estimates.set(Columns.range(0, size), kriged);
        System.arraycopy(kriged.variances(), 0, unconstrained, 0, size);
        for (int i = 0; i < feet.size(); i++) {
            hold(feet.get(i), kriged.predictions()[size + i], kriged.variances()[size + i], estimates);
        }
        if (bands != null) {
            Bands.Search search = bands.search();
            for (int target = 0; target < size; target++) {
                if (!Double.isNaN(estimates.predictions()[target])) {
                    bound(target, search.at(targets.axes()[0][target], targets.axes()[1][target]), search, estimates);
                }
            }
        }
        return estimates;
    }

    private List<Foot> feet(Targets targets, HeldLines lines) {
        Polylines courses = lines.index().lines();
        SegmentIndex.Search search = lines.index().search();
        List<Foot> feet = new ArrayList<>();
        for (int target : TargetGroups.usable(targets)) {
            double x = targets.axes()[0][target];
            double y = targets.axes()[1][target];
            double distance = search.nearest(x, y);
            int segment = search.segment();
            double share = search.share();
            double reach = lines.stations().reach(search.line(), courses.chainage(segment, share));
            if (distance < reach) {
                // Just short of the line, on the target's side.
                double way = distance > lines.clearance() ? 1 - lines.clearance() / distance : 0;
                feet.add(new Foot(
                        target,
                        x + way * (courses.x(segment, share) - x),
                        y + way * (courses.y(segment, share) - y),
                        transform.forward(courses.along(lines.values(), segment, share)),
                        Math.pow(1 - distance * distance / (reach * reach), 2)));
            }
        }
        return feet;
    }

    /** A target that is better known than its foot, as a measured point is, moves by less. */
    private static void hold(Foot foot, double prediction, double variance, Estimates estimates) {
        double own = estimates.variances()[foot.target];
        double weight = foot.correlation * (own < variance ? Math.sqrt(own / variance) : 1);
        if (Double.isFinite(prediction + foot.value)) {
            replace(
                    foot.target,
                    estimates.predictions()[foot.target] + weight * (foot.value - prediction),
                    Math.max(0, own - weight * weight * variance),
                    estimates);
        }
    }

    private void bound(int target, double trust, Bands.Search band, Estimates estimates) {
        if (trust == 0) {
            return;
        }
        double centre = estimates.predictions()[target];
        double deviation = Math.sqrt(estimates.variances()[target]);
        double lower = transform.forward(band.lower());
        double upper = transform.forward(band.upper());
        double slack = (1 / trust - 1) * (deviation + (Double.isFinite(lower) ? (upper - lower) / 2 : 0));
        lower = Double.isFinite(lower) ? lower - slack : Double.NEGATIVE_INFINITY;
        upper += slack;
        if (lower < upper) {
            deviation /= Math.hypot(1, deviation / (WIDEST * (upper - lower)));
            BoundedNormal bounded = BoundedNormal.within(centre, deviation, lower, upper);
            replace(target, bounded.median(), bounded.variance(), estimates);
            estimates.bound(target, bounded.deviation(), lower, upper);
        }
    }

    /** The Lagrange term keeps its share of the variance. */
    private static void replace(int target, double prediction, double variance, Estimates estimates) {
        double before = estimates.variances()[target];
        estimates.set(target, prediction, variance, before > 0 ? estimates.lagranges()[target] * variance / before : 0);
    }

    /** An area has the mean of its points, and its variance shrinks as theirs do. */
    private Estimates overAreas(Targets targets, Blocks blocks) {
        Estimates whole = kriging.estimate(targets);
        Estimates estimates = Estimates.missing(targets.size(), isBounded());
        int[] usable = TargetGroups.usable(targets);
        int[] parts = Arrays.stream(usable)
                .flatMap(area -> IntStream.range(blocks.starts()[area], blocks.starts()[area + 1]))
                .toArray();
        int[] owners = Arrays.stream(usable)
                .flatMap(area -> IntStream.range(0, blocks.pointCount(area)).map(part -> area))
                .toArray();
        double[] unconstrained = new double[parts.length];
        Estimates points = atPoints(
                new Targets(Columns.select(blocks.axes(), parts), Columns.select(targets.drifts(), owners), null, 0),
                unconstrained);
        double[][] sums = new double[3][targets.size()];
        for (int i = 0; i < parts.length; i++) {
            double weight = blocks.weights()[parts[i]];
            sums[0][owners[i]] += weight * points.predictions()[i];
            sums[1][owners[i]] += weight * points.variances()[i];
            sums[2][owners[i]] += weight * unconstrained[i];
        }
        for (int area : usable) {
            double share = sums[2][area] > 0 ? sums[1][area] / sums[2][area] : 1;
            estimates.set(area, sums[0][area], share * whole.variances()[area], share * whole.lagranges()[area]);
        }
        return estimates;
    }
}
