package org.gtkriging.internal.variogram;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The Matern variogram 1 - 2^(1-v) / Gamma(v) r^v K_v(r), to about 1e-13 relative for r above 1e-15.
 *
 * <p>It is the mean of the Gaussian variograms 1 - exp(-r^2 / 4u) over u drawn from a gamma distribution of shape v
 * (DLMF 10.32.10), here by the trapezoid rule in ln u. That needs no Bessel function, loses no digits near r = 0,
 * and the sum is itself a valid variogram.
 */
final class Matern implements DoubleUnaryOperator {
    /** The first node in ln u: low enough for its Gaussian to be at the sill from r = 1e-15 on. */
    private static final double LOWEST_LOG = -76;
    /** Beyond this exponent, exp(-x) is below rounding error. */
    private static final double SATURATED = 37;

    private final double step;
    private final double[] weights;
    private final double[] rates;
    /** The weight of all nodes before each. */
    private final double[] before;

    /** The sum of all weights, before any share is taken. */
    private final double total;

    Matern(double smoothness) {
        this(smoothness, range -> 1);
    }

    /** The part of the variogram that has a share of each Gaussian, by that Gaussian's range in units of r. It is valid too. */
    Matern(double smoothness, DoubleUnaryOperator share) {
        step = 0.24 / Math.sqrt(1 + smoothness / 4);
        int nodes = (int) ((Math.log(40 + 3 * smoothness) - LOWEST_LOG) / step) + 2;
        weights = new double[nodes];
        rates = new double[nodes];
        before = new double[nodes + 1];
        for (int k = 0; k < nodes; k++) {
            double log = LOWEST_LOG + k * step;
            double u = Math.exp(log);
            weights[k] = Math.exp(smoothness * log - u);
            rates[k] = 0.25 / u;
        }
        // Below the first node the weights are a geometric series.
        before[0] = weights[0] / Math.expm1(smoothness * step);
        total = before[0] + Arrays.stream(weights).sum();
        before[0] *= share.applyAsDouble(0);
        for (int k = 0; k < nodes; k++) {
            weights[k] *= share.applyAsDouble(1 / Math.sqrt(rates[k]));
            before[k + 1] = before[k] + weights[k];
        }
    }

    @Override
    public double applyAsDouble(double r) {
        double square = r * r;
        double firstLive = (Math.log(square / (4 * SATURATED)) - LOWEST_LOG) / step;
        int first = (int) Math.max(0, Math.min(weights.length, firstLive));
        double sum = before[first];
        for (int k = first; k < weights.length; k++) {
            double x = square * rates[k];
            double gaussian = x > 0.01
                    ? 1 - Math.exp(-x)
                    : x * (1 - x * (0.5 - x * (1.0 / 6 - x * (1.0 / 24 - x * (1.0 / 120 - x * (1.0 / 720))))));
            sum += weights[k] * gaussian;
        }
        return sum / total;
    }

    /** The value at an infinite distance. */
    double sill() {
        return before[weights.length] / total;
    }
}
