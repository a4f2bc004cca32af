package org.gtkriging.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.testing.VectorHardware;
import org.junit.jupiter.api.Test;

/** Every kind of kriging, in every combination, against brute force. {@link SmoothPathTest} has the smooth surface. */
class FastPathsTest {
    @Test
    void nearestAgreesWithBruteForce() {
        check(Neighbourhood.Kind.NEAREST, 250);
    }

    @Test
    void allPointsAgreeWithBruteForce() {
        check(Neighbourhood.Kind.ALL, 120);
    }

    /** Otherwise the comparisons would run the scalar kernels twice. */
    @Test
    void theVectorKernelsLoadWhereTheyCanRun() {
        int lanes = VectorHardware.assumeLanes();
        assumeTrue(
                lanes == 4 || lanes == 8 || (lanes == 2 && "aarch64".equals(System.getProperty("os.arch"))),
                "No kernels for this processor's vectors of " + lanes + " doubles");
        assertThat(PanelMath.BEST.getClass().getSimpleName()).isEqualTo("VectorPanelMath");
    }

    private static void check(Neighbourhood.Kind kind, int cases) {
        Comparison comparison = new Comparison();
        for (int seed = 0; seed < cases; seed++) {
            RandomCase given = RandomCase.of(seed, kind);
            BruteForceKriging reference = new BruteForceKriging(given.problem());
            comparison.check(
                    given,
                    (targets, target, leftOut) -> reference.estimate(given.neighbourhood(), targets, target, leftOut));
        }
        comparison.assertNearlyAllCompared();
    }

    static void assertSame(Estimates actual, Estimates expected, String what) {
        double[][] results = new double[expected.size()][];
        Arrays.setAll(results, i ->
                new double[] {expected.predictions()[i], expected.variances()[i], expected.lagranges()[i]});
        Comparison.assertAgrees(actual, results, true, what);
    }
}
