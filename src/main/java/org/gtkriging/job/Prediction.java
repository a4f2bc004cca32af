package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.AT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Targets;
import org.gtkriging.geo.Places;
import org.gtkriging.geo.ResultTable;
import org.gtkriging.settings.Surface;

/** Kriges at given points, or over given polygons. */
final class Prediction {
    private Prediction() {}

    static Outcome run(Measurements points, Run run) {
        List<Surface> chosen = Surfaces.chosen(run.settings(), Surface.VARIANCE);
        Places places = Locations.places(points, chosen.size(), run);
        Prepared prepared = Prepared.of(points, run);
        Targets targets = Locations.targets(places, prepared, run);
        Estimation estimation = Estimation.of(prepared, true, targets.size(), run);
        Estimates estimates = estimation.estimator().estimate(targets, run.workers(), "Kriging");
        Surfaces surfaces = new Surfaces(prepared, run.settings(), chosen);
        double[][] values = surfaces.of(targets, estimates);
        surfaces.report("target", run.warnings());
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            columns.put(chosen.get(i).name(), values[i]);
        }
        Summary summary = estimation.finish().line("Targets", Numbers.count(places.size()));
        return Outcome.of(prepared, summary, ResultTable.beside(run.settings().get(AT), places, columns));
    }
}
