package org.gtkriging.internal.search;

/** Orders a range of points along one axis, in place. Ties go by the other axes, so the input's order never shows. */
final class PointSorter {
    private final double[][] axes;
    private final int[] origins;
    private final double[] pivot;
    private long seed = 1;

    PointSorter(double[][] axes, int[] origins) {
        this.axes = axes;
        this.origins = origins;
        pivot = new double[axes.length];
    }

    /** Moves the points that belong before index {@code middle} there: Hoare's selection. */
    void partition(int axis, int from, int to, int middle) {
        double[] keys = axes[axis];
        int left = from;
        int right = to - 1;
        while (left < right) {
            choosePivot(axis, left, right + 1, middle);
            double key = pivot[axis];
            int i = left;
            int j = right;
            while (i <= j) {
                while (keys[i] < key || (keys[i] == key && compareToPivot(i) < 0)) {
                    i++;
                }
                while (keys[j] > key || (keys[j] == key && compareToPivot(j) > 0)) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            left = j < middle ? i : left;
            right = middle < i ? j : right;
        }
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
    private void choosePivot(int axis, int from, int to, int middle) {
        int size = to - from;
        if (size < 100) {
            holdAsPivot(from + random(size));
            return;
        }
        int sample = (int) Math.sqrt(size);
        for (int i = 0; i < sample; i++) {
            swap(from + i, from + i + random(size - i));
        }
        int rank = from + (int) ((long) (middle - from) * sample / size);
        partition(axis, from, from + sample, rank);
        holdAsPivot(rank);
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
        for (double[] column : axes) {
            double held = column[i];
            column[i] = column[j];
            column[j] = held;
        }
        int held = origins[i];
        origins[i] = origins[j];
        origins[j] = held;
    }
}
