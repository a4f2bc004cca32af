package org.gtkriging.internal.search;

import java.util.Arrays;

/** A set of points in the order of their adding, with no object for each. */
public final class PointSet {
    private int[] points = new int[256];

    /** An open hash table of point + 1, twice as long as the list. */
    private int[] slots = new int[512];

    private int size;

    public void clear() {
        Arrays.fill(slots, 0);
        size = 0;
    }

    public int size() {
        return size;
    }

    public void add(int point) {
        // Fibonacci hashing: the top bits of a product with 2^32 over the golden ratio.
        int slot = (point * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
        while (slots[slot] != 0 && slots[slot] != point + 1) {
            slot = (slot + 1) & (slots.length - 1);
        }
        if (slots[slot] == 0) {
            slots[slot] = point + 1;
            points[size++] = point;
            if (size == points.length) {
                grow();
            }
        }
    }

    private void grow() {
        int[] held = points;
        points = new int[2 * held.length];
        slots = new int[2 * points.length];
        size = 0;
        for (int point : held) {
            add(point);
        }
    }

    public int[] toArray() {
        return Arrays.copyOf(points, size);
    }
}
