package org.gtkriging.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gtkriging.testing.KnownVariograms.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.estimate.Estimators;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.testing.KnownVariograms;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
    private final Workers workers = new Workers(2, Progress.NONE);
    private final SampleIndex points = KnownVariograms.gstatPoints();

    private Estimator kriging(SampleIndex index, Neighbourhood neighbourhood) {
        KrigingProblem problem =
                KrigingProblem.ordinary(index, KnownVariograms.model("nugget(0.2) + spherical(1, 300)"));
        return Estimators.kriging(problem, neighbourhood, true, new SolverFallbacks(), workers);
    }

    @Test
    void leaveOneOutAgreesWithGstat() {
        Scores scores = Scores.of(CrossValidation.leaveOneOut(kriging(points, Neighbourhood.ALL), points, workers));
        assertThat(scores.count()).isEqualTo(120);
        assertThat(new double[] {
                    scores.meanError(), scores.mae(), scores.rmse(), scores.msdr(), scores.coverage95(), scores.crps()
                })
                .containsExactly(
                        new double[] {
                            -0.00283400951572, 0.45175898349, 0.545688707538, 0.538021857384, 1, 0.314519579582
                        },
                        within(1e-9));
    }

    @Test
    void oneFoldForEachPointIsLeaveOneOut() {
        Neighbourhood nearest = Neighbourhood.nearest(12);
        assertThat(CrossValidation.folds(points, 120, index -> kriging(index, nearest), workers)
                        .estimates()
                        .predictions())
                .containsExactly(
                        CrossValidation.leaveOneOut(kriging(points, nearest), points, workers)
                                .estimates()
                                .predictions(),
                        within(1e-9));
    }

    @Test
    void foldsAreEqualAndHideTheirPoints() {
        List<Integer> sizes = new ArrayList<>();
        Holdout holdout = CrossValidation.folds(
                points,
                5,
                index -> {
                    sizes.add(index.size());
                    return kriging(index, Neighbourhood.nearest(12));
                },
                workers);
        assertThat(sizes).containsExactly(96, 96, 96, 96, 96);
        assertThat(Arrays.stream(holdout.estimates().variances()).min().orElseThrow())
                .isGreaterThan(0.2);
        assertThatThrownBy(
                        () -> CrossValidation.folds(points, 121, index -> kriging(index, Neighbourhood.ALL), workers))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("120 points into 121 folds");
    }

    @Test
    void aSampleHasAboutTheErrorOfAll() {
        double[][] places = KnownVariograms.scatter(6000, 2, 1);
        SampleIndex index = KnownVariograms.index(places, column(6000, i -> Math.sin(places[0][i] / 9)));
        Estimator estimator = kriging(index, Neighbourhood.nearest(6));
        Scores sample = Scores.of(CrossValidation.sample(estimator, index, workers));
        assertThat(sample.count()).isEqualTo(CrossValidation.SAMPLE_SIZE);
        assertThat(sample.rmse())
                .isCloseTo(
                        Scores.of(CrossValidation.leaveOneOut(estimator, index, workers))
                                .rmse(),
                        withinPercentage(5));
    }

    @Test
    void aTestSetAtThePointsHasNoError() {
        Scores scores = Scores.of(CrossValidation.test(kriging(points, Neighbourhood.ALL), points.samples(), workers));
        assertThat(scores.rmse()).isCloseTo(0, within(1e-9));
        assertThat(scores.coverage95()).isEqualTo(1);
    }
}
