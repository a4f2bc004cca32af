package org.gtkriging.internal.distribution;

import org.jspecify.annotations.Nullable;

/**
 * The moments of max(0, a + b T)^p for a standard normal T, to about 1e-7 relative. But for a factor they depend on
 * r = a / b alone: a series gives them where the truncation is out of reach, and a table in r elsewhere. Thread-safe.
 */
final class TruncatedPower {
    /** The chance of a T beyond this is below 1e-15. */
    private static final int REACH = 8;

    private static final int NODES_A_UNIT = 32;

    private final double power;
    private volatile @Nullable Table table;

    TruncatedPower(double power) {
        this.power = power;
    }

    /** {@code median} is a^p, which the caller can compute with more digits than a has. */
    Moments moments(double a, double b, double median) {
        double r = a / b;
        if (r <= -REACH) {
            return new Moments(0, 0);
        }
        if (r >= REACH) {
            double first = series(power, b / a);
            double second = series(2 * power, b / a);
            return new Moments(median * (1 + first), median * median * (second - first * (2 + first)));
        }
        Table known = table;
        if (known == null) {
            known = new Table(power);
            table = known;
        }
        double logScale = power * Math.log(b);
        return new Moments(
                Math.exp(logScale + cubic(known.logMeans, r)), Math.exp(2 * logScale + cubic(known.logVariances, r)));
    }

    /** E (1 + c T)^q - 1 by the binomial series, which is asymptotic: its terms grow again from the order q + 1 / c^2. */
    private static double series(double q, double c) {
        double sum = 0;
        double term = 1;
        for (int order = 0; order < q + REACH * REACH && Math.abs(term) > 1e-14 * Math.abs(sum); order += 2) {
            term *= (q - order) * c * (q - order - 1) * c / (order + 2);
            sum += term;
        }
        return sum;
    }

    /** Lagrange's cubic through the four nodes around r. */
    private static double cubic(double[] nodes, double r) {
        double place = (r + REACH) * NODES_A_UNIT;
        int i = (int) place;
        double t = place - i;
        return t * (t - 1) * ((t + 1) * nodes[i + 3] - (t - 2) * nodes[i]) / 6
                + (t + 1) * (t - 2) * ((t - 1) * nodes[i + 1] - t * nodes[i + 2]) / 2;
    }

    /** For b = 1, from one node below r = -REACH. */
    private static final class Table {
        final double[] logMeans = new double[2 * REACH * NODES_A_UNIT + 4];
        final double[] logVariances = new double[logMeans.length];

        Table(double power) {
            for (int i = 0; i < logMeans.length; i++) {
                double r = (i - 1.0) / NODES_A_UNIT - REACH;
                double logSquare = logMoment(2 * power, r);
                logMeans[i] = logMoment(power, r);
                logVariances[i] = logSquare + Math.log(-Math.expm1(2 * logMeans[i] - logSquare));
            }
        }

        /** The log of the integral of x^q density(x - r) over x > 0: trapezoids in log x, outwards from the peak. */
        private static double logMoment(double q, double r) {
            double peak = (r + Math.sqrt(r * r + 4 * (q + 1))) / 2;
            double step = 0.25 / Math.sqrt(peak * peak + q + 1);
            double sum = 1;
            for (int side = -1; side <= 1; side += 2) {
                double term = 1;
                for (int i = 1; term > 1e-15; i++) {
                    double u = side * i * step;
                    double shift = peak * Math.expm1(u);
                    term = Math.exp((q + 1) * u - shift * (peak - r + shift / 2));
                    sum += term;
                }
            }
            return Math.log(sum * step * Normal.density(0)) + (q + 1) * Math.log(peak) - (peak - r) * (peak - r) / 2;
        }
    }
}
