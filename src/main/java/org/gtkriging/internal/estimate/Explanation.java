package org.gtkriging.internal.estimate;

import java.util.List;

/** How one estimate came about. Where nothing can be estimated the numbers are NaN and there are no neighbours. */
public record Explanation(double prediction, double variance, double lagrange, List<Neighbour> neighbours) {
    /**
     * A point that was used, nearest first.
     *
     * @param row its input row, counted from 1
     * @param distance along the surface
     * @param secondary whether it measures the secondary variable
     */
    public record Neighbour(int row, double distance, double weight, boolean secondary) {}
}
