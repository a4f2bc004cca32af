package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.FOLDS;
import static org.gtkriging.settings.SettingTable.IDW;
import static org.gtkriging.settings.SettingTable.NEIGHBOURS;
import static org.gtkriging.settings.SettingTable.TEST;
import static org.gtkriging.settings.SettingTable.UNCERTAINTY;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Json;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Samples;
import org.gtkriging.estimate.Estimator;
import org.gtkriging.estimate.InverseDistance;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.geo.ResultTable;
import org.gtkriging.report.ValidationPart;
import org.gtkriging.search.NeighbourSearch;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Surface;
import org.gtkriging.validation.CrossValidation;
import org.gtkriging.validation.Holdout;
import org.gtkriging.validation.Scores;
import org.jspecify.annotations.Nullable;

/** Scores predictions at points that they were made without, beside those of inverse distance weighting. */
final class Validation {
    private static final double RIVAL_POWER = 2;

    /** What inverse distance weighting gets where the user left the neighbourhood open: the usual choice in a GIS. */
    private static final int RIVAL_NEIGHBOURS = 12;

    private final Prepared prepared;
    private final Run run;
    private final Scale scale;
    private final @Nullable Samples test;

    private Validation(Prepared prepared, Run run) {
        this.prepared = prepared;
        this.run = run;
        scale = Scale.of(run.settings());
        test = run.settings().has(TEST) ? Measurements.readTest(run.settings().get(TEST), prepared, run) : null;
    }

    static Outcome run(Measurements points, Run run) {
        return new Validation(Prepared.of(points, run), run).score();
    }

    /** A sample of the points, each left out in turn; null if none can be predicted. */
    static @Nullable Holdout sample(Prepared prepared, Estimation estimation, Run run) {
        if (prepared.index().size() < 2) {
            return null;
        }
        Holdout holdout = CrossValidation.sample(estimation.estimator(), prepared.index(), run.workers());
        return Arrays.stream(holdout.estimates().predictions()).anyMatch(Double::isFinite) ? holdout : null;
    }

    /** Adds the sample's RMSE to the summary of a map. */
    static void describeExpectedError(Prepared prepared, Holdout holdout, Summary summary, Run run) {
        Scale scale = Scale.of(run.settings());
        Scores scores = scores(holdout, scale);
        String points = scores.count() == prepared.index().size()
                ? "each point"
                : "each of " + Numbers.count(scores.count(), "point");
        summary.line(
                "Error",
                "RMSE " + Numbers.brief(scores.rmse()) + " when " + points + " is left out in turn"
                        + (Double.isNaN(scores.msdr()) ? "" : "; " + coverage(scores)));
        summary.put(
                "crossValidation",
                Json.object(
                        "count",
                        scores.count(),
                        "rmse",
                        scores.rmse(),
                        "mae",
                        scores.mae(),
                        "coverage95",
                        scores.coverage95()));
    }

    /** The sample's scores beside the rival's, for a report; null if there is no sample. */
    static @Nullable ValidationPart ofSample(
            Prepared prepared, Estimation estimation, @Nullable Holdout holdout, Run run) {
        if (holdout == null) {
            return null;
        }
        Scale scale = Scale.of(run.settings());
        Holdout rival = CrossValidation.sample(
                rivalEstimator(prepared, estimation, run), asMeasured(prepared.index(), scale), run.workers());
        return part("each left out in turn", holdout, scores(holdout, scale), Scores.of(rival), run.settings());
    }

    private static ValidationPart part(String scheme, Holdout holdout, Scores scores, Scores rival, Settings settings) {
        Scale scale = Scale.of(settings);
        return new ValidationPart(
                scheme,
                holdout,
                measured(holdout.samples(), scale),
                scale.surface(Surface.PREDICTION, holdout.estimates()),
                scores,
                rival,
                scores.verdict(settings.has(UNCERTAINTY)));
    }

    private static Scores scores(Holdout holdout, Scale scale) {
        return Scores.of(
                holdout,
                measured(holdout.samples(), scale),
                scale.surface(Surface.PREDICTION, holdout.estimates()),
                scale.isLog());
    }

    private static double[] measured(Samples samples, Scale scale) {
        return Arrays.stream(samples.values()).map(scale::back).toArray();
    }

    private Outcome score() {
        Settings settings = run.settings();
        SampleIndex index = prepared.index();
        Estimation estimation = Estimation.of(prepared, true, test == null ? index.size() : test.size(), run);
        Holdout holdout = holdOut(index, test, estimation.estimator(), estimation::trainedOn);
        if (Arrays.stream(holdout.estimates().predictions()).noneMatch(Double::isFinite)) {
            throw new Refusal("No point could be predicted from the others, so there is nothing to score. Give more"
                    + " points, a larger --radius or a lower --min-neighbours.");
        }
        Scores scores = scores(holdout, scale);
        if (scores.missed() > 0) {
            run.warnings()
                    .add("The scores leave out " + Numbers.count(scores.missed(), "point")
                            + " with too few others within reach.");
        }
        warnOfKnownPlaces();
        Scores rival = rival(estimation.neighbourhood());
        String scheme = test != null
                ? "held out"
                : settings.has(FOLDS) ? "in " + settings.get(FOLDS) + " folds" : "each left out in turn";
        Summary summary = estimation
                .finish()
                .line("Scored", Numbers.count(scores.count(), "point") + ", " + scheme)
                .line(
                        "Beside",
                        "IDW: inverse distance squared, "
                                + rivalNeighbourhood(estimation.neighbourhood(), settings)
                                        .describe(index.frame()))
                .line("Mean error", Numbers.brief(scores.meanError()) + " (predicted minus measured)")
                .line("MAE", beside(scores.mae(), rival.mae()))
                .line("RMSE", beside(scores.rmse(), rival.rmse()))
                .put("count", scores.count())
                .put("meanError", scores.meanError())
                .put("mae", scores.mae())
                .put("rmse", scores.rmse())
                .put("msdr", scores.msdr())
                .put("coverage95", scores.coverage95())
                .put("crps", scores.crps())
                .put("idw", Json.object("mae", rival.mae(), "rmse", rival.rmse()));
        if (!Double.isNaN(scores.msdr())) {
            String verdict = scores.verdict(settings.has(UNCERTAINTY));
            summary.line("MSDR", Numbers.brief(scores.msdr()) + " (squared error over variance; best near 1)")
                    .line("Coverage", coverage(scores))
                    .line("CRPS", Numbers.brief(scores.crps()))
                    .line("Verdict", verdict)
                    .put("verdict", verdict);
        }
        return new Outcome(
                prepared, summary, residuals(holdout), null, null, part(scheme, holdout, scores, rival, settings));
    }

    private static String coverage(Scores scores) {
        return Numbers.brief(Numbers.round(100 * scores.coverage95(), 3)) + " % lie within their 95 % interval";
    }

    private static String beside(double score, double rival) {
        return Numbers.brief(score) + " (IDW: " + Numbers.brief(rival) + ")";
    }

    private void warnOfKnownPlaces() {
        if (test == null) {
            return;
        }
        double[][] axes = test.axes();
        double samePlace = prepared.index().samePlace();
        NeighbourSearch search = new NeighbourSearch(prepared.index().tree());
        long known = IntStream.range(0, test.size())
                .filter(i -> search.within(Columns.row(axes, i, new double[axes.length]), samePlace) > 0)
                .count();
        if (known > 0) {
            run.warnings()
                    .add("The input has a point at the very place of " + Numbers.count(known, "test point")
                            + ", which flatters the scores. Give --test only points that the input lacks.");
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

    /** Inverse distance weighting of the values as measured, not of their logarithms. */
    private Scores rival(Neighbourhood used) {
        Neighbourhood neighbourhood = rivalNeighbourhood(used, run.settings());
        Function<SampleIndex, Estimator> weighting = some -> new InverseDistance(some, RIVAL_POWER, neighbourhood);
        SampleIndex index = asMeasured(prepared.index(), scale);
        Samples held = test == null ? null : test.withValues(measured(test, scale));
        return Scores.of(holdOut(index, held, weighting.apply(index), weighting));
    }

    /** The inverse distance weighting that an estimation is compared with. */
    static Estimator rivalEstimator(Prepared prepared, Estimation estimation, Run run) {
        SampleIndex index = asMeasured(prepared.index(), Scale.of(run.settings()));
        return new InverseDistance(index, RIVAL_POWER, rivalNeighbourhood(estimation.neighbourhood(), run.settings()));
    }

    private static SampleIndex asMeasured(SampleIndex index, Scale scale) {
        return index.withValues(measured(index.samples(), scale));
    }

    private static Neighbourhood rivalNeighbourhood(Neighbourhood used, Settings settings) {
        Neighbourhood.Kind asked = settings.get(NEIGHBOURS).kind();
        boolean open = asked == Neighbourhood.Kind.SMOOTH || (asked == Neighbourhood.Kind.AUTO && used.sectors() == 1);
        int count = Math.max(RIVAL_NEIGHBOURS, used.minimum());
        return open && !settings.has(IDW)
                ? new Neighbourhood(Neighbourhood.Kind.NEAREST, count, used.radius(), used.minimum(), 1)
                : used;
    }

    /** One point for each that was held out, in the order of the input. */
    private SimpleFeatureCollection residuals(Holdout holdout) {
        Samples samples = holdout.samples();
        double[] measured = measured(samples, scale);
        double[] predicted = scale.surface(Surface.PREDICTION, holdout.estimates());
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("point", Arrays.stream(samples.rows()).asDoubleStream().toArray());
        // The way through the logarithm and back must not turn 1022 into 1022.0000000000001.
        columns.put(
                "measured", scale.isLog() ? column(measured.length, i -> Numbers.round(measured[i], 14)) : measured);
        columns.put("prediction", predicted);
        columns.put("error", column(samples.size(), i -> predicted[i] - measured[i]));
        if (!run.settings().has(IDW)) {
            columns.put(
                    "variance",
                    scale.isLog()
                            ? scale.surface(Surface.VARIANCE, holdout.estimates())
                            : column(samples.size(), holdout::variance));
            columns.put("standardised", column(samples.size(), holdout::standardised));
        }
        int[] order = IntStream.range(0, samples.size())
                .mapToLong(i -> (long) samples.rows()[i] << Integer.SIZE | i)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        columns.replaceAll((name, column) -> Columns.select(column, order));
        return ResultTable.at(
                "residuals",
                prepared.coordinateNames(),
                Columns.select(samples.coordinates(), order),
                prepared.space().crs(),
                columns);
    }

    private static double[] column(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }
}
