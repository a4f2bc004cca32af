package org.gtkriging.internal.system;

import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.linalg.RowMath;
import org.gtkriging.internal.problem.LocalCovariance;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.CompiledModel;
import org.jspecify.annotations.Nullable;

/**
 * The covariances between some points and hundreds of positions, with one array for each point: what {@link
 * CovariancePanels} gives, in the layout of {@link RowMath}. It knows no barriers. Each thread needs its own.
 */
final class CovarianceRows {
    /** The most positions. The rows of a patch then fit the second-level cache, and each with its header fills whole lines. */
    static final int LENGTH = 390;

    /** Offsets from the points' origin, as {@code [axis][position]}; the caller writes them. */
    final double[][] positions;

    /** Each position's covariance with itself, and the point that it lies on or -1. */
    final double[] variances = new double[LENGTH];

    final int[] onRow = new int[LENGTH];

    private final double samePlace;
    private final double[][] mapped;
    private final double[][] traits = new double[LocalCovariance.TRAITS][LENGTH];
    private final double[] squares = new double[LENGTH];
    private final double[] factors = new double[LENGTH];

    /**
     * Some points with their covariance.
     *
     * @param mapped for each part, their positions after its anisotropy
     * @param sill what the parts are taken off
     * @param level the variance where there is no local covariance
     */
    record Points(
            List<CompiledModel.Part> parts,
            double[][][] mapped,
            double[][] traits,
            double[] origin,
            @Nullable LocalCovariance local,
            double sill,
            double level) {}

    CovarianceRows(SampleIndex index) {
        samePlace = index.samePlace();
        positions = new double[index.frame().axisCount()][LENGTH];
        mapped = new double[positions.length][LENGTH];
    }

    void fill(Points points, int rowCount, int count, double[][] rows) {
        Arrays.fill(onRow, -1);
        for (int p = 0; p < points.parts.size(); p++) {
            CompiledModel.Part part = points.parts.get(p);
            double[][] lanes = positions;
            if (part.matrix() != null) {
                Anisotropy.map(part.matrix(), positions, count, mapped);
                lanes = mapped;
            }
            if (p == 0) {
                writeFirstPart(points, lanes, rowCount, count, rows);
            }
            for (int row = 0; p > 0 && row < rowCount; row++) {
                RowMath.squaredDistances(points.mapped[p], row, lanes, squares, count);
                part.curve().subtractFrom(0, squares, count);
                RowMath.addMultiple(1, squares, rows[row], count);
            }
        }
        if (points.local == null) {
            Arrays.fill(variances, points.level);
        } else {
            localise(points, points.local, rowCount, count, rows);
        }
        for (int i = 0; i < count; i++) {
            if (onRow[i] >= 0) {
                rows[onRow[i]][i] = variances[i];
            }
        }
    }

    /** Also notes coincidences, which only the few points within the box around the positions can have. */
    private void writeFirstPart(Points points, double[][] lanes, int rowCount, int count, double[][] rows) {
        double[] lows = new double[lanes.length];
        double[] highs = new double[lanes.length];
        for (int axis = 0; axis < lanes.length; axis++) {
            measure(lanes[axis], count, axis, lows, highs);
        }
        for (int row = 0; row < rowCount; row++) {
            RowMath.squaredDistances(points.mapped[0], row, lanes, rows[row], count);
            boolean among = true;
            for (int axis = 0; axis < lanes.length; axis++) {
                among &= points.mapped[0][axis][row] >= lows[axis] && points.mapped[0][axis][row] <= highs[axis];
            }
            if (among) {
                noteCoincidences(rows[row], row, count);
            }
            points.parts.get(0).curve().subtractFrom(points.sill, rows[row], count);
        }
    }

    private void measure(double[] column, int count, int axis, double[] lows, double[] highs) {
        double low = column[0];
        double high = low;
        for (int i = 1; i < count; i++) {
            low = column[i] < low ? column[i] : low;
            high = column[i] > high ? column[i] : high;
        }
        lows[axis] = low - samePlace;
        highs[axis] = high + samePlace;
    }

    private void noteCoincidences(double[] distances, int row, int count) {
        for (int i = 0; i < count; i++) {
            if (distances[i] <= samePlace * samePlace) {
                onRow[i] = row;
            }
        }
    }

    private void localise(Points points, LocalCovariance local, int rowCount, int count, double[][] rows) {
        LocalCovariance.ShortRange shortRange = local.shortRange();
        if (shortRange != null) {
            shortRange.describe(positions, count, points.origin, traits);
        }
        for (int row = 0; row < rowCount; row++) {
            if (shortRange != null) {
                RowMath.kernelDistances(points.traits, row, traits, squares, factors, count);
                shortRange.band().curve().subtractFrom(shortRange.band().sill(), squares, count);
                RowMath.addProducts(1, squares, factors, rows[row], count);
            }
            RowMath.multiply(local.scale(), rows[row], count);
        }
        for (int i = 0; i < count; i++) {
            variances[i] = local.variance(traits[5][i]);
        }
    }
}
