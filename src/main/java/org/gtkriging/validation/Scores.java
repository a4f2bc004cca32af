package org.gtkriging.validation;

import java.util.Locale;
import java.util.stream.IntStream;
import org.gtkriging.data.Normal;
import org.gtkriging.data.Numbers;

/**
 * How well held-out samples were predicted. A score that has nothing to go by is NaN.
 *
 * @param count how many samples were predicted
 * @param missed how many had no estimate, and count in no score
 * @param meanError of predicted minus measured
 * @param msdr the mean of squared error over variance, which should be 1
 * @param coverage95 the share of samples within their 95 % interval
 * @param crps the mean continuous ranked probability score (Gneiting and Raftery 2007), in the values' unit
 */
public record Scores(
        int count, int missed, double meanError, double mae, double rmse, double msdr, double coverage95, double crps) {
    private static final int LEAST_TO_JUDGE = 20;

    public static Scores of(Holdout holdout) {
        return of(holdout, holdout.samples().values(), holdout.estimates().predictions(), false);
    }

    /**
     * Scores for results that are not what was kriged. Errors come from the two columns, while {@code msdr} and the
     * coverage are judged on the kriged scale.
     *
     * @param logarithmic whether the logarithm was kriged, so that the CRPS is that of a lognormal distribution
     */
    public static Scores of(Holdout holdout, double[] measured, double[] predicted, boolean logarithmic) {
        int[] scored = IntStream.range(0, holdout.size())
                .filter(i -> !Double.isNaN(predicted[i]))
                .toArray();
        Mean error = new Mean();
        Mean absolute = new Mean();
        Mean square = new Mean();
        Mean standardised = new Mean();
        Mean covered = new Mean();
        Mean ranked = new Mean();
        for (int i : scored) {
            double miss = predicted[i] - measured[i];
            error.add(miss);
            absolute.add(Math.abs(miss));
            square.add(miss * miss);
            double deviation = Math.sqrt(holdout.variance(i));
            double z = holdout.standardised(i);
            standardised.add(z * z);
            if (deviation == 0) {
                covered.add(Math.abs(miss) <= 1e-9 * Math.abs(measured[i]) ? 1 : 0);
                ranked.add(Math.abs(miss));
            } else if (deviation > 0) {
                covered.add(Math.abs(z) <= Normal.Z_95 ? 1 : 0);
                ranked.add(logarithmic ? lognormalCrps(measured[i], -z, deviation) : deviation * normalCrps(z));
            }
        }
        return new Scores(
                scored.length,
                holdout.size() - scored.length,
                error.value(),
                absolute.value(),
                Math.sqrt(square.value()),
                standardised.value(),
                covered.value(),
                ranked.value());
    }

    private static double normalCrps(double z) {
        return z * (2 * Normal.cdf(z) - 1) + 2 * Normal.density(z) - 1 / Math.sqrt(Math.PI);
    }

    /** For a value whose logarithm lies z deviations s above the predicted one (Baran and Lerch 2015). */
    private static double lognormalCrps(double value, double z, double s) {
        double mean = value * Math.exp(s * s / 2 - z * s);
        return value * (2 * Normal.cdf(z) - 1) - 2 * mean * (Normal.cdf(z - s) - Normal.cdf(-s / Math.sqrt(2)));
    }

    /**
     * One sentence on whether the error bars can be trusted, and what to try if not. It allows for what chance does
     * to so many samples.
     *
     * @param local whether the variances were already rescaled locally
     */
    public String verdict(boolean local) {
        if (Double.isNaN(msdr)) {
            return "There are no error bars to judge.";
        }
        if (count < LEAST_TO_JUDGE) {
            return "With " + Numbers.count(count, "point") + " there is no telling whether the error bars can be"
                    + " trusted; that takes at least " + LEAST_TO_JUDGE + ".";
        }
        String found = Math.round(100 * coverage95) + " % of the points lie within their 95 % interval, and the errors"
                + " are " + String.format(Locale.ROOT, "%.2f", Math.sqrt(msdr)) + " times as large as stated";
        String remedy = local
                ? "; try --model auto, --transform log for skewed values, or look for outliers among the residuals."
                : "; try --uncertainty local, or --model auto if you chose the model.";
        double slack = 1.3 + 2 * Math.sqrt(2.0 / count);
        if (coverage95 < 0.92 - 2 * Math.sqrt(0.05 * 0.95 / count)) {
            return "The error bars are too narrow: " + found + remedy;
        }
        if (msdr > slack) {
            return "The error bars hold for most points, but a few errors are far larger: " + found + remedy;
        }
        return msdr < 1 / slack
                ? "The error bars are too wide: " + found + remedy
                : "The error bars can be trusted: " + found + ".";
    }

    /** The mean of the numbers that are not NaN. */
    private static final class Mean {
        private double sum;
        private int count;

        void add(double value) {
            if (!Double.isNaN(value)) {
                sum += value;
                count++;
            }
        }

        double value() {
            return sum / count;
        }
    }
}
