package org.gtkriging.internal.local;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;

/** The anisotropies that a {@link LocalLikelihood} weighs: none, and two rings around it, under a normal prior. */
final class Candidates {
    /** The rings' radii, in standard deviations of the prior. They hold 8 and 15, which spaces all about evenly. */
    private static final double INNER = 1.2;

    private static final double OUTER = 2.4;
    private static final int INNER_COUNT = 8;

    private Candidates() {}

    static Stretch[] stretches(double deviation) {
        Stretch[] stretches = new Stretch[WIDTH];
        Arrays.setAll(stretches, lane -> {
            double angle = 2 * Math.PI * lane / (lane <= INNER_COUNT ? INNER_COUNT : WIDTH - 1 - INNER_COUNT);
            return new Stretch(Math.cos(angle), Math.sin(angle)).times(deviation * radius(lane));
        });
        return stretches;
    }

    /** Up to a constant. */
    static double logPrior(int lane) {
        return -radius(lane) * radius(lane) / 2;
    }

    private static double radius(int lane) {
        return lane == 0 ? 0 : lane <= INNER_COUNT ? INNER : OUTER;
    }

    static double[] filled(double value) {
        double[] lanes = new double[WIDTH];
        Arrays.fill(lanes, value);
        return lanes;
    }

    /** Replaces the logarithms of weights by shares that add up to 1, and returns the logarithm of their sum. */
    static double normalise(double[] logs) {
        double most = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            most = Math.max(most, log);
        }
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            logs[i] = Math.exp(logs[i] - most);
            sum += logs[i];
        }
        for (int i = 0; i < logs.length; i++) {
            logs[i] /= sum;
        }
        return most + Math.log(sum);
    }
}
