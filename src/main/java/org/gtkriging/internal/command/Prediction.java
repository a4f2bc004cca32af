package org.gtkriging.internal.command;

import static org.gtkriging.internal.settings.SettingTable.AT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.points.InputTargets;
import org.gtkriging.internal.points.ResultTable;
import org.gtkriging.internal.run.Estimation;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.OutputLocations;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.run.SurfaceCalculator;
import org.gtkriging.internal.settings.Surface;
import org.gtkriging.internal.text.Numbers;

/** Kriges at given points, or over given polygons. */
final class Prediction {
    private Prediction() {}

    static Outcome run(InputDataset points, Run run) {
        List<Surface> chosen = SurfaceCalculator.chosen(run.settings(), Surface.VARIANCE);
        InputTargets places = OutputLocations.places(points, chosen.size(), run);
        FittedDataset dataset = FittedDataset.of(points, run);
        Targets targets = OutputLocations.targets(places, dataset, run);
        Estimation estimation = Estimation.of(dataset, targets, run);
        Estimates estimates = estimation.estimator().estimate(targets, run.workers(), "Kriging");
        SurfaceCalculator surfaces = new SurfaceCalculator(dataset, run.settings(), chosen);
        double[][] values = surfaces.of(targets, estimates);
        surfaces.report("target", run.warnings());
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            columns.put(chosen.get(i).name(), values[i]);
        }
        Summary summary = estimation.finish().line("Targets", Numbers.count(places.size()));
        return Outcome.of(dataset, summary, ResultTable.beside(run.settings().get(AT), places, columns));
    }
}
