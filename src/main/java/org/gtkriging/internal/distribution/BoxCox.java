package org.gtkriging.internal.distribution;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The Box-Cox transform (z^L - 1) / L, for an exponent L above 0. What falls below -1 / L counts as z = 0. */
public final class BoxCox implements NonlinearTransform {
    public static final int LARGEST_EXPONENT = 2;

    /** A fitted exponent is a multiple of 0.05: short to type, and finer than a few hundred values can tell. */
    private static final int STEPS_A_UNIT = 20;

    /** Taking 1 from a smaller z^L leaves it fewer than 10 of its 16 digits. */
    private static final double LEAST_POWER = 1e-6;

    /** The fit reads so many evenly spaced ranks at most, which bounds its time. Not critical. */
    private static final int MOST_RANKS = 5000;

    private final double exponent;
    private final TruncatedPower power;

    private BoxCox(double exponent) {
        this.exponent = exponent;
        power = new TruncatedPower(1 / exponent);
    }

    /** The transform with this exponent; at 0, its limit, the logarithm. */
    public static ValueTransform of(double exponent) {
        return exponent < Double.MIN_NORMAL ? new Logarithm() : new BoxCox(exponent);
    }

    /**
     * The transform that makes the values' normal probability plot straightest, by its correlation. Unlike the
     * likelihood, that is defined where some values are 0. Where the exponent makes no difference, it is 1.
     */
    public static ValueTransform fit(double[] values) {
        Ranks ranks = new Ranks(values);
        int count = Math.min(values.length, MOST_RANKS);
        int[] read = IntStream.range(0, count)
                .map(i -> (int) ((i + 0.5) * values.length / count))
                .toArray();
        double[] scores = Arrays.stream(read).mapToDouble(ranks::score).toArray();
        ValueTransform best = of(1);
        double straightest = Double.NEGATIVE_INFINITY;
        // From 1 downwards, then upwards, so that the mildest of equals is kept.
        for (int i = 0; i <= LARGEST_EXPONENT * STEPS_A_UNIT; i++) {
            double exponent = (double) (i <= STEPS_A_UNIT ? STEPS_A_UNIT - i : i) / STEPS_A_UNIT;
            ValueTransform candidate = of(exponent);
            double highest = ranks.value(values.length - 1);
            if (!Double.isFinite(candidate.forward(ranks.value(0))) || candidate.losesDigits(highest)) {
                continue;
            }
            double straightness = correlation(
                    Arrays.stream(read)
                            .mapToDouble(rank -> candidate.forward(ranks.value(rank)))
                            .toArray(),
                    scores);
            if (straightness > straightest + 1e-12 && scores[0] < scores[count - 1]) {
                straightest = straightness;
                best = candidate;
            }
        }
        return best;
    }

    private static double correlation(double[] x, double[] y) {
        double meanX = Arrays.stream(x).sum() / x.length;
        double meanY = Arrays.stream(y).sum() / y.length;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = 0; i < x.length; i++) {
            xx += (x[i] - meanX) * (x[i] - meanX);
            xy += (x[i] - meanX) * (y[i] - meanY);
            yy += (y[i] - meanY) * (y[i] - meanY);
        }
        return xy / Math.sqrt(xx * yy);
    }

    public double exponent() {
        return exponent;
    }

    @Override
    public double forward(double value) {
        return Math.expm1(exponent * Math.log(value)) / exponent;
    }

    @Override
    public double back(double kriged) {
        return kriged <= -1 / exponent ? 0 : Math.exp(Math.log1p(exponent * kriged) / exponent);
    }

    @Override
    public double floor() {
        return 0;
    }

    @Override
    public boolean losesDigits(double highest) {
        return highest > 0 && Math.pow(highest, exponent) < LEAST_POWER;
    }

    @Override
    public Moments moments(double kriged, double variance, double lagrange) {
        if (Double.isNaN(kriged + variance)) {
            return Moments.MISSING;
        }
        double median = back(kriged);
        return variance > 0
                ? power.moments(1 + exponent * kriged, exponent * Math.sqrt(variance), median)
                : new Moments(median, 0);
    }

    @Override
    public String subject() {
        return "the Box-Cox transform";
    }

    @Override
    public String unit() {
        String text = Numbers.exact(exponent);
        return "units of (value^" + text + " - 1) / " + text;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BoxCox same && Double.compare(exponent, same.exponent) == 0;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(exponent);
    }
}
