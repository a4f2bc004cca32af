package org.gtkriging.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Workers;

/** Every kind of kriging, in every combination, on every fast path and with both sets of kernels. */
class FastPathsTest {
    @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
    void nearestAgreesWithThePlainSolver(@ForAll long seed) {
        check(RandomCase.of(seed, Neighbourhood.Kind.NEAREST));
    }

    @Property(tries = 120, seed = "2", shrinking = ShrinkingMode.OFF)
    void allPointsAgreeWithThePlainSolver(@ForAll long seed) {
        check(RandomCase.of(seed, Neighbourhood.Kind.ALL));
    }

    @Property(tries = 50, seed = "3", shrinking = ShrinkingMode.OFF)
    void smoothAgreesWithThePlainSolver(@ForAll long seed) {
        check(RandomCase.of(seed, Neighbourhood.Kind.SMOOTH));
    }

    private static void check(RandomCase given) {
        Problem problem = given.problem();
        Estimator plain = new PlainKriging(problem, given.neighbourhood(), new Incidents());
        int[] samples = Columns.spread(problem.index().size(), 3);
        Estimates expected = plain.estimate(given.targets());
        Estimates expectedLeftOut = plain.leaveOneOut(samples);
        for (Kernels kernels : List.of(new PlainKernels(), Kernels.BEST)) {
            Estimator fast = fast(given, kernels, true);
            assertSame(fast.estimate(given.targets()), expected, given + " at targets");
            assertSame(fast.leaveOneOut(samples), expectedLeftOut, given + " leaving one out");
            assertClose(
                    fast(given, kernels, false).estimate(given.targets()).predictions(),
                    expected.predictions(),
                    given + " without variance");
        }
    }

    private static Estimator fast(RandomCase given, Kernels kernels, boolean withVariance) {
        Setup setup = Setup.of(given.problem(), withVariance, new Incidents(), kernels, Workers.single());
        return Estimators.kriging(setup, given.neighbourhood(), false, PatchMemory.NONE);
    }

    static void assertSame(Estimates actual, Estimates expected, String what) {
        assertClose(actual.predictions(), expected.predictions(), what + ", prediction");
        assertClose(actual.variances(), expected.variances(), what + ", variance");
        assertClose(actual.lagranges(), expected.lagranges(), what + ", Lagrange term");
    }

    private static void assertClose(double[] actual, double[] expected, String what) {
        for (int i = 0; i < expected.length; i++) {
            if (Double.isNaN(expected[i])) {
                assertThat(actual[i]).as(what).isNaN();
            } else {
                assertThat(actual[i])
                        .as(what + " " + i)
                        .isCloseTo(expected[i], within(1e-7 * (1 + Math.abs(expected[i]))));
            }
        }
    }
}
