package org.gtkriging.internal.search;

/** Orders a range of points along one axis, in place. Ties go by the other axes, so the input's order never shows. */
final class PointSorter {
    /** So few points are sorted outright. */
    private static final int FEW = 3;

    private final double[][] axes;
    private final int[] origins;
    private final double[] pivot;
    private long seed = 1;

    PointSorter(double[][] axes, int[] origins) {
        this.axes = axes;
        this.origins = origins;
        pivot = new double[axes.length];
    }

    /** Moves the points that belong before index {@code middle} there, by quickselect. */
    void partition(int axis, int from, int to, int middle) {
        int left = from;
        int right = to;
        while (right - left > FEW) {
            swap(choosePivot(axis, left, right, middle), right - 1);
            holdAsPivot(right - 1);
            int cut = split(axis, left, right - 1);
            swap(cut, right - 1);
            left = cut <= middle ? cut + 1 : left;
            right = cut >= middle ? cut : right;
        }
        sort(axis, left, right);
    }

    /**
     * Lomuto's partition about the pivot; returns where the points above it start. Every point is swapped, so that the only
     * branch is the rare one for ties.
     */
    private int split(int axis, int from, int to) {
        double[] keys = axes[axis];
        double[] others = axes[axis == 0 ? Math.min(1, axes.length - 1) : 0];
        boolean flat = axes.length == 2;
        double limit = pivot[axis];
        int cut = from;
        for (int i = from; i < to; i++) {
            double key = keys[i];
            int below = (int) (Double.doubleToRawLongBits(key - limit) >>> 63);
            if (key == limit) {
                // Equal points go to either side in turn, or a pile of them would take quadratic time.
                int order = compareToPivot(i);
                below = order == 0 ? i & 1 : order >>> 31;
            }
            if (flat) {
                keys[i] = keys[cut];
                keys[cut] = key;
                exchange(others, i, cut);
                exchangeOrigins(i, cut);
            } else {
                swap(i, cut);
            }
            cut += below;
        }
        return cut;
    }

    /** Insertion sort, for a few points. */
    void sort(int axis, int from, int to) {
        double[] keys = axes[axis];
        for (int i = from + 1; i < to; i++) {
            holdAsPivot(i);
            double key = keys[i];
            for (int j = i - 1; j >= from && (keys[j] > key || (keys[j] == key && compareToPivot(j) > 0)); j--) {
                swap(j, j + 1);
            }
        }
    }

    /** In a long range, takes the point of a random sample that has the wanted rank there, as Floyd and Rivest do. */
    private int choosePivot(int axis, int from, int to, int middle) {
        int size = to - from;
        if (size < 50) {
            return from + random(size);
        }
        int sample = (int) Math.sqrt(size);
        for (int i = 0; i < sample; i++) {
            swap(from + i, from + i + random(size - i));
        }
        int rank = from + (int) ((long) (middle - from) * sample / size);
        partition(axis, from, from + sample, rank);
        return rank;
    }

    private int random(int bound) {
        seed = seed * 6364136223846793005L + 1442695040888963407L;
        return (int) (((seed >>> 32) * bound) >>> 32);
    }

    private void holdAsPivot(int point) {
        for (int axis = 0; axis < axes.length; axis++) {
            pivot[axis] = axes[axis][point];
        }
    }

    private int compareToPivot(int point) {
        for (int axis = 0; axis < axes.length; axis++) {
            if (axes[axis][point] != pivot[axis]) {
                return axes[axis][point] < pivot[axis] ? -1 : 1;
            }
        }
        return 0;
    }

    private void swap(int i, int j) {
        exchange(axes[0], i, j);
        if (axes.length > 1) {
            exchange(axes[1], i, j);
        }
        for (int axis = 2; axis < axes.length; axis++) {
            exchange(axes[axis], i, j);
        }
        exchangeOrigins(i, j);
    }

    private static void exchange(double[] column, int i, int j) {
        double held = column[i];
        column[i] = column[j];
        column[j] = held;
    }

    private void exchangeOrigins(int i, int j) {
        int held = origins[i];
        origins[i] = origins[j];
        origins[j] = held;
    }
}
