package org.gtkriging.job;

import org.gtkriging.geo.TileSource;

/** A job on a grid, ready to compute any window of it, in any order and on any thread. */
public interface GridJob extends TileSource {
    Prepared prepared();

    Rasters rasters();

    /** What progress calls the work. */
    String task();

    /** Ends the job: warns of what the windows so far have shown, and says what was done. */
    Summary finish();
}
