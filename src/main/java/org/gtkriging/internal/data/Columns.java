package org.gtkriging.internal.data;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Small operations on columns of numbers. */
public final class Columns {
    private Columns() {}

    public static double[] select(double[] column, int[] chosen) {
        double[] selected = new double[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            selected[i] = column[chosen[i]];
        }
        return selected;
    }

    public static int[] select(int[] column, int[] chosen) {
        int[] selected = new int[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            selected[i] = column[chosen[i]];
        }
        return selected;
    }

    public static double[][] select(double[][] columns, int[] chosen) {
        double[][] selected = new double[columns.length][];
        for (int i = 0; i < columns.length; i++) {
            selected[i] = select(columns[i], chosen);
        }
        return selected;
    }

    public static double[] join(double[] first, double[] second) {
        double[] joined = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, joined, first.length, second.length);
        return joined;
    }

    public static double[][] join(double[][] first, double[][] second) {
        double[][] joined = new double[first.length][];
        Arrays.setAll(joined, i -> join(first[i], second[i]));
        return joined;
    }

    /** The numbers from {@code from} up to, but not including, {@code to}. */
    public static int[] range(int from, int to) {
        int[] numbers = new int[to - from];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = from + i;
        }
        return numbers;
    }

    /** At most {@code most} of the numbers below {@code size}: one, by a fixed seed, from each of equal runs. */
    public static int[] spread(int size, int most) {
        SplittableRandom random = new SplittableRandom(size);
        int[] numbers = new int[Math.min(size, most)];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = (int) random.nextLong((long) i * size / numbers.length, (i + 1L) * size / numbers.length);
        }
        return numbers;
    }

    /** The middle value, or the higher of the two in the middle. */
    public static double median(double[] column) {
        double[] sorted = column.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    /** Copies entry {@code index} of every column into {@code row}, and returns it. */
    public static double[] row(double[][] columns, int index, double[] row) {
        for (int i = 0; i < columns.length; i++) {
            row[i] = columns[i][index];
        }
        return row;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
