package org.gtkriging;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.command.Outcome;
import org.gtkriging.internal.run.Run;
import org.jspecify.annotations.Nullable;

/** How well points are predicted without themselves. Errors are in the unit of the values. */
public final class ValidationResult extends Result {
    ValidationResult(Outcome outcome, Run run) {
        super(outcome, run);
    }

    /** How many points were scored. */
    public int count() {
        return (int) score("count");
    }

    /** The mean of predicted minus measured. */
    public double meanError() {
        return score("meanError");
    }

    /** The mean absolute error. */
    public double mae() {
        return score("mae");
    }

    /** The root of the mean squared error. */
    public double rmse() {
        return score("rmse");
    }

    /** The mean of squared error over variance: near 1 if the variances are right. */
    public double msdr() {
        return score("msdr");
    }

    /** The share, from 0 to 1, of points within their 95 % interval. */
    public double coverage95() {
        return score("coverage95");
    }

    /** The continuous ranked probability score, which judges prediction and variance together. Lower is better. */
    public double crps() {
        return score("crps");
    }

    /** The RMSE of inverse distance weighting at the same points. */
    public double idwRmse() {
        return outcome.summary().get("idw") instanceof Map<?, ?> idw ? number(idw.get("rmse")) : Double.NaN;
    }

    /** The scored points, with {@code measured}, {@code prediction}, {@code error} and {@code variance}. */
    public SimpleFeatureCollection residuals() {
        return outcome.requireTable();
    }

    /** Writes the residuals to a {@code .csv}, {@code .gpkg} or {@code .geojson} file; returns the files written. */
    public List<Path> write(Path file) {
        return writeTo(file);
    }

    private double score(String name) {
        return number(outcome.summary().get(name));
    }

    private static double number(@Nullable Object score) {
        return score instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
