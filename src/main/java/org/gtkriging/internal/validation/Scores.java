package org.gtkriging.internal.validation;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.distribution.ValueTransform;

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
    /** With fewer samples, not even one is expected outside its 95 % interval. */
    private static final int LEAST_TO_JUDGE = 20;

    public static Scores of(Holdout holdout) {
        return of(holdout, holdout.estimates().predictions(), ValueTransform.NONE);
    }

    /** Errors and the CRPS are in the unit of results, as {@code predicted} is; the rest is judged on the kriged scale. */
    public static Scores of(Holdout holdout, double[] predicted, ValueTransform transform) {
        double[] kriged = holdout.samples().values();
        double[] measured = Arrays.stream(kriged).map(transform::back).toArray();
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
            covered.add(holdout.covered(i));
            if (deviation == 0) {
                ranked.add(Math.abs(miss));
            } else if (deviation > 0) {
                ranked.add(transform.crps(kriged[i], holdout.estimates().predictions()[i], deviation));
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

    /**
     * One sentence on whether the error bars can be trusted, and what to try if not. It allows for what chance does
     * to so many samples.
     *
     * @param local whether the variances already follow the roughness of the ground
     */
    public Message verdict(boolean local) {
        if (Double.isNaN(msdr)) {
            return Message.of("phrase.verdict-none");
        }
        if (count < LEAST_TO_JUDGE) {
            return Message.of("phrase.verdict-few", count, LEAST_TO_JUDGE);
        }
        Message found = Message.of(
                "phrase.verdict-found",
                Math.round(100 * coverage95),
                String.format(Locale.ROOT, "%.2f", Math.sqrt(msdr)));
        Message remedy = Message.of(local ? "phrase.try-transform" : "phrase.try-local");
        // What is tolerated in practice (a coverage of 92 %, variances off by 30 %), plus two standard errors.
        double slack = 1.3 + 2 * Math.sqrt(2.0 / count);
        if (coverage95 < 0.92 - 2 * Math.sqrt(0.05 * 0.95 / count)) {
            return Message.of("phrase.verdict-narrow", found, remedy);
        }
        if (msdr > slack) {
            return Message.of("phrase.verdict-tails", found, remedy);
        }
        return msdr < 1 / slack
                ? Message.of("phrase.verdict-wide", found, remedy)
                : Message.of("phrase.verdict-good", found);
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
