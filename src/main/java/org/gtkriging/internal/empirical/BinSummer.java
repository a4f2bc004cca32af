package org.gtkriging.internal.empirical;

/** Sums the pairs of one bin without a branch. That pays only on vectors, and where pairs span few bins. */
interface BinSummer {
    /** The most pairs that are taken at a time. Arrays are padded to it, with infinite distances. */
    int LANES = 8;

    /**
     * Adds the pairs from {@code low} up to but not including {@code high} to three runs of {@link #LANES} partial
     * sums: of 1, of their distances and of their differences.
     */
    void add(double[] distances, double[] differences, int count, double low, double high, double[] sums, int at);
}
