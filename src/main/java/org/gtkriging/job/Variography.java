package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.FIT;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Json;
import org.gtkriging.estimate.Secondary;
import org.gtkriging.fit.CrossVariogram;
import org.gtkriging.fit.Fitting;
import org.gtkriging.geo.ResultTable;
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

        Summary summary = prepared.describe(run.settings())
                .put("cutoff", variogram.cutoff())
                .put("lag", variogram.lag())
                .put("bins", json(variogram));
        if (summary.get("fit") != null && !run.settings().has(FIT)) {
            summary.line(
                    "Fitted by",
                    summary.get("fit") + " on the points, which favours short lags; --fit wls fits to the bins");
        }
        Secondary second = prepared.problem().secondary();
        if (second != null) {
            summary.put(
                            "secondaryBins",
                            json(EmpiricalVariogram.of(second.index(), binning, run.warnings(), run.workers())))
                    .put(
                            "crossBins",
                            json(CrossVariogram.of(
                                    prepared.index(), second.index(), binning, run.warnings(), run.workers())));
        }
        return new Outcome(prepared, summary, table(variogram, prepared), null, variogram);
    }

    private static List<Map<String, @Nullable Object>> json(EmpiricalVariogram variogram) {
        return variogram.bins().stream()
                .map(bin -> Json.object("distance", bin.distance(), "gamma", bin.gamma(), "pairs", bin.pairs()))
                .toList();
    }

    private static SimpleFeatureCollection table(EmpiricalVariogram variogram, Prepared prepared) {
        List<EmpiricalVariogram.Bin> bins = variogram.bins();
        double[] distances =
                bins.stream().mapToDouble(EmpiricalVariogram.Bin::distance).toArray();
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put(
                "gamma",
                bins.stream().mapToDouble(EmpiricalVariogram.Bin::gamma).toArray());
        columns.put(
                "pairs", bins.stream().mapToDouble(bin -> (double) bin.pairs()).toArray());
        columns.put(
                "model",
                Arrays.stream(distances)
                        .map(prepared.curve(variogram.binning()))
                        .toArray());
        return ResultTable.at("variogram", List.of("distance"), new double[][] {distances}, null, columns);
    }
}
