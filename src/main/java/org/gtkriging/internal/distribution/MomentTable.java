package org.gtkriging.internal.distribution;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * {@link Polyline#moments} in a time that does not grow with the knots. A normal variable is the sum of two: the
 * moments for the one are tabulated, for variances that are powers of 2, and trapezoids integrate over the other. Both
 * are smooth, so the rule's error is about exp(-pi^2 NODES_A_DEVIATION^2), or 2e-10. Thread-safe.
 */
final class MomentTable {
    private static final double NODES_A_DEVIATION = 1.5;

    /** Below this variance so few knots are within reach that the closed form is quick, and a row would be long. */
    private static final double LEAST_VARIANCE = 0x1p-19;

    private final Polyline function;
    private final double from;
    private final double to;
    private final Map<Integer, Row> rows = new ConcurrentHashMap<>();

    /** Outside {@code from} to {@code to} the function has next to no knots. */
    MomentTable(Polyline function, double from, double to) {
        this.function = function;
        this.from = from;
        this.to = to;
    }

    Moments at(double centre, double variance) {
        double deviation = Math.sqrt(variance);
        double reach = Polyline.REACH * deviation;
        if (variance < LEAST_VARIANCE || Double.isInfinite(variance) || centre < from - reach || centre > to + reach) {
            return function.moments(centre, deviation);
        }
        // The row has from a quarter to a half of the variance.
        return rows.computeIfAbsent(Math.getExponent(variance) - 1, Row::new).at(centre, variance);
    }

    private final class Row {
        private final double ownVariance;
        private final double step;
        private final double start;
        private final double[] means;
        private final double[] variances;

        Row(int exponent) {
            ownVariance = Math.scalb(1.0, exponent);
            double deviation = Math.sqrt(ownVariance);
            step = deviation / NODES_A_DEVIATION;
            // A centre lies up to 2 reaches outside, and its sum runs on for less than 2 more.
            double margin = 4 * Polyline.REACH * deviation;
            start = from - margin;
            means = new double[(int) ((to + margin - start) / step) + 1];
            variances = new double[means.length];
            for (int i = 0; i < means.length; i++) {
                Moments node = function.moments(start + i * step, deviation);
                means[i] = node.mean();
                variances[i] = node.variance();
            }
        }

        Moments at(double centre, double variance) {
            // In steps.
            double place = (centre - start) / step;
            double spread = Math.sqrt(variance - ownVariance) / step;
            int first = (int) Math.ceil(place - Polyline.REACH * spread);
            int last = (int) (place + Polyline.REACH * spread);
            // Each weight exp(-k d^2) follows from the one before by a factor, which itself shrinks by a constant.
            double k = 0.5 / (spread * spread);
            double factor = Math.exp(-k * (2 * (first - place) + 1));
            double shrink = Math.exp(-2 * k);
            double middle = means[(int) place];
            double weight = 1;
            double total = 0;
            double sum = 0;
            double squares = 0;
            for (int i = first; i <= last; i++) {
                double offset = means[i] - middle;
                total += weight;
                sum += weight * offset;
                squares += weight * (offset * offset + variances[i]);
                weight *= factor;
                factor *= shrink;
            }
            double shift = sum / total;
            return new Moments(middle + shift, Math.max(0, squares / total - shift * shift));
        }
    }
}
