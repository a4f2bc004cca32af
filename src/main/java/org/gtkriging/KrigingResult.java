package org.gtkriging;

import java.nio.file.Path;
import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.gtkriging.internal.command.Outcome;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.settings.Surface;

/** Surfaces on a grid. Each call makes a new single-band float coverage, which declares its nodata value. */
public final class KrigingResult extends Result {
    KrigingResult(Outcome outcome, Run run) {
        super(outcome, run);
    }

    /** The prediction, in the unit of the values. */
    public GridCoverage2D prediction() {
        return coverage(Surface.PREDICTION.name());
    }

    /** The variance of the prediction's error, in the square of that unit. */
    public GridCoverage2D variance() {
        return coverage(Surface.VARIANCE.name());
    }

    /** One of the surfaces that {@link Kriging#surfaces} asked for, such as {@code "quantile:0.01"}. */
    public GridCoverage2D surface(String name) {
        return coverage(KrigingException.around(() -> Surface.parse(name, Message.of("phrase.asked-surface")))
                .name());
    }

    /**
     * Writes the prediction to a GeoTIFF such as {@code dem.tif}, the other surfaces to such as {@code
     * dem_variance.tif}, and a QGIS style for each. Older files are replaced only once all new ones are whole.
     *
     * @return the files written
     */
    public List<Path> write(Path file) {
        return writeTo(file);
    }
}
