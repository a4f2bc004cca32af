package org.gtkriging;

import java.nio.file.Path;
import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.gtkriging.internal.command.Outcome;
import org.gtkriging.internal.run.Run;

/** Conditional realisations on a grid. */
public final class SimulationResult extends Result {
    SimulationResult(Outcome outcome, Run run) {
        super(outcome, run);
    }

    /** A new float coverage with one band for each realisation, in the unit of the values. */
    public GridCoverage2D realisations() {
        return coverage(outcome.requireMaps().rasters().layers().get(0).name());
    }

    /** Writes one GeoTIFF with a band for each realisation, and its QGIS style; returns the files written. */
    public List<Path> write(Path file) {
        return writeTo(file);
    }
}
