package org.gtkriging.internal.likelihood;

import java.util.List;

/** What a fit minimises, the deviance: a sum of terms, each log variance + (error / its standard deviation)^2. */
public interface Objective {
    /** The terms under each of several models that differ little. They are NaN where a model cannot be solved. */
    List<Terms> evaluate(List<List<SharedStructure>> models);

    /** The fall in the sum that is not worth another step. */
    double tolerance();

    /**
     * One model's terms. Least squares has log variances of 0.
     *
     * @param errors in standard deviations
     */
    record Terms(double[] errors, double[] logVariances) {
        public double deviance() {
            double sum = 0;
            for (int i = 0; i < errors.length; i++) {
                sum += logVariances[i] + errors[i] * errors[i];
            }
            return Double.isFinite(sum) ? sum : Double.POSITIVE_INFINITY;
        }

        /** How many times more a deviance varies by chance than it would if the errors were normal; at least 1. */
        public double dispersion() {
            return Math.max(1, (moment(4) / Math.pow(moment(2), 2) - 1) / 2);
        }

        /** The mean of the errors raised to a power. */
        public double moment(int power) {
            double sum = 0;
            for (double error : errors) {
                sum += Math.pow(error, power);
            }
            return sum / errors.length;
        }
    }
}
