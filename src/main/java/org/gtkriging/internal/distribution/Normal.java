package org.gtkriging.internal.distribution;

/** The standard normal distribution, to about 1e-13 relative in both tails. */
public final class Normal {
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    /** Half the width of the 95 % interval, in standard deviations. */
    public static final double Z_95 = quantile(0.975);

    private Normal() {}

    public static double density(double z) {
        return Math.exp(-z * z / 2) / ROOT_TWO_PI;
    }

    /** The probability of a value below z. */
    public static double cdf(double z) {
        if (Math.abs(z) < 2.5) {
            // 1/2 + density(z) (z + z^3/3 + z^5/15 + ...)
            double term = z;
            double sum = z;
            for (int odd = 3; Math.abs(term) > 1e-17; odd += 2) {
                term *= z * z / odd;
                sum += term;
            }
            return 0.5 + density(z) * sum;
        }
        // Laplace's continued fraction: density(x) / (x + 1 / (x + 2 / (x + ...)))
        double x = Math.abs(z);
        double fraction = x;
        for (int depth = 8 + (int) (400 / (x * x)); depth > 0; depth--) {
            fraction = x + depth / fraction;
        }
        double tail = density(x) / fraction;
        return z < 0 ? tail : 1 - tail;
    }

    /** The z below which a share p of the values lies, for p strictly between 0 and 1. */
    public static double quantile(double p) {
        if (p >= 0.5) {
            return p == 0.5 ? 0 : -quantile(1 - p);
        }
        // Newton's method on log cdf, which is concave, so that it closes in from the left.
        double z = -Math.sqrt(-2 * Math.log(2 * p));
        for (int step = 0; step < 8; step++) {
            double below = cdf(z);
            z -= Math.log(below / p) * below / density(z);
        }
        return z;
    }
}
