package org.gtkriging.report;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Json;
import org.gtkriging.validation.Holdout;
import org.gtkriging.validation.Scores;
import org.jspecify.annotations.Nullable;

/**
 * Predictions at points that they were made without.
 *
 * @param scheme how the points were held out, such as "in 10 folds"
 * @param measured in the unit of results, as {@code predicted} is
 * @param rival the scores of inverse distance weighting on the same points
 */
public record ValidationPart(
        String scheme,
        Holdout holdout,
        double[] measured,
        double[] predicted,
        Scores scores,
        Scores rival,
        String verdict) {
    /** Standardised errors are counted in classes from -LIMIT to LIMIT; those beyond go to the outermost. */
    private static final int LIMIT = 5;

    Map<String, @Nullable Object> json(DataPart data) {
        int[] scored = IntStream.range(0, predicted.length)
                .filter(i -> Double.isFinite(predicted[i]))
                .toArray();
        int[] shown = Columns.select(scored, Columns.spread(scored.length, Report.MOST_DOTS));
        double[] counts = new double[2 * LIMIT * (scored.length < 500 ? 2 : 4)];
        Arrays.stream(scored)
                .mapToDouble(holdout::standardised)
                .filter(Double::isFinite)
                .forEach(z -> {
                    double at = (z + LIMIT) / (2 * LIMIT) * counts.length;
                    counts[(int) Math.max(0, Math.min(counts.length - 1, at))]++;
                });
        return Json.object(
                "scheme", scheme,
                "verdict", verdict,
                "scores", json(scores),
                "rival", json(rival),
                "measured", Compact.column(Columns.select(measured, shown)),
                "errors",
                        Compact.column(Arrays.stream(shown)
                                .mapToDouble(i -> predicted[i] - measured[i])
                                .toArray()),
                "places", data.places(Columns.select(holdout.samples().coordinates(), shown)),
                "limit", LIMIT,
                "standardised", counts);
    }

    private static Map<String, @Nullable Object> json(Scores scores) {
        return Json.object(
                "count", scores.count(),
                "meanError", scores.meanError(),
                "mae", scores.mae(),
                "rmse", scores.rmse(),
                "msdr", scores.msdr(),
                "coverage95", scores.coverage95(),
                "crps", scores.crps());
    }
}
