package org.gtkriging.internal.command;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.points.ResultTable;
import org.gtkriging.internal.pool.Origins;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.SurfaceFormulas;
import org.gtkriging.internal.settings.Surface;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.validation.Holdout;

/** The table of errors that a validation writes. */
final class Residuals {
    private Residuals() {}

    /** One point for each that was held out, in the order of the input. */
    static SimpleFeatureCollection table(
            Holdout holdout, Origins origins, FittedDataset dataset, SurfaceFormulas scale) {
        Samples samples = holdout.samples();
        double[] measured =
                Arrays.stream(samples.values()).map(scale.transform()::back).toArray();
        double[] predicted = scale.surface(Surface.PREDICTION, holdout.estimates());
        Map<String, double[]> columns = new LinkedHashMap<>();
        if (origins.isPooled()) {
            columns.put("input", column(samples.size(), i -> origins.inputOf(samples.rows()[i]) + 1));
        }
        columns.put("point", column(samples.size(), i -> origins.ownRow(samples.rows()[i])));
        // The way through a transform and back must not turn 1022 into 1022.0000000000001.
        columns.put(
                "measured",
                scale.transform().isNonlinear()
                        ? column(measured.length, i -> Numbers.round(measured[i], 14))
                        : measured);
        columns.put("prediction", predicted);
        columns.put("error", column(samples.size(), i -> predicted[i] - measured[i]));
        if (dataset.problem() != null) {
            columns.put(
                    "variance",
                    scale.transform().isNonlinear()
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
                dataset.coordinateNames(),
                Columns.select(samples.coordinates(), order),
                dataset.space().crs(),
                columns);
    }

    private static double[] column(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }
}
