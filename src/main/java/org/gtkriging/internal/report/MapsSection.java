package org.gtkriging.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.contour.Isolines;
import org.gtkriging.internal.format.geotiff.BandStatistics;
import org.gtkriging.internal.format.style.ColourRamp;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.internal.text.Json;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * The report's maps, on the cells of the {@linkplain DataSection#view view}, with NaN where there is no value.
 *
 * @param ramp the colours of the prediction
 * @param deviation the standard deviation, if the method has one
 * @param rival the surface of inverse distance weighting, for comparison
 */
public record MapsSection(
        Grid grid, ColourRamp ramp, float[] prediction, float @Nullable [] deviation, float[] rival, MapLines lines) {
    // For a legible map on a small page; none of these affects a result.
    private static final int MOST_LEVELS = 10;
    private static final int MOST_VERTICES = 40_000;
    /** How far a simplified isoline may stray, in cells. */
    private static final double TOLERANCE = 0.15;

    Map<String, @Nullable Object> json() {
        BandStatistics range = BandStatistics.of(prediction);
        double span = range.maximum() - range.minimum();
        // What varies by no more than its rounding has no isolines.
        double interval = span > 1e-5 * Math.abs(range.maximum()) ? roundUp(span / MOST_LEVELS) : Double.NaN;
        return Json.object(
                "prediction",
                CompactNumbers.surface(prediction, ramp),
                "deviation",
                deviation == null ? null : CompactNumbers.surface(deviation, ColourRamp.UNCERTAINTY),
                "rival",
                CompactNumbers.surface(rival, ramp),
                "lines",
                lines.json(),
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
        List<Isolines.Line> traced = new ArrayList<>();
        new Isolines(cells, TileSource.of(cells, prediction), interval, lines.faults()).forEach(traced::add);
        traced.sort(Comparator.comparingDouble(line -> -line.course().getLength()));
        List<Map<String, @Nullable Object>> kept = new ArrayList<>();
        int vertices = 0;
        for (int i = 0; i < traced.size() && vertices < MOST_VERTICES; i++) {
            Coordinate[] course = DouglasPeuckerSimplifier.simplify(
                            traced.get(i).course(), TOLERANCE)
                    .getCoordinates();
            vertices += course.length;
            Map<String, @Nullable Object> line = MapLines.inTenths(course);
            line.put("value", traced.get(i).value());
            kept.add(line);
        }
        return kept;
    }
}
