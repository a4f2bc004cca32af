package org.gtkriging.internal.estimate;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;

/** A system of many panels, which is factored by several threads and solved in slices. */
class LargeSystemTest {
    @Test
    void agreesWithBruteForce() {
        KrigingProblem problem = new KrigingProblem(
                Fields.measured(Fields.scatter(530, 1)),
                new Mean(null, Trend.LINEAR),
                Fields.model("nugget(0.01) + spherical(1, 40)"),
                null);
        Targets grid = Fields.grid(24, 4.3);
        Estimator fast = Estimators.kriging(
                problem, Neighbourhood.ALL, true, new SolverFallbacks(), new Workers(3, Progress.NONE));
        BruteForceKriging reference = new BruteForceKriging(problem);
        double[][] expected = new double[grid.size()][];
        Arrays.setAll(
                expected, i -> requireNonNull(reference.estimate(Neighbourhood.ALL, grid, i, BruteForceKriging.NONE)));
        Comparison.assertAgrees(fast.estimate(grid), expected, true, "530 points");
    }

    @Test
    void leavingOneOutAgreesWithBruteForce() {
        KrigingProblem problem = KrigingProblem.ordinary(
                Fields.measured(Fields.scatter(250, 2)), Fields.model("nugget(0.07) + spherical(0.3, 15)"));
        int[] last = {230, 249};
        BruteForceKriging reference = new BruteForceKriging(problem);
        Targets samples = problem.samples().asTargets();
        double[][] expected = new double[last.length][];
        Arrays.setAll(expected, i -> requireNonNull(reference.estimate(Neighbourhood.ALL, samples, last[i], last[i])));
        Comparison.assertAgrees(
                Fields.kriging(problem, Neighbourhood.ALL).leaveOneOut(last), expected, true, "250 points");
    }

    @Test
    void theVectorKernelsAreInTheBuild() throws ReflectiveOperationException {
        assertThat(Class.forName("org.gtkriging.internal.linalg.VectorPanelMath"))
                .isAssignableTo(PanelMath.class);
    }
}
