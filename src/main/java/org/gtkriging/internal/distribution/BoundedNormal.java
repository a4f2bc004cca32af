package org.gtkriging.internal.distribution;

import org.gtkriging.internal.data.Estimates;
import org.jspecify.annotations.Nullable;

/**
 * A normal distribution whose tails are squeezed between two limits, which may be infinite. The standard normal score z
 * gives median + room tanh(z deviation / room), where the room is that from the median to the limit on z's side.
 *
 * <p>Cutting the tails off instead would move the mean away from each limit, and draw every contour in a hillshade.
 */
public record BoundedNormal(double median, double deviation, double lower, double upper) {
    /** The positive nodes of the Gauss-Hermite rule of six points, and their weights. */
    private static final double[] NODES = {0.616_706_590_2, 1.889_175_877_8, 3.324_257_433_6};

    private static final double[] WEIGHTS = {0.408_828_469_6, 0.088_615_746_0, 0.002_555_784_4};

    /** How softly a centre is pushed inside, in standard deviations. With more, contours show in a hillshade. */
    private static final double SOFTNESS = 0.5;

    /** The distribution for a normal estimate. One that is outside the limits is at least so far off. */
    public static BoundedNormal within(double centre, double deviation, double lower, double upper) {
        double outside = Math.max(0, Math.max(lower - centre, centre - upper));
        double widened = Math.sqrt(deviation * deviation + outside * outside);
        double median = centre + push(centre - lower, SOFTNESS * widened) - push(upper - centre, SOFTNESS * widened);
        return new BoundedNormal(Math.max(lower, Math.min(upper, median)), widened, lower, upper);
    }

    /** A smooth max(0, -room). */
    private static double push(double room, double softness) {
        return Double.isInfinite(room) ? 0 : (Math.sqrt(room * room + softness * softness) - room) / 2;
    }

    /** The distribution of an estimate; null if that has no limits. */
    public static @Nullable BoundedNormal of(Estimates estimates, int i) {
        double[][] bounds = estimates.bounds();
        return bounds == null || Double.isNaN(bounds[0][i])
                ? null
                : new BoundedNormal(estimates.predictions()[i], bounds[0][i], bounds[1][i], bounds[2][i]);
    }

    /** The value that has the rank which z has in the standard normal distribution. */
    public double atScore(double z) {
        return median + offset(z);
    }

    private double offset(double z) {
        double room = z > 0 ? upper - median : median - lower;
        return Double.isInfinite(room) ? z * deviation : room > 0 ? room * Math.tanh(z * deviation / room) : 0;
    }

    /** The probability of a higher value. */
    public double exceedance(double value) {
        double offset = value - median;
        double room = offset > 0 ? upper - median : median - lower;
        if (Math.abs(offset) >= room || deviation == 0) {
            return offset < 0 ? 1 : 0;
        }
        double stretched = Double.isInfinite(room) ? offset : room * Math.log1p(2 * offset / (room - offset)) / 2;
        return Normal.cdf(-stretched / deviation);
    }

    /** The mean squared distance from the median. */
    public double variance() {
        double sum = 0;
        for (int i = 0; i < NODES.length; i++) {
            sum += WEIGHTS[i] * (Math.pow(offset(NODES[i]), 2) + Math.pow(offset(-NODES[i]), 2));
        }
        return sum;
    }
}
