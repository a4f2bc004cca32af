package org.gtkriging.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.MapView;
import org.gtkriging.internal.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * The report's section on the input points. Quartiles and the histogram use all of them; the plots show a subset.
 *
 * @param view what every map shows; null for points that have no map
 * @param crs of the coordinates
 */
public record DataSection(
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
                "coordinates", CompactNumbers.columns(positions),
                "places", onMap(positions),
                "view", view == null ? null : json(view));
    }

    /** Where coordinates like these lie on the maps. */
    @Nullable
    List<double[]> onMap(double[][] others) {
        return view == null ? null : CompactNumbers.columns(view.place(others, crs));
    }

    private static Map<String, @Nullable Object> json(MapView view) {
        Grid grid = view.grid();
        return Json.object(
                "columns", grid.columns(),
                "rows", grid.rows(),
                "x", List.of(grid.west(), grid.east()),
                "y", List.of(grid.south(), grid.north()),
                "cell", List.of(view.cellWidth(), view.cellHeight()),
                "mark", view.inDegrees() ? "\u00b0" : "",
                "unit", grid.crs() == null ? "" : "m");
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
