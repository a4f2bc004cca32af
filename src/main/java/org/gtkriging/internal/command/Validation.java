package org.gtkriging.internal.command;

import static org.gtkriging.internal.settings.SettingTable.FOLDS;
import static org.gtkriging.internal.settings.SettingTable.TEST;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.pool.Origins;
import org.gtkriging.internal.report.ValidationSection;
import org.gtkriging.internal.run.Estimation;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.run.SurfaceFormulas;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.Surface;
import org.gtkriging.internal.text.Json;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.validation.CrossValidation;
import org.gtkriging.internal.validation.Holdout;
import org.gtkriging.internal.validation.MapError;
import org.gtkriging.internal.validation.Scores;
import org.gtkriging.internal.variogram.LineReading;
import org.jspecify.annotations.Nullable;

/** Scores predictions at points that they were made without, beside those of inverse distance weighting. */
final class Validation {
    /** The map's error is shown where it differs from the RMSE by more than this factor, which chance would explain. */
    private static final double NOTABLE = 1.1;

    private final InputDataset input;
    private final FittedDataset dataset;
    private final Run run;
    private final SurfaceFormulas scale;
    private final @Nullable Samples test;

    private Validation(InputDataset input, Run run) {
        this.input = input;
        this.run = run;
        dataset = FittedDataset.of(input, run);
        scale = SurfaceFormulas.of(dataset, run.settings());
        test = run.settings().has(TEST) ? input.readTest(run.settings().get(TEST), run) : null;
    }

    static Outcome run(InputDataset input, Run run) {
        return new Validation(input, run).score();
    }

    /** A sample of the points, each left out in turn; null if none can be predicted. */
    static @Nullable Holdout sample(FittedDataset dataset, Estimation estimation, Run run) {
        if (dataset.index().size() < 2) {
            return null;
        }
        Holdout holdout = CrossValidation.sample(estimation.estimator(), dataset.index(), run.workers())
                .measured();
        return Arrays.stream(holdout.estimates().predictions()).anyMatch(Double::isFinite) ? holdout : null;
    }

    /** The sample's scores beside the baseline's, for a report; null if there is no sample. */
    static @Nullable ValidationSection ofSample(
            FittedDataset dataset, Estimation estimation, @Nullable Holdout holdout, Run run) {
        if (holdout == null) {
            return null;
        }
        SurfaceFormulas scale = SurfaceFormulas.of(dataset, run.settings());
        Baseline rival = Baseline.of(dataset, estimation.neighbourhood(), run.settings());
        Holdout baseline = CrossValidation.sample(rival.trainedOn(rival.index()), rival.index(), run.workers())
                .measured();
        return part("each left out in turn", holdout, scale, Scores.of(baseline), estimation);
    }

    private static ValidationSection part(
            String scheme, Holdout holdout, SurfaceFormulas scale, Scores baseline, Estimation estimation) {
        Scores scores = scores(holdout, scale);
        return new ValidationSection(
                scheme,
                holdout,
                measured(holdout.samples(), scale),
                scale.surface(Surface.PREDICTION, holdout.estimates()),
                scores,
                baseline,
                scores.verdict(estimation.hasLocalVariance()).text(Vocabulary.COMMAND_LINE));
    }

    private static Scores scores(Holdout holdout, SurfaceFormulas scale) {
        return Scores.of(holdout, scale.surface(Surface.PREDICTION, holdout.estimates()), scale.transform());
    }

    private static double[] measured(Samples samples, SurfaceFormulas scale) {
        return Arrays.stream(samples.values()).map(scale.transform()::back).toArray();
    }

    private Outcome score() {
        Settings settings = run.settings();
        SampleIndex index = dataset.index();
        Estimation estimation = Estimation.of(dataset, test == null ? index.size() : test.size(), run);
        Holdout holdout = holdOut(index, test, estimation.estimator(), estimation::trainedOn)
                .measured();
        if (Arrays.stream(holdout.estimates().predictions()).noneMatch(Double::isFinite)) {
            throw new Refusal("no-estimates.validation");
        }
        Scores scores = scores(holdout, scale);
        if (scores.missed() > 0) {
            run.warnings().add("points-not-scored", scores.missed());
        }
        warnOfKnownLocations();
        if (test == null && dataset.constraints().reading() == LineReading.CONTOURS) {
            run.warnings().add("lines-thinned.contours");
        }
        Baseline rival = Baseline.of(dataset, estimation.neighbourhood(), settings);
        Scores baseline = score(rival);
        String scheme = test != null
                ? "held out"
                : settings.has(FOLDS) ? "in " + settings.get(FOLDS) + " folds" : "each left out in turn";
        Summary summary = estimation
                .finish()
                .line("Scored", Numbers.count(scores.count(), "point") + ", " + scheme)
                .line("Beside", rival.describe())
                .line("Mean error", Numbers.brief(scores.meanError()) + " (predicted minus measured)")
                .line("MAE", beside(scores.mae(), baseline.mae()))
                .line("RMSE", beside(scores.rmse(), baseline.rmse()))
                .put("count", scores.count())
                .put("meanError", scores.meanError())
                .put("mae", scores.mae())
                .put("rmse", scores.rmse())
                .put("msdr", scores.msdr())
                .put("coverage95", scores.coverage95())
                .put("crps", scores.crps())
                .put("idw", Json.object("mae", baseline.mae(), "rmse", baseline.rmse()));
        addMapError(scores, estimation.neighbourhood(), summary);
        if (!Double.isNaN(scores.msdr())) {
            Message verdict = scores.verdict(estimation.hasLocalVariance());
            summary.line("MSDR", Numbers.brief(scores.msdr()) + " (squared error over variance; best near 1)")
                    .line("Coverage", coverage(scores))
                    .line("CRPS", Numbers.brief(scores.crps()))
                    .line("Verdict", verdict)
                    .put("verdict", verdict);
        }
        return new Outcome(
                dataset,
                summary,
                Residuals.table(holdout, test == null ? input.origins() : Origins.of(TEST.name()), dataset, scale),
                null,
                null,
                part(scheme, holdout, scale, baseline, estimation));
    }

    private static String coverage(Scores scores) {
        return Numbers.brief(Numbers.round(100 * scores.coverage95(), 3)) + " % lie within their 95 % interval";
    }

    private static String beside(double score, double baseline) {
        return Numbers.brief(score) + " (IDW: " + Numbers.brief(baseline) + ")";
    }

    private void warnOfKnownLocations() {
        if (test == null) {
            return;
        }
        double[][] axes = test.axes();
        double samePlace = dataset.index().samePlace();
        NeighbourSearch search = new NeighbourSearch(dataset.index().tree());
        long known = IntStream.range(0, test.size())
                .filter(i -> search.within(Columns.row(axes, i, new double[axes.length]), samePlace) > 0)
                .count();
        if (known > 0) {
            run.warnings().add("test-points-known", known);
        }
    }

    private Holdout holdOut(
            SampleIndex index, @Nullable Samples held, Estimator whole, Function<SampleIndex, Estimator> trainedOn) {
        if (held != null) {
            return CrossValidation.test(whole, held, run.workers());
        }
        return run.settings().has(FOLDS)
                ? CrossValidation.folds(index, run.settings().get(FOLDS), trainedOn, run.workers())
                : CrossValidation.leaveOneOut(whole, index, run.workers());
    }

    private Scores score(Baseline baseline) {
        SampleIndex index = baseline.index();
        Samples held = test == null ? null : test.withValues(measured(test, scale));
        return Scores.of(holdOut(index, held, baseline.trainedOn(index), baseline::trainedOn)
                .measured());
    }

    /** The inverse distance weighting that an estimation is compared with. */
    static Estimator baselineEstimator(FittedDataset dataset, Estimation estimation, Run run) {
        Baseline baseline = Baseline.of(dataset, estimation.neighbourhood(), run.settings());
        return baseline.trainedOn(baseline.index());
    }

    /** The scores describe the places where the points are. This adds the error of the cells between them. */
    private void addMapError(Scores scores, Neighbourhood used, Summary summary) {
        MapError error = test == null ? ExpectedError.ofDefaultGrid(input, dataset, used, run) : null;
        if (error == null) {
            return;
        }
        summary.put(ExpectedError.OF_DEFAULT_GRID, ExpectedError.json(error));
        if (error.rmse() > NOTABLE * scores.rmse() || scores.rmse() > NOTABLE * error.rmse()) {
            summary.line("Map", ExpectedError.describe(error, "the cells of the default grid"));
        }
    }
}
