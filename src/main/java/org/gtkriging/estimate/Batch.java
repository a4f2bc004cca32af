package org.gtkriging.estimate;

import static org.gtkriging.estimate.Kernels.WIDTH;

import org.gtkriging.data.Estimates;

/** Up to one panel's worth of targets on their way through a system, one in each lane. */
final class Batch {
    final int[] targets = new int[WIDTH];
    int count;

    /** Covariances with the points, then the basis functions, then a row that collects minus the prediction. */
    double[] panel = {};

    final double[][] functions;

    /** The row of the point that a target lies on, or -1. */
    final int[] onRow = new int[WIDTH];

    final double[] predictions = new double[WIDTH];
    final double[] variances = new double[WIDTH];
    final double[] lagranges = new double[WIDTH];

    /** Bits of {@link Incidents.Kind}. */
    final int[] incidents = new int[WIDTH];

    Batch(int basisSize) {
        functions = new double[WIDTH][basisSize];
    }

    /** Takes the next targets of a list, as many as fit. */
    void take(int[] list, int from, int to) {
        count = Math.min(WIDTH, to - from);
        System.arraycopy(list, from, targets, 0, count);
    }

    void reserve(int rows) {
        if (panel.length < Elimination.padded(rows) * WIDTH) {
            panel = new double[Elimination.padded(rows + WIDTH) * WIDTH];
        }
    }

    /** Takes a lane's results from the first lane of another batch. */
    void copy(Batch other, int lane) {
        predictions[lane] = other.predictions[0];
        variances[lane] = other.variances[0];
        lagranges[lane] = other.lagranges[0];
        incidents[lane] = other.incidents[0];
    }

    void store(int lane, Estimates estimates, int slot, Incidents counts) {
        estimates.set(slot, predictions[lane], variances[lane], lagranges[lane]);
        counts.add(incidents[lane], 1);
    }
}
