package org.gtkriging.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import org.gtkriging.data.Progress;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Workers;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;

/** A system of many panels, which is factored by several threads and solved in slices. */
class LargeSystemTest {
    @Test
    void agreesWithThePlainSolver() {
        Problem problem = new Problem(
                Fields.measured(Fields.scatter(530, 1)),
                new Mean(null, Trend.LINEAR),
                Fields.model("nugget(0.01) + spherical(1, 40)"),
                null);
        Targets grid = Fields.grid(24, 4.3);
        Estimator fast =
                Estimators.kriging(problem, Neighbourhood.ALL, true, new Incidents(), new Workers(3, Progress.NONE));
        FastPathsTest.assertSame(
                fast.estimate(grid),
                new PlainKriging(problem, Neighbourhood.ALL, new Incidents()).estimate(grid),
                "530 points");
    }

    @Test
    void leavingOneOutAgreesWithThePlainSolver() {
        Problem problem = Problem.ordinary(
                Fields.measured(Fields.scatter(250, 2)), Fields.model("nugget(0.07) + spherical(0.3, 15)"));
        int[] last = {230, 249};
        FastPathsTest.assertSame(
                Fields.kriging(problem, Neighbourhood.ALL).leaveOneOut(last),
                new PlainKriging(problem, Neighbourhood.ALL, new Incidents()).leaveOneOut(last),
                "250 points");
    }

    @Test
    void theVectorKernelsAreInTheBuild() throws ReflectiveOperationException {
        assertThat(Class.forName("org.gtkriging.estimate.VectorKernels")).isAssignableTo(Kernels.class);
    }
}
