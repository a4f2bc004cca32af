package org.gtkriging.internal.data;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measurements of one variable, as columns of equal length. All numbers are finite.
 *
 * @param axes positions in the frame, as {@code axes[axis][sample]}
 * @param errorVariances the variance of each measurement's error, or null where all are exact
 * @param drifts external drifts, as {@code drifts[drift][sample]}
 * @param rows the input row that each sample came from, counted from 1. It is negated for a sample that only stands
 *     for a breakline or a shore
 * @param coordinates positions as the input gave them, which the engine only carries along; may be empty, and may
 *     share columns with {@code axes}
 */
public record Samples(
        Frame frame,
        double[][] axes,
        double[] values,
        double @Nullable [] errorVariances,
        double[][] drifts,
        int[] rows,
        double[][] coordinates) {

    /** Exact measurements with no drift, in rows 1 to n. */
    public static Samples of(Frame frame, double[][] axes, double[] values) {
        int[] rows = Columns.range(1, values.length + 1);
        return new Samples(frame, axes, values, null, new double[0][], rows, new double[0][]);
    }

    public int size() {
        return values.length;
    }

    public double errorVariance(int sample) {
        return errorVariances == null ? 0 : errorVariances[sample];
    }

    /** Whether a sample is a measurement, and so tells how rough and how noisy the data are. */
    public boolean isMeasured(int sample) {
        return rows[sample] > 0;
    }

    public Samples withValues(double[] others) {
        return new Samples(frame, axes, others, errorVariances, drifts, rows, coordinates);
    }

    public Samples in(Frame other) {
        return new Samples(other, axes, values, errorVariances, drifts, rows, coordinates);
    }

    /** A copy of these and then the others. */
    public Samples plus(Samples others) {
        return new Samples(
                frame,
                Columns.join(axes, others.axes),
                Columns.join(values, others.values),
                errorVariances == null
                        ? null
                        : Columns.join(
                                errorVariances,
                                Objects.requireNonNullElse(others.errorVariances, new double[others.size()])),
                Columns.join(drifts, others.drifts),
                IntStream.concat(Arrays.stream(rows), Arrays.stream(others.rows))
                        .toArray(),
                Columns.join(coordinates, others.coordinates));
    }

    /** A copy of the chosen samples, in that order. */
    public Samples select(int[] chosen) {
        double[][] chosenAxes = Columns.select(axes, chosen);
        IdentityHashMap<double[], double[]> copies = new IdentityHashMap<>();
        for (int axis = 0; axis < axes.length; axis++) {
            copies.put(axes[axis], chosenAxes[axis]);
        }
        double[][] chosenCoordinates = new double[coordinates.length][];
        for (int i = 0; i < coordinates.length; i++) {
            chosenCoordinates[i] = copies.computeIfAbsent(coordinates[i], column -> Columns.select(column, chosen));
        }
        return new Samples(
                frame,
                chosenAxes,
                Columns.select(values, chosen),
                errorVariances == null ? null : Columns.select(errorVariances, chosen),
                Columns.select(drifts, chosen),
                Columns.select(rows, chosen),
                chosenCoordinates);
    }

    /** The samples' own positions, to predict at. */
    public Targets asTargets() {
        return new Targets(axes, drifts, null, 0);
    }
}
