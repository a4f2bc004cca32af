package org.gtkriging.internal.report;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.text.Json;
import org.gtkriging.internal.validation.Holdout;
import org.gtkriging.internal.validation.Scores;
import org.jspecify.annotations.Nullable;

/**
 * The report's section on cross-validation: measured values against those predicted without them.
 *
 * @param scheme how the points were held out, such as "in 10 folds"
 * @param measured in the unit of results, as {@code predicted} is
 * @param rival the scores of inverse distance weighting on the same points
 */
public record ValidationSection(
        String scheme,
        Holdout holdout,
        double[] measured,
        double[] predicted,
        Scores scores,
        Scores rival,
        String verdict) {
    /** Standardised errors are counted in classes from -LIMIT to LIMIT; those beyond go to the outermost. */
    private static final int LIMIT = 5;

    Map<String, @Nullable Object> json(DataSection data) {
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
                "measured", CompactNumbers.column(Columns.select(measured, shown)),
                "errors",
                        CompactNumbers.column(Arrays.stream(shown)
                                .mapToDouble(i -> predicted[i] - measured[i])
                                .toArray()),
                "places", data.onMap(Columns.select(holdout.samples().coordinates(), shown)),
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
