package org.gtkriging.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Json;
import org.gtkriging.geo.MapView;
import org.jspecify.annotations.Nullable;

/**
 * The measurements. Quartiles and the histogram count all of them, while pictures of points show a sample.
 *
 * @param view what every map shows; null for points that have no map
 * @param crs of the coordinates
 */
public record DataPart(
        String valueName,
        double[] values,
        List<String> coordinateNames,
        double[][] coordinates,
        @Nullable CoordinateReferenceSystem crs,
        @Nullable MapView view) {
    Map<String, @Nullable Object> json() {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int[] shown = Columns.spread(values.length, Report.MOST_DOTS);
        double[][] positions = Columns.select(coordinates, shown);
        return Json.object(
                "name", valueName,
                "count", values.length,
                "quartiles",
                        IntStream.rangeClosed(0, 4)
                                .mapToDouble(i -> quantile(sorted, i / 4.0))
                                .toArray(),
                "histogram", histogram(sorted),
                "values", Columns.select(values, shown),
                "coordinateNames", coordinateNames,
                "coordinates", Compact.columns(positions),
                "places", places(positions),
                "view", view == null ? null : json(view));
    }

    /** Where coordinates like these lie on the maps. */
    @Nullable
    List<double[]> places(double[][] others) {
        return view == null ? null : Compact.columns(view.place(others, crs));
    }

    private static Map<String, @Nullable Object> json(MapView view) {
        return Json.object(
                "columns",
                view.grid().columns(),
                "rows",
                view.grid().rows(),
                "x",
                new double[] {view.grid().west(), view.grid().east()},
                "y",
                new double[] {view.grid().south(), view.grid().north()},
                "cell",
                new double[] {view.cellWidth(), view.cellHeight()},
                "mark",
                view.inDegrees() ? "\u00b0" : "",
                "unit",
                view.grid().crs() == null ? "" : "m");
    }

    /** Linear between the order statistics, as in R and in spreadsheets. */
    private static double quantile(double[] sorted, double share) {
        double at = share * (sorted.length - 1);
        double below = sorted[(int) at];
        return below + (at - Math.floor(at)) * (sorted[(int) Math.ceil(at)] - below);
    }

    /** Equal classes from the lowest value to the highest; their number follows Rice's rule. */
    private static double[] histogram(double[] sorted) {
        double span = sorted[sorted.length - 1] - sorted[0];
        double[] counts = new double[span > 0 ? (int) Math.min(50, Math.ceil(2 * Math.cbrt(sorted.length))) : 1];
        for (double value : sorted) {
            counts[Math.min(counts.length - 1, (int) ((value - sorted[0]) / span * counts.length))]++;
        }
        return counts;
    }
}
