package org.gtkriging.internal.system;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.BlockedCholesky;
import org.gtkriging.internal.problem.KrigingProblem;

/** The right-hand sides and the results of up to {@link PanelMath#WIDTH} targets, one in each lane of a panel. */
public final class TargetBatch {
    /** A variance below minus this share of the level, the root of the pivot floor, is no rounding error. */
    private static final double NEGATIVE_VARIANCE = 1e-6;

    public final int[] targets = new int[WIDTH];
    public int count;

    /** Covariances with the points, then the basis functions, then a row that collects minus the prediction. */
    double[] panel = {};

    final double[][] functions;

    /** The row of the point that a target lies on, or -1. */
    final int[] onRow = new int[WIDTH];

    public final double[] predictions = new double[WIDTH];
    public final double[] variances = new double[WIDTH];
    public final double[] lagranges = new double[WIDTH];

    /** Bits of {@link SolverFallbacks.Kind}. */
    public final int[] incidents = new int[WIDTH];

    TargetBatch(int basisSize) {
        functions = new double[WIDTH][basisSize];
    }

    /** Takes the next targets of a list, as many as fit. */
    public void take(int[] list, int from, int to) {
        count = Math.min(WIDTH, to - from);
        System.arraycopy(list, from, targets, 0, count);
    }

    void reserve(int rows) {
        if (panel.length < BlockedCholesky.padded(rows) * WIDTH) {
            panel = new double[BlockedCholesky.padded(rows + WIDTH) * WIDTH];
        }
    }

    /** Takes a lane's results from the first lane of another batch. */
    void copy(TargetBatch other, int lane) {
        predictions[lane] = other.predictions[0];
        variances[lane] = other.variances[0];
        lagranges[lane] = other.lagranges[0];
        incidents[lane] = other.incidents[0];
    }

    /** Takes rounding error out of a finished lane: no variance is negative, and an exact point is met exactly. */
    void settle(int lane, KrigingProblem problem, int[] points, Targets all, double level) {
        if (variances[lane] < 0) {
            if (variances[lane] < -NEGATIVE_VARIANCE * level) {
                incidents[lane] |= SolverFallbacks.Kind.INDEFINITE.bit();
            }
            variances[lane] = 0;
        }
        if (onRow[lane] >= 0 && problem.fixes(points[onRow[lane]], all, targets[lane])) {
            predictions[lane] = problem.value(points[onRow[lane]]);
            variances[lane] = 0;
            lagranges[lane] = 0;
        }
    }

    public void store(int lane, Estimates estimates, int slot, SolverFallbacks counts) {
        estimates.set(slot, predictions[lane], variances[lane], lagranges[lane]);
        counts.add(incidents[lane], 1);
    }
}
