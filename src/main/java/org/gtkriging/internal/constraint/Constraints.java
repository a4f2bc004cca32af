package org.gtkriging.internal.constraint;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.gtkriging.internal.band.Bands;
import org.gtkriging.internal.band.Midways;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.distribution.ValueTransform;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.variogram.LineReading;
import org.gtkriging.internal.variogram.Model;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * All that lines say beyond their samples. Geometries are in the points' CRS. Immutable.
 *
 * @param reading how the input's own lines were read, never {@code AUTO}; null if it has none
 * @param interval of the contours, or NaN
 * @param held null if no line is held exactly
 */
public record Constraints(
        @Nullable LineReading reading,
        double interval,
        @Nullable HeldLines held,
        @Nullable Bands bands,
        Features features) {
    public static final Constraints NONE = new Constraints(null, Double.NaN, null, null, Features.NONE);

    /** The lines that were given besides the input. Any may be empty. */
    public record Features(Geometry breaklines, Geometry faults, Geometry boundary) {
        private static final Geometry EMPTY = new GeometryFactory().createGeometryCollection();
        public static final Features NONE = new Features(EMPTY, EMPTY, EMPTY);

        public boolean isEmpty() {
            return breaklines.isEmpty() && faults.isEmpty() && boundary.isEmpty();
        }
    }

    /** Whether estimates are more than those of kriging. */
    public boolean shapeEstimates() {
        return held != null || bands != null;
    }

    /** Whether most of so many samples lie on contours that bound bands. Otherwise the others show the ground. */
    public boolean areMostlyContours(int samples) {
        return bands != null && 2 * bands.stationCount() >= samples;
    }

    /** The estimator that keeps to the lines. {@code kriging} makes one that gives variances, from any samples. */
    public Estimator estimator(
            SampleIndex samples, Function<SampleIndex, Estimator> kriging, ValueTransform transform, Workers workers) {
        if (!shapeEstimates()) {
            return kriging.apply(samples);
        }
        // Nothing tells what a drift is between the lines.
        SampleIndex guided = bands == null || samples.samples().drifts().length > 0
                ? samples
                : MidwaySamples.addTo(samples, Midways.of(bands, workers), transform, workers);
        Estimator inner = kriging.apply(guided);
        return new ConstrainedKriging(
                inner, () -> guided.equals(samples) ? inner : kriging.apply(samples), held, bands, transform);
    }

    /** The model as text that reads these lines in the same way again. */
    public String text(Model model) {
        boolean implied = reading == LineReading.VERTICES && model.local() == null;
        return model + (reading == null || implied ? "" : " + " + reading.term(interval));
    }

    /** For people to read; empty if there are no lines. */
    public String describe() {
        List<String> parts = new ArrayList<>();
        if (reading != null) {
            parts.add(
                    switch (reading) {
                        case CONTOURS ->
                            "contours"
                                    + (Double.isNaN(interval) ? "" : " at an interval of " + Numbers.exact(interval));
                        case ALONG -> "the input's hold along their length";
                        default -> "the input's count by their vertices";
                    });
        }
        count(features.breaklines, "breakline", parts);
        count(features.faults, "fault", parts);
        if (!features.boundary.isEmpty()) {
            parts.add("a boundary of "
                    + Numbers.count(features.boundary.getBoundary().getNumGeometries(), "ring"));
        }
        return String.join("; ", parts);
    }

    private static void count(Geometry lines, String noun, List<String> parts) {
        if (!lines.isEmpty()) {
            parts.add(Numbers.count(lines.getNumGeometries(), noun));
        }
    }
}
