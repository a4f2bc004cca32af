package org.gtkriging.internal.command;

import static org.gtkriging.internal.settings.SettingTable.FIT;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.empirical.CrossVariogram;
import org.gtkriging.internal.empirical.EmpiricalVariogram;
import org.gtkriging.internal.fit.ModelFitting;
import org.gtkriging.internal.points.ResultTable;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.text.Json;
import org.jspecify.annotations.Nullable;

/** The empirical variogram, beside the fitted model. */
final class Variography {
    private Variography() {}

    static Outcome run(InputDataset points, Run run) {
        FittedDataset dataset = FittedDataset.of(points, run);
        Frame frame = dataset.space().frame();
        Binning binning = FittedDataset.binning(run.settings(), frame);
        EmpiricalVariogram fitted = Objects.requireNonNull(dataset.fit()).bins();
        EmpiricalVariogram variogram = fitted != null
                ? fitted
                : ModelFitting.bins(
                        dataset.index().measured(run.workers()),
                        dataset.requireProblem().mean(),
                        binning,
                        run.warnings(),
                        run.workers());
        if (binning.cutoff() != null || binning.direction() != null) {
            variogram.requirePairs(frame);
        } else if (variogram.bins().isEmpty()) {
            run.warnings().add("no-bins", frame.describe(variogram.cutoff()));
        }

        if (dataset.index().frame().barriers() != null) {
            run.warnings().add("bins-cross-barriers");
        }
        Summary summary = dataset.describe(run.settings())
                .put("cutoff", variogram.cutoff())
                .put("lag", variogram.lag())
                .put("bins", json(variogram));
        if (summary.get("fit") != null && !run.settings().has(FIT)) {
            summary.line(
                    "Fitted by",
                    Message.of(
                            "phrase.fitted-to-points", run.settings().get(FIT).describe()));
        }
        SecondaryVariable second = dataset.requireProblem().secondary();
        if (second != null) {
            summary.put(
                            "secondaryBins",
                            json(EmpiricalVariogram.of(second.index(), binning, run.warnings(), run.workers())))
                    .put(
                            "crossBins",
                            json(CrossVariogram.of(
                                    dataset.index(), second.index(), binning, run.warnings(), run.workers())));
        }
        return new Outcome(dataset, summary, table(variogram, dataset), null, variogram);
    }

    private static List<Map<String, @Nullable Object>> json(EmpiricalVariogram variogram) {
        return variogram.bins().stream()
                .map(bin -> Json.object("distance", bin.distance(), "gamma", bin.gamma(), "pairs", bin.pairs()))
                .toList();
    }

    private static SimpleFeatureCollection table(EmpiricalVariogram variogram, FittedDataset dataset) {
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
                Arrays.stream(distances).map(dataset.curve(variogram.binning())).toArray());
        return ResultTable.at("variogram", List.of("distance"), new double[][] {distances}, null, columns);
    }
}
