package org.gtkriging.internal.grid;

/** Computes or reads the cell values of any window of a grid. Thread-safe. */
@FunctionalInterface
public interface TileSource {
    /** One row-major array for each band, with NaN where there is no value. The caller may keep and change them. */
    float[][] compute(Window window);

    /** Serves whole bands that are in memory. */
    static TileSource of(Grid grid, float[]... bands) {
        return window -> {
            float[][] values = new float[bands.length][window.size()];
            for (int band = 0; band < bands.length; band++) {
                grid.whole().copy(bands[band], window, values[band]);
            }
            return values;
        };
    }
}
