package org.gtkriging.job;

import org.gtkriging.geo.TileSource;
import org.gtkriging.report.ValidationPart;
import org.jspecify.annotations.Nullable;

/** A job on a grid, ready to compute any window of it, in any order and on any thread. */
public interface GridJob extends TileSource {
    Prepared prepared();

    Rasters rasters();

    /** What progress calls the work. */
    String task();

    /** Ends the job: warns of what the windows so far have shown, and says what was done. */
    Summary finish();

    /** What {@link #finish} has scored, if a report can use it. */
    default @Nullable ValidationPart validation() {
        return null;
    }
}
