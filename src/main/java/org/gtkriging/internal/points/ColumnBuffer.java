package org.gtkriging.internal.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.diagnostic.Refusal;

/** Collects rows of numbers and hands them over as columns. It grows in chunks, so growing copies nothing. */
final class ColumnBuffer {
    /** Not critical: 64 kB a column. */
    private static final int CHUNK = 1 << 13;
    /** A round number below the length of Java's largest array. */
    private static final int MOST_ROWS = 2_000_000_000;

    private final List<double[][]> chunks = new ArrayList<>();
    private final int width;
    private double[][] last = new double[0][];
    private int size;

    ColumnBuffer(int width) {
        this.width = width;
    }

    int size() {
        return size;
    }

    void add(double[] row) {
        if (size % CHUNK == 0) {
            if (size > MOST_ROWS) {
                throw new Refusal("too-large.point-count", MOST_ROWS);
            }
            last = new double[width][CHUNK];
            chunks.add(last);
        }
        for (int column = 0; column < width; column++) {
            last[column][size % CHUNK] = row[column];
        }
        size++;
    }

    /** Hands a column over, and frees its chunks. */
    double[] take(int column) {
        double[] whole = new double[size];
        for (int i = 0; i < chunks.size(); i++) {
            System.arraycopy(chunks.get(i)[column], 0, whole, i * CHUNK, Math.min(CHUNK, size - i * CHUNK));
            chunks.get(i)[column] = new double[0];
        }
        return whole;
    }

    double[][] take(int from, int count) {
        double[][] columns = new double[count][];
        Arrays.setAll(columns, i -> take(from + i));
        return columns;
    }

    int[] takeWholeNumbers(int column) {
        int[] whole = new int[size];
        for (int i = 0; i < chunks.size(); i++) {
            double[] chunk = chunks.get(i)[column];
            for (int row = 0; row < Math.min(CHUNK, size - i * CHUNK); row++) {
                whole[i * CHUNK + row] = (int) chunk[row];
            }
            chunks.get(i)[column] = new double[0];
        }
        return whole;
    }
}
