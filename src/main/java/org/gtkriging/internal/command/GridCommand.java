package org.gtkriging.internal.command;

import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.RasterOutput;
import org.gtkriging.internal.run.Summary;

/**
 * A command whose result is a grid. It computes any window, in any order and on any thread.
 */
public interface GridCommand extends TileSource {
    FittedDataset dataset();

    RasterOutput rasters();

    /** What progress calls the work. */
    String task();

    /** Ends the command: warns of what the windows so far have shown, and says what was done. */
    Summary finish();
}
