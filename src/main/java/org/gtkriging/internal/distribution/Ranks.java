package org.gtkriging.internal.distribution;

import java.util.Arrays;

/** Values in ascending order, with their normal scores. Ranks count from 0. */
final class Ranks {
    private final double[] sorted;

    Ranks(double[] values) {
        // Adding 0 turns -0 into 0.
        sorted = Arrays.stream(values).map(value -> value + 0.0).toArray();
        Arrays.sort(sorted);
    }

    double value(int rank) {
        return sorted[rank];
    }

    /** The normal quantile of (rank + 1/2) / n, where equal values share their middle rank. */
    double score(int rank) {
        return Normal.quantile(((double) firstEqual(rank) + nextHigher(rank)) / 2 / sorted.length);
    }

    int firstEqual(int rank) {
        return countBelow(sorted, sorted[rank]);
    }

    /** The first rank with a higher value, or n. */
    int nextHigher(int rank) {
        return countBelow(sorted, Math.nextUp(sorted[rank]));
    }

    static int countBelow(double[] ascending, double value) {
        int low = 0;
        int high = ascending.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
