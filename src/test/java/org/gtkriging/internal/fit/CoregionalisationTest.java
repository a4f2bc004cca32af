package org.gtkriging.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.testing.KnownVariograms.PLANE;
import static org.gtkriging.testing.KnownVariograms.column;

import java.util.Objects;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.gtkriging.testing.KnownVariograms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoregionalisationTest {
    private static final double[][] PLACES = KnownVariograms.scatter(500, 2, 1);
    private static final double[] FIRST = KnownVariograms.field(PLACES, "exponential(1, 200)", 2);
    private static final double[] OTHER = KnownVariograms.field(PLACES, "exponential(1, 200)", 3);
    /** In other units than the first, and correlated with it by -0.8. */
    private static final double[] SECOND = column(500, i -> 5e4 + 1000 * (-0.8 * FIRST[i] + 0.6 * OTHER[i]));

    private final Warnings warnings = new Warnings();

    private static SampleIndex part(double[] values, int from, int to) {
        return KnownVariograms.index(Samples.of(PLANE, PLACES, values).select(Columns.range(from, to)));
    }

    private KrigingProblem fit(SampleIndex second, FitMethod method, String model, String secondary, String cross) {
        FitRequest request = new FitRequest(
                ModelTemplate.parse(model),
                method,
                Binning.DEFAULT,
                ModelTemplate.parse(secondary),
                ModelTemplate.parseCross(cross));
        return ModelFitting.fit(part(FIRST, 0, 150), Mean.ORDINARY, second, request, warnings, Workers.single())
                .problem();
    }

    private static double gammaNearBy(Model model) {
        return model.profile(PLANE, Double.NaN).applyAsDouble(60);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0   | AUTO | auto                | auto        | auto
            150 | AUTO | auto                | auto        | auto
            0   | WLS  | exponential         | auto        | auto
            0   | AUTO | exponential(1, 200) | auto        | auto
            0   | AUTO | exponential()       | exponential | exponential(-800, 200)
            """)
    void findsAValidModelWithTheRightCorrelation(
            int from, FitMethod method, String model, String secondary, String cross) {
        KrigingProblem problem = fit(part(SECOND, from, 500), method, model, secondary, cross);
        SecondaryVariable second = Objects.requireNonNull(problem.secondary());
        for (int s = 0; s < problem.model().structures().size(); s++) {
            assertThat(Math.pow(second.cross().structures().get(s).sill(), 2))
                    .isLessThanOrEqualTo(problem.model().structures().get(s).sill()
                            * second.model().structures().get(s).sill());
        }
        assertThat(gammaNearBy(second.cross()) / Math.sqrt(gammaNearBy(problem.model()) * gammaNearBy(second.model())))
                .as("%s; %s; %s", problem.model(), second.model(), second.cross())
                .isCloseTo(-0.8, within(0.15));
    }

    @Test
    void givenModelsAreKept() {
        KrigingProblem problem = fit(
                part(SECOND, 0, 500),
                FitMethod.AUTO,
                "nugget(1) + wave(4, 9)",
                "wave(1, 9) + nugget(2)",
                "nugget(0) + wave(-2, 9)");
        assertThat(problem.model()).hasToString("nugget(1) + wave(psill=4, range=9)");
        assertThat(Objects.requireNonNull(problem.secondary()).cross())
                .hasToString("nugget(0) + wave(psill=-2, range=9)");
    }

    @Test
    void refusesACrossModelThatIsNotValid() {
        SampleIndex second = part(SECOND, 0, 500);
        assertThatThrownBy(() -> fit(second, FitMethod.AUTO, "wave(4, 9)", "wave(1, 9)", "wave(2.1, 9)"))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("at most 2 in size");
        assertThatThrownBy(() -> fit(second, FitMethod.AUTO, "wave(4, 9)", "wave(1, 8)", "wave(1, 9)"))
                .hasMessageContaining("do not both have that structure");
    }

    @Test
    void leastSquaresNeedsSharedPlaces() {
        assertThatThrownBy(() -> fit(part(SECOND, 150, 500), FitMethod.WLS, "auto", "auto", "auto"))
                .hasMessageContaining("too few points have both variables");
    }

    @Test
    void aConstantSecondVariableIsDropped() {
        assertThat(fit(part(new double[500], 0, 500), FitMethod.AUTO, "auto", "auto", "auto")
                        .secondary())
                .isNull();
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("constant");
    }
}
