package org.gtkriging.internal.grid;

/** How the points were gathered, which decides the grid that suits them. */
public sealed interface Sampling {
    /** Each point was chosen, and the surface between them is worth showing. */
    record Survey() implements Sampling {}

    /** A scanner's points are as dense as its detail, so a cell for each is enough. Those at hand may be only a share of them. */
    record Cloud(double share) implements Sampling {}

    /** The first points are the cells of a raster. Its grid has no CRS, and is in theirs. */
    record Raster(Grid cells) implements Sampling {}
}
