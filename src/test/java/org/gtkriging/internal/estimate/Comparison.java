package org.gtkriging.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.linalg.ScalarPanelMath;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.system.SolverContext;
import org.gtkriging.internal.system.SolverFallbacks;
import org.jspecify.annotations.Nullable;

/** Holds the fast paths, with both sets of kernels, and {@link TextbookKriging} to a reference, case after case. */
final class Comparison {
    private int compared;
    private int undetermined;

    /** Gives results as {@link BruteForceKriging} does. */
    interface Reference {
        double @Nullable [] at(Targets targets, int target, int leftOut);
    }

    void check(RandomCase given, Reference reference) {
        Targets targets = given.targets();
        int[] all = IntStream.range(0, targets.size()).toArray();
        double[] @Nullable [] expected = new double[all.length][];
        for (int target : all) {
            expected[target] = Double.isNaN(targets.axes()[0][target])
                    ? new double[] {Double.NaN, Double.NaN, Double.NaN}
                    : count(reference.at(targets, target, BruteForceKriging.NONE));
        }
        int[] samples = Columns.spread(given.problem().samples().size(), 3);
        double[] @Nullable [] expectedLeftOut = new double[samples.length][];
        for (int i = 0; i < samples.length; i++) {
            expectedLeftOut[i] = count(reference.at(given.problem().samples().asTargets(), samples[i], samples[i]));
        }
        for (PanelMath kernels : List.of(new ScalarPanelMath(), PanelMath.BEST)) {
            String what = given + ", " + kernels.getClass().getSimpleName();
            Estimator fast = fast(given, kernels, true);
            assertAgrees(fast.estimate(targets), expected, true, what);
            assertAgrees(fast.leaveOneOut(samples), expectedLeftOut, true, what + ", leaving one out");
            assertAgrees(fast(given, kernels, false).estimate(targets), expected, false, what + ", without variance");
        }
        // It is slow and treats each target alone, so a few do: the one on a sample, the masked one and two others.
        int[] few = {1, 3, all.length / 2, all.length - 1};
        Estimator textbook = new TextbookKriging(given.problem(), given.neighbourhood(), new SolverFallbacks());
        assertAgrees(
                textbook.estimate(targets.select(few)),
                Arrays.stream(few).mapToObj(target -> expected[target]).toArray(double[][]::new),
                true,
                given + ", textbook");
        assertAgrees(textbook.leaveOneOut(samples), expectedLeftOut, true, given + ", textbook leaving one out");
    }

    void assertNearlyAllCompared() {
        assertThat(undetermined)
                .as("targets left out, against %d compared", compared)
                .isLessThan(compared / 50);
    }

    private double @Nullable [] count(double @Nullable [] result) {
        if (result == null) {
            undetermined++;
        } else if (!Double.isNaN(result[0])) {
            compared++;
        }
        return result;
    }

    private static Estimator fast(RandomCase given, PanelMath kernels, boolean withVariance) {
        SolverContext context =
                SolverContext.of(given.problem(), withVariance, new SolverFallbacks(), kernels, Workers.single());
        return Estimators.kriging(context, given.neighbourhood(), false, PatchCache.forOneRun());
    }

    static void assertAgrees(Estimates actual, double[] @Nullable [] expected, boolean withVariance, String what) {
        assertThat(actual.size()).isEqualTo(expected.length);
        for (int i = 0; i < expected.length; i++) {
            double[] result = expected[i];
            if (result != null) {
                assertClose(actual.predictions()[i], result[0], what, "prediction", i);
            }
            if (result != null && withVariance) {
                assertClose(actual.variances()[i], result[1], what, "variance", i);
                assertClose(actual.lagranges()[i], result[2], what, "Lagrange term", i);
            }
        }
    }

    private static void assertClose(double actual, double expected, String what, String quantity, int target) {
        if (Double.isNaN(expected)) {
            assertThat(actual).as("%s: %s %d", what, quantity, target).isNaN();
        } else {
            assertThat(actual)
                    .as("%s: %s %d", what, quantity, target)
                    .isCloseTo(expected, within(1e-7 * (1 + Math.abs(expected))));
        }
    }
}
