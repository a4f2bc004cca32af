package org.gtkriging.job;

import java.util.List;
import java.util.Map;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Json;
import org.gtkriging.fit.Fitting;
import org.gtkriging.variogram.Binning;
import org.gtkriging.variogram.EmpiricalVariogram;
import org.jspecify.annotations.Nullable;

/** The empirical variogram, beside the fitted model. */
final class Variography {
    private Variography() {}

    static Outcome run(Measurements points, Run run) {
        Prepared prepared = Prepared.of(points, run);
        Frame frame = prepared.space().frame();
        Binning binning = Prepared.binning(run.settings(), frame);
        EmpiricalVariogram variogram =
                Fitting.bins(prepared.index(), prepared.problem().mean(), binning, run.warnings(), run.workers());
        if (binning.cutoff() != null || binning.direction() != null) {
            variogram.requirePairs(frame);
        } else if (variogram.bins().isEmpty()) {
            run.warnings()
                    .add("No two points lie within the default cutoff of " + frame.describe(variogram.cutoff())
                            + ", so there are no bins. Give a longer --cutoff.");
        }
        List<Map<String, @Nullable Object>> bins = variogram.bins().stream()
                .map(bin -> Json.object("distance", bin.distance(), "gamma", bin.gamma(), "pairs", bin.pairs()))
                .toList();
        Summary summary = prepared.describe(run.settings())
                .put("cutoff", variogram.cutoff())
                .put("lag", variogram.lag())
                .put("bins", bins);
        return new Outcome(prepared, summary, null, null, variogram);
    }
}
