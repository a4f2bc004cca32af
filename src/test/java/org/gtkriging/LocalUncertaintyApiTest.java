package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;

/** {@code uncertainty("local")} from features to surfaces, against its formula by brute force. */
class LocalUncertaintyApiTest {
    /** Scattered rows of x, y and a value whose roughness grows twentyfold from west to east. */
    private static final double[][] GROUND = ground();

    private static final double[][] TARGETS = {{4, 20}, {12, 7}, {20, 31}, {28, 15}, {36, 22}, {47, 44}};

    private static double[][] ground() {
        Random random = new Random(1);
        double[][] rows = new double[200][];
        for (int i = 0; i < rows.length; i++) {
            double x = 40 * random.nextDouble();
            rows[i] =
                    new double[] {x, 40 * random.nextDouble(), 2 + 0.03 * Math.pow(20, x / 40) * random.nextGaussian()};
        }
        return rows;
    }

    private static Kriging kriging(double[][] rows) {
        return Kriging.of(Wells.features(rows, "height")).model(Wells.MODEL_TEXT);
    }

    private static FeatureResult logarithmic() {
        double[][] rows = Arrays.stream(GROUND)
                .map(row -> new double[] {row[0], row[1], Math.exp(row[2])})
                .toArray(double[][]::new);
        return kriging(rows)
                .transform("log")
                .uncertainty("local")
                .surfaces("quantile:0.5", "upper")
                .predict(Wells.features(TARGETS));
    }

    @Test
    void variancesFollowTheErrorsNearbyAndPredictionsStay() {
        FeatureResult result = kriging(GROUND).uncertainty("local").predict(Wells.features(TARGETS));
        for (int i = 0; i < TARGETS.length; i++) {
            double[] kriged = Wells.krige(GROUND, TARGETS[i][0], TARGETS[i][1]);
            assertThat(result.column("prediction")[i]).isCloseTo(kriged[0], within(1e-7));
            assertThat(result.column("variance")[i]).isCloseTo(kriged[1] * factor(TARGETS[i]), withinPercentage(1e-4));
        }
        double[] global = kriging(GROUND).predict(Wells.features(TARGETS)).column("variance");
        assertThat(result.column("variance")[0]).as("in the smooth west").isLessThan(global[0] / 3);
        assertThat(result.column("variance")[4]).as("in the rough east").isGreaterThan(global[4] * 3);
    }

    @Test
    void aLogTransformKeepsItsMedianAndRescalesTheLogarithmsVariance() {
        FeatureResult local = logarithmic();
        for (int i = 0; i < TARGETS.length; i++) {
            double[] kriged = Wells.krige(GROUND, TARGETS[i][0], TARGETS[i][1]);
            assertThat(local.column("quantile_0.5")[i]).isCloseTo(Math.exp(kriged[0]), withinPercentage(1e-5));
            assertThat(logVariance(local, i)).isCloseTo(kriged[1] * factor(TARGETS[i]), withinPercentage(1e-4));
        }
    }

    /** The prediction is median * exp(s^2 / 2 - m'f), and a multiple of the variogram multiplies both s^2 and m'f. */
    @Test
    void theLagrangeTermScalesWithTheVariance() {
        FeatureResult local = logarithmic();
        for (int i = 0; i < TARGETS.length; i++) {
            double[] kriged = Wells.krige(GROUND, TARGETS[i][0], TARGETS[i][1]);
            double correction = Math.log(local.column("prediction")[i] / local.column("quantile_0.5")[i]);
            assertThat(correction / logVariance(local, i)).isCloseTo(0.5 - kriged[2] / kriged[1], within(1e-6));
        }
    }

    /** s^2, from upper = median * exp(1.96 s). */
    private static double logVariance(FeatureResult result, int target) {
        return Math.pow(
                Math.log(result.column("upper")[target] / result.column("quantile_0.5")[target]) / 1.959963985, 2);
    }

    /**
     * The mean of squared error over variance at the 40 nearest samples, each kriged from its 24 nearest others. They
     * weigh (1 - u)^2 / (1 + 30 u), with u the squared distance over the 40th's, and a ratio of 1 weighs 0.2.
     */
    private static double factor(double[] target) {
        double[][] nearest = nearest(target, 0, 40);
        double sum = 0.2;
        double weights = 0.2;
        for (double[] sample : nearest) {
            double[] kriged = Wells.krige(nearest(sample, 1, 24), sample[0], sample[1]);
            double u = Math.pow(distance(sample, target) / distance(nearest[39], target), 2);
            double weight = (1 - u) * (1 - u) / (1 + 30 * u);
            sum += weight * Math.pow(kriged[0] - sample[2], 2) / kriged[1];
            weights += weight;
        }
        return sum / weights;
    }

    private static double[][] nearest(double[] position, int skipped, int count) {
        return Arrays.stream(GROUND)
                .sorted(Comparator.comparingDouble(row -> distance(row, position)))
                .skip(skipped)
                .limit(count)
                .toArray(double[][]::new);
    }

    private static double distance(double[] a, double[] b) {
        return Math.hypot(a[0] - b[0], a[1] - b[1]);
    }
}
