package org.gtkriging.internal.search;

/** Finds the least of a few dozen numbers. Every one is swapped, since a branch in the loop would be a coin toss. */
public final class Quickselect {
    private Quickselect() {}

    /** Moves the least {@code count} of the first keys to the front, each with its item, and returns the greatest of them. */
    public static double least(double[] keys, int[] items, int size, int count) {
        int left = 0;
        int right = size;
        while (true) {
            swap(keys, items, (left + right) >>> 1, right - 1);
            double limit = keys[right - 1];
            int cut = left;
            for (int i = left; i < right - 1; i++) {
                int below = (int) (Double.doubleToRawLongBits(keys[i] - limit) >>> 63);
                swap(keys, items, i, cut);
                cut += below;
            }
            swap(keys, items, cut, right - 1);
            if (cut == count - 1) {
                return limit;
            }
            left = cut < count ? cut + 1 : left;
            right = cut < count ? right : cut;
        }
    }

    private static void swap(double[] keys, int[] items, int i, int j) {
        double key = keys[i];
        int item = items[i];
        keys[i] = keys[j];
        items[i] = items[j];
        keys[j] = key;
        items[j] = item;
    }
}
