package org.gtkriging.internal.command;

import static org.gtkriging.internal.settings.SettingTable.IDW;
import static org.gtkriging.internal.settings.SettingTable.SURFACES;
import static org.gtkriging.internal.settings.SettingTable.UNCERTAINTY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.estimate.Explanation;
import org.gtkriging.internal.estimate.TextbookKriging;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.points.InputTargets;
import org.gtkriging.internal.pool.Origins;
import org.gtkriging.internal.run.Estimation;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.OutputLocations;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.SurfaceFormulas;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.Surface;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.text.Json;
import org.jspecify.annotations.Nullable;

/** Predictions with their neighbours and weights, from the textbook solver. */
final class Explanations {
    private Explanations() {}

    static Outcome run(InputDataset points, Run run) {
        Settings settings = run.settings();
        for (Setting<?> setting : List.of(IDW, UNCERTAINTY, SURFACES)) {
            if (settings.has(setting)) {
                throw new Refusal("conflicting-settings.explain", setting.mention());
            }
        }
        InputTargets places = OutputLocations.places(points, 1, run);
        FittedDataset dataset = FittedDataset.of(points, run);
        Targets targets = OutputLocations.targets(places, dataset, run);
        Neighbourhood neighbourhood = Estimation.neighbourhood(dataset, targets.size(), targets.blocks(), run);
        SolverFallbacks incidents = new SolverFallbacks();
        TextbookKriging kriging = new TextbookKriging(dataset.requireProblem(), neighbourhood, incidents);
        Explanation[] explanations = new Explanation[targets.size()];
        run.workers()
                .forEach("Kriging", targets.size(), target -> explanations[target] = kriging.explain(targets, target));
        incidents.report(run.warnings());
        if (dataset.constraints().shapeEstimates()) {
            run.warnings().add("explanation-without-lines");
        }
        SurfaceFormulas scale = SurfaceFormulas.of(dataset, settings);
        Iterable<Map<String, @Nullable Object>> json = () ->
                Arrays.stream(explanations).map(one -> json(one, scale, points)).iterator();
        return Outcome.of(
                dataset, Estimation.describe(dataset, neighbourhood, run).put("targets", json), null);
    }

    /** Prediction and variance are those of predict; weights and the Lagrange term are on the kriged scale. */
    private static Map<String, @Nullable Object> json(
            Explanation explanation, SurfaceFormulas scale, InputDataset points) {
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
                explanation.neighbours().stream()
                        .map(one -> json(one, one.secondary() ? points.secondaryOrigins() : points.origins()))
                        .toList());
    }

    private static Map<String, @Nullable Object> json(Explanation.Neighbour neighbour, Origins origins) {
        Map<String, @Nullable Object> members = Json.object(
                "point",
                origins.ownRow(neighbour.row()),
                "distance",
                neighbour.distance(),
                "weight",
                neighbour.weight());
        if (origins.isPooled()) {
            members.put("file", origins.nameOf(neighbour.row()));
        }
        if (neighbour.secondary()) {
            members.put("secondary", true);
        }
        return members;
    }
}
