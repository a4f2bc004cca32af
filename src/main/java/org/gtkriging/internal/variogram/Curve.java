package org.gtkriging.internal.variogram;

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

    /**
     * Gamma = sill (1 - exp(-h / range)) to rounding, in loops small enough for HotSpot to vectorise: a series gives
     * q = 1 - exp(-x) at 1/256 of the argument, and q (2 - q) is that of twice the argument.
     */
    record Exponential(double range, double sill) implements Curve {
        @Override
        public void subtractFrom(double level, double[] squares, int count) {
            scaleRoots(squares, count, 1 / (256 * range));
            series(squares, count);
            doubleFourTimes(squares, count, 0, 1);
            doubleFourTimes(squares, count, level, -sill);
        }

        /** From 40 ranges on, gamma is the sill. */
        private static void scaleRoots(double[] squares, int count, double scale) {
            for (int i = 0; i < count; i++) {
                squares[i] = Math.min(Math.sqrt(squares[i]) * scale, 40.0 / 256);
            }
        }

        private static void series(double[] xs, int count) {
            for (int i = 0; i < count; i++) {
                double x = xs[i];
                xs[i] = x * (1 - x * (1.0 / 2 - x * (1.0 / 6 - x * (1.0 / 24 - x * (1.0 / 120 - x * (1.0 / 720))))));
            }
        }

        private static void doubleFourTimes(double[] qs, int count, double offset, double factor) {
            for (int i = 0; i < count; i++) {
                double q = qs[i] * (2 - qs[i]);
                q *= 2 - q;
                q *= 2 - q;
                qs[i] = offset + factor * (q * (2 - q));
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
