package org.gtkriging.internal.search;

import java.util.Arrays;

/** A priority queue of ints with no object for each. */
public final class MinHeap {
    private double[] keys = new double[256];
    private int[] items = new int[256];
    private int size;

    public void clear() {
        size = 0;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public double leastKey() {
        return keys[0];
    }

    public void push(double key, int item) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            items = Arrays.copyOf(items, 2 * size);
        }
        int slot = size++;
        for (; slot > 0 && keys[(slot - 1) / 2] > key; slot = (slot - 1) / 2) {
            keys[slot] = keys[(slot - 1) / 2];
            items[slot] = items[(slot - 1) / 2];
        }
        keys[slot] = key;
        items[slot] = item;
    }

    /** Removes the item with the least key. */
    public int pop() {
        int top = items[0];
        double key = keys[--size];
        int slot = 0;
        for (int child = 1; child < size; child = 2 * slot + 1) {
            child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= key) {
                break;
            }
            keys[slot] = keys[child];
            items[slot] = items[child];
            slot = child;
        }
        keys[slot] = key;
        items[slot] = items[size];
        return top;
    }
}
