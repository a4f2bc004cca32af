package org.gtkriging.geo;

/** Values for any part of a grid. Thread-safe. */
@FunctionalInterface
public interface TileSource {
    /** One row-major array for each band, with NaN where there is no value. */
    float[][] compute(Window window);
}
