package org.gtkriging.internal.distribution;

import java.util.stream.IntStream;

/** The CRPS of any back-transformed normal distribution, as the integral of its quantiles' scores. */
final class QuantileScore {
    // Trapezoids from -6 to 6 standard deviations. The step leaves an error of a few parts in 1,000 at a transform's
    // corners, and far less without any.
    private static final double STEP = 0.125;
    private static final double FIRST = -6;
    private static final int NODES = 97;

    private static final double[] LEVELS = IntStream.range(0, NODES)
            .mapToDouble(i -> Normal.cdf(FIRST + i * STEP))
            .toArray();
    private static final double[] WEIGHTS = IntStream.range(0, NODES)
            .mapToDouble(i -> STEP * Normal.density(FIRST + i * STEP))
            .toArray();

    private QuantileScore() {}

    /** Twice the integral over P of ([z < q(P)] - P) (q(P) - z), for the quantiles q and the measured z. */
    static double crps(ValueTransform transform, double measured, double kriged, double deviation) {
        double value = transform.back(measured);
        double sum = 0;
        double before = 0;
        for (int i = 0; i < NODES; i++) {
            double miss = transform.result(kriged + (FIRST + i * STEP) * deviation) - value;
            sum += WEIGHTS[i] * ((miss > 0 ? 1 : 0) - LEVELS[i]) * miss;
            if (before < 0 && miss >= 0) {
                // Euler and Maclaurin's term for the corner where the quantile passes z.
                double share = miss / (miss - before);
                double weight = share * WEIGHTS[i - 1] + (1 - share) * WEIGHTS[i];
                sum += weight * (miss - before) * (share * share - share + 1.0 / 6) / 2;
            }
            before = miss;
        }
        return 2 * sum;
    }
}
