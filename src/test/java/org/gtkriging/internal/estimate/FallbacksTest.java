package org.gtkriging.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Systems that cannot be solved as they are asked for. */
class FallbacksTest {
    private final SolverFallbacks incidents = new SolverFallbacks();

    static Stream<Neighbourhood> neighbourhoods() {
        return Stream.of(Neighbourhood.ALL, Neighbourhood.nearest(40), Neighbourhood.SMOOTH);
    }

    @ParameterizedTest
    @MethodSource("neighbourhoods")
    void aModelThatIsTooSmoothGetsACountedRidge(Neighbourhood neighbourhood) {
        KrigingProblem problem =
                KrigingProblem.ordinary(Fields.measured(Fields.scatter(500, 1)), Fields.model("gaussian(1, 60)"));
        Targets middle = Targets.of(new double[][] {{40, 50, 60}, {50, 50, 50}});
        assertThat(estimate(problem, neighbourhood, middle).predictions()[1])
                .isCloseTo(Fields.hills(50, 50), within(0.02));
        assertThat(warnings()).singleElement().asString().contains("3 places", "nugget");
    }

    @ParameterizedTest
    @MethodSource("neighbourhoods")
    void aTrendAcrossALineOfPointsIsDroppedAndCounted(Neighbourhood neighbourhood) {
        double[][] line = new double[2][200];
        Arrays.setAll(line[0], i -> 700_000 + 0.1 * i);
        Arrays.fill(line[1], 4e6);
        double[] rising = Arrays.stream(line[0]).map(x -> 2 * (x - 700_000)).toArray();
        KrigingProblem problem = new KrigingProblem(
                Fields.index(line, rising), new Mean(null, Trend.LINEAR), Fields.model("exponential(1, 3)"), null);
        Targets beside = Targets.of(new double[][] {{700_005, 700_030}, {4e6 + 2, 4e6 - 9}});
        assertThat(estimate(problem, neighbourhood, beside).predictions())
                .containsExactly(new double[] {10, 60}, within(1e-6));
        assertThat(warnings()).singleElement().asString().contains("2 places", "trend");
    }

    @ParameterizedTest
    @MethodSource("neighbourhoods")
    void roundedCoordinatesGiveALineNoWidth(Neighbourhood neighbourhood) {
        double[][] tracks = new double[2][200];
        double[] rising = new double[200];
        for (int i = 0; i < rising.length; i++) {
            tracks[0][i] = Math.rint(1000 * i * Math.cos(0.7)) / 1000;
            tracks[1][i] = Math.rint(1000 * i * Math.sin(0.7)) / 1000;
            rising[i] = 0.1 * i;
        }
        KrigingProblem problem = new KrigingProblem(
                Fields.index(tracks, rising), new Mean(null, Trend.QUADRATIC), Fields.model("matern(1, 3, 1.5)"), null);
        Targets grid = Fields.grid(12, 8);
        double[] along = new double[grid.size()];
        Arrays.setAll(along, i -> 0.1 * (grid.axes()[0][i] * Math.cos(0.7) + grid.axes()[1][i] * Math.sin(0.7)));
        assertThat(estimate(problem, neighbourhood, grid).predictions()).containsExactly(along, within(1e-3));
        assertThat(warnings()).singleElement().asString().contains("144 places", "trend");
    }

    @Test
    void aTrendBetweenTracksIsThatOfEachTargetsOwnPoints() {
        double[][] tracks = new double[2][200];
        Arrays.setAll(tracks[0], i -> i / 2);
        Arrays.setAll(tracks[1], i -> i % 2 * 24.3 + 1e-4 * Math.sin(i));
        KrigingProblem problem = new KrigingProblem(
                Fields.measured(tracks), new Mean(null, Trend.LINEAR), Fields.model("exponential(1, 9)"), null);
        Targets grid = Fields.grid(24, 1);
        Neighbourhood nearest = Neighbourhood.nearest(20);
        FastPathsTest.assertSame(
                estimate(problem, nearest, grid),
                new TextbookKriging(problem, nearest, new SolverFallbacks()).estimate(grid),
                "tracks");
    }

    @ParameterizedTest
    @MethodSource("neighbourhoods")
    void constantValuesHaveNoVariance(Neighbourhood neighbourhood) {
        double[] sevens = new double[200];
        Arrays.fill(sevens, 7);
        KrigingProblem problem =
                KrigingProblem.ordinary(Fields.index(Fields.scatter(200, 1), sevens), Fields.model("nugget(0)"));
        Estimates found = estimate(problem, neighbourhood, Fields.grid(3, 40));
        assertThat(found.predictions()).containsOnly(7);
        assertThat(found.variances()).containsOnly(0);
    }

    @Test
    void aModelThatIsNotValidInThePlaneIsRefused() {
        KrigingProblem problem =
                KrigingProblem.ordinary(Fields.measured(Fields.scatter(150, 1)), Fields.model("boundedLinear(1, 30)"));
        assertThatThrownBy(() -> estimate(problem, Neighbourhood.ALL, Fields.grid(10, 10)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("valid in 2 dimensions");
    }

    @Test
    void placesOutOfReachAreCounted() {
        KrigingProblem problem =
                KrigingProblem.ordinary(Fields.measured(Fields.scatter(50, 1)), Fields.model("exponential(1, 30)"));
        Estimates found =
                estimate(problem, new Neighbourhood(Neighbourhood.Kind.AUTO, 0, 30, 3, 1), Targets.of(new double[][] {
                    {50, 500, Double.NaN}, {50, 50, 50}
                }));
        assertThat(found.predictions()[0]).isCloseTo(Fields.hills(50, 50), within(0.5));
        assertThat(found.predictions()[1]).isNaN();
        assertThat(warnings()).singleElement().asString().contains("1 place,", "radius");
    }

    @Test
    void tooManyPointsForOneSystemAreRefused() {
        KrigingProblem problem =
                KrigingProblem.ordinary(Fields.measured(Fields.scatter(20_001, 1)), Fields.model("exponential(1, 30)"));
        assertThatThrownBy(() -> Fields.kriging(problem, Neighbourhood.ALL))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("smooth");
    }

    private Estimates estimate(KrigingProblem problem, Neighbourhood neighbourhood, Targets targets) {
        return Estimators.kriging(problem, neighbourhood, true, incidents, Workers.single())
                .estimate(targets);
    }

    private List<String> warnings() {
        Warnings warnings = new Warnings();
        incidents.report(warnings);
        return warnings.texts(Vocabulary.COMMAND_LINE);
    }
}
