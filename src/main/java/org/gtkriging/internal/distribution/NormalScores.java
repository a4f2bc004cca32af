package org.gtkriging.internal.distribution;

import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The normal-score transform: straight lines between the values and the normal quantiles of their ranks. Each tail runs
 * on with the slope of the outermost scores. If no value is negative, no result is.
 */
public final class NormalScores implements NonlinearTransform {
    /**
     * Knots are about this far apart or more, in scores. Up to 250 values are then all knots, and a million have under
     * 1,000 of them, between which the others get their score to within this much.
     */
    private static final double KNOT_SPACING = 0.01;

    /** A tail's slope is taken over this span of scores, since the last two values alone are erratic. Not tuned. */
    private static final double TAIL_SPAN = 1;

    private final Polyline toScore;
    private final Polyline toValue;
    private final double floor;
    private final MomentTable table;

    private NormalScores(double[] values, double[] scores) {
        int last = values.length - 1;
        double lowSlope = 1;
        double highSlope = 1;
        if (last > 0) {
            Polyline inner = new Polyline(scores, values);
            double span = Math.min(TAIL_SPAN, scores[last] - scores[0]);
            lowSlope = (inner.at(scores[0] + span) - values[0]) / span;
            highSlope = (values[last] - inner.at(scores[last] - span)) / span;
        }
        double[] allScores = between(scores, scores[last] + 1, scores[0] - 1);
        double above = Math.max(values[last] + highSlope, Math.nextUp(values[last]));
        double below = Math.min(values[0] - lowSlope, Math.nextDown(values[0]));
        double[] allValues = between(values, above, below);
        toScore = new Polyline(allValues, allScores);
        toValue = new Polyline(allScores, allValues);
        floor = values[0] < 0 ? Double.NEGATIVE_INFINITY : 0;
        Polyline toResult = toValue;
        if (values[0] >= 0) {
            // Level to the left of the score of 0.
            double zero = toScore.at(0);
            toResult = zero < scores[0]
                    ? new Polyline(
                            between(scores, scores[last] + 1, 2 * zero - scores[0] - 1, zero),
                            between(values, above, 0, 0))
                    : new Polyline(allScores, between(values, above, values[0]));
        }
        table = new MomentTable(toResult, scores[0], scores[last]);
    }

    private static double[] between(double[] middle, double after, double... before) {
        return DoubleStream.concat(
                        DoubleStream.concat(DoubleStream.of(before), DoubleStream.of(middle)), DoubleStream.of(after))
                .toArray();
    }

    /** The transform of one value or more, whatever their order. */
    public static NormalScores of(double[] measured) {
        Ranks ranks = new Ranks(measured);
        int size = measured.length;
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.Builder scores = DoubleStream.builder();
        int rank = 0;
        while (rank < size) {
            double score = ranks.score(rank);
            values.add(ranks.value(rank));
            scores.add(score);
            int next = ranks.nextHigher(rank);
            if (next < size) {
                // The last value within the spacing, so that both sides of a wide step are knots; else the next one.
                double edge = Math.max(score, Normal.quantile((double) next / size)) + KNOT_SPACING;
                int beyond = ranks.firstEqual(Math.min(size - 1, (int) (Normal.cdf(edge) * size)));
                next = Math.max(next, beyond - 1);
            }
            rank = next;
        }
        return new NormalScores(values.build().toArray(), scores.build().toArray());
    }

    @Override
    public double forward(double value) {
        return toScore.at(value);
    }

    @Override
    public double back(double kriged) {
        return toValue.at(kriged);
    }

    @Override
    public double floor() {
        return floor;
    }

    @Override
    public Moments moments(double kriged, double variance, double lagrange) {
        if (Double.isNaN(kriged + variance)) {
            return Moments.MISSING;
        }
        Moments moments = variance > 0 ? table.at(kriged, variance) : new Moments(back(kriged), 0);
        return moments.mean() < floor ? new Moments(floor, moments.variance()) : moments;
    }

    @Override
    public String subject() {
        return "the normal score";
    }

    @Override
    public String unit() {
        return "normal scores";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NormalScores same && toValue.equals(same.toValue);
    }

    @Override
    public int hashCode() {
        return toValue.hashCode();
    }
}
