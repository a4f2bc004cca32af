package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.IDW;
import static org.gtkriging.settings.SettingTable.SURFACES;
import static org.gtkriging.settings.SettingTable.UNCERTAINTY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Json;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Targets;
import org.gtkriging.estimate.Explanation;
import org.gtkriging.estimate.Incidents;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.estimate.PlainKriging;
import org.gtkriging.geo.Places;
import org.gtkriging.settings.Setting;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Surface;
import org.jspecify.annotations.Nullable;

/** Predictions with their neighbours and weights, from the plain solver. */
final class Explanations {
    private Explanations() {}

    static Outcome run(Measurements points, Run run) {
        Settings settings = run.settings();
        for (Setting<?> setting : List.of(IDW, UNCERTAINTY, SURFACES)) {
            if (settings.has(setting)) {
                throw new Refusal("--explain shows a kriging system as it is solved, which " + setting
                        + " is no part of. Leave one out.");
            }
        }
        Places places = Locations.places(points, 1, run);
        Prepared prepared = Prepared.of(points, run);
        Targets targets = Locations.targets(places, prepared, run);
        Neighbourhood neighbourhood = Estimation.neighbourhood(prepared, targets.size(), run);
        Incidents incidents = new Incidents();
        PlainKriging kriging = new PlainKriging(prepared.problem(), neighbourhood, incidents);
        Explanation[] explanations = new Explanation[targets.size()];
        run.workers()
                .forEach("Kriging", targets.size(), target -> explanations[target] = kriging.explain(targets, target));
        incidents.report(run.warnings());
        Scale scale = Scale.of(settings);
        Iterable<Map<String, @Nullable Object>> json =
                () -> Arrays.stream(explanations).map(one -> json(one, scale)).iterator();
        return Outcome.of(
                prepared, Estimation.describe(prepared, neighbourhood, settings).put("targets", json), null);
    }

    /** Prediction and variance are those of predict; weights and the Lagrange term are on the kriged scale. */
    private static Map<String, @Nullable Object> json(Explanation explanation, Scale scale) {
        Estimates estimate = Estimates.missing(1);
        estimate.set(0, explanation.prediction(), explanation.variance(), explanation.lagrange());
        return Json.object(
                "prediction",
                scale.surface(Surface.PREDICTION, estimate)[0],
                "variance",
                scale.surface(Surface.VARIANCE, estimate)[0],
                "lagrange",
                explanation.lagrange(),
                "neighbours",
                explanation.neighbours().stream().map(Explanations::json).toList());
    }

    private static Map<String, @Nullable Object> json(Explanation.Neighbour neighbour) {
        Map<String, @Nullable Object> members =
                Json.object("point", neighbour.row(), "distance", neighbour.distance(), "weight", neighbour.weight());
        if (neighbour.secondary()) {
            members.put("secondary", true);
        }
        return members;
    }
}
