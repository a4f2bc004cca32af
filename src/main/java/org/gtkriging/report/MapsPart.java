package org.gtkriging.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.gtkriging.data.Json;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Isolines;
import org.gtkriging.geo.TileSource;
import org.gtkriging.output.Ramp;
import org.gtkriging.output.Statistics;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * Surfaces on the cells of the {@linkplain DataPart#view view}, with NaN where there is no value.
 *
 * @param ramp the colours of the prediction
 * @param deviation the standard deviation, if the method has one
 * @param rival the surface of inverse distance weighting
 */
public record MapsPart(Grid grid, Ramp ramp, float[] prediction, float @Nullable [] deviation, float[] rival) {
    private static final int MOST_LEVELS = 10;
    private static final int MOST_VERTICES = 40_000;
    /** In cells. */
    private static final double TOLERANCE = 0.15;

    Map<String, @Nullable Object> json() {
        Statistics range = Statistics.of(prediction);
        double span = range.maximum() - range.minimum();
        // What varies by no more than its rounding has no isolines.
        double interval = span > 1e-5 * Math.abs(range.maximum()) ? roundUp(span / MOST_LEVELS) : Double.NaN;
        return Json.object(
                "prediction",
                Compact.surface(prediction, ramp),
                "deviation",
                deviation == null ? null : Compact.surface(deviation, Ramp.UNCERTAINTY),
                "rival",
                Compact.surface(rival, ramp),
                "interval",
                interval,
                "isolines",
                Double.isNaN(interval) ? List.of() : isolines(interval));
    }

    /** To 1, 2 or 5 times a power of ten. */
    private static double roundUp(double step) {
        int power = (int) Math.floor(Math.log10(step));
        double digit = step / Math.pow(10, power);
        return Double.parseDouble((digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10) + "e" + power);
    }

    /** The longest lines, in tenths of a cell from the north-west corner. */
    private List<Map<String, @Nullable Object>> isolines(double interval) {
        Grid cells = new Grid(null, 0, 0, 1, 1, grid.columns(), grid.rows());
        List<Isolines.Line> lines = new ArrayList<>();
        new Isolines(cells, TileSource.of(cells, prediction), interval).forEach(lines::add);
        lines.sort(Comparator.comparingDouble(line -> -line.course().getLength()));
        List<Map<String, @Nullable Object>> kept = new ArrayList<>();
        int vertices = 0;
        for (int i = 0; i < lines.size() && vertices < MOST_VERTICES; i++) {
            Coordinate[] course = DouglasPeuckerSimplifier.simplify(lines.get(i).course(), TOLERANCE)
                    .getCoordinates();
            vertices += course.length;
            kept.add(Json.object(
                    "value", lines.get(i).value(),
                    "x",
                            Arrays.stream(course)
                                    .mapToDouble(vertex -> Math.rint(10 * vertex.x))
                                    .toArray(),
                    "y",
                            Arrays.stream(course)
                                    .mapToDouble(vertex -> Math.rint(-10 * vertex.y))
                                    .toArray()));
        }
        return kept;
    }
}
