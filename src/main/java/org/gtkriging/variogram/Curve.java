package org.gtkriging.variogram;

import java.util.function.DoubleUnaryOperator;

/** A variogram without its nugget, evaluated on many squared distances at once. Thread-safe. */
public interface Curve {
    /** Replaces each of the first {@code count} squared distances by {@code level} - gamma. */
    void subtractFrom(double level, double[] squares, int count);

    /** Gamma = c1 r + c2 r^2 + c3 r^3 + c5 r^5 with r = min(h / range, limit), in a loop that HotSpot vectorises. */
    record Polynomial(double range, double limit, double c1, double c2, double c3, double c5) implements Curve {
        @Override
        public void subtractFrom(double level, double[] squares, int count) {
            subtractFrom(level, squares, count, 1 / range, limit, c1, c2, c3, c5);
        }

        private static void subtractFrom(
                double level,
                double[] squares,
                int count,
                double scale,
                double limit,
                double c1,
                double c2,
                double c3,
                double c5) {
            for (int i = 0; i < count; i++) {
                double r = Math.min(Math.sqrt(squares[i]) * scale, limit);
                squares[i] = level - r * (c1 + r * (c2 + r * (c3 + r * r * c5)));
            }
        }
    }

    /** Any function of distance, called for each. */
    record Direct(DoubleUnaryOperator gamma) implements Curve {
        @Override
        public void subtractFrom(double level, double[] squares, int count) {
            for (int i = 0; i < count; i++) {
                squares[i] = level - gamma.applyAsDouble(Math.sqrt(squares[i]));
            }
        }
    }
}
