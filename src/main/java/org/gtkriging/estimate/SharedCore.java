package org.gtkriging.estimate;

import static org.gtkriging.estimate.Kernels.WIDTH;

import java.util.Arrays;
import org.gtkriging.data.Targets;

/**
 * One thread's solver for a batch of targets whose neighbours are mostly the same. The points that all have, the
 * core, are eliminated once from the matrix of all their points. What is left for each target is the small Schur
 * complement of its other points, and those are factored side by side in lanes. Exact to rounding.
 */
final class SharedCore {
    private static final int[] NONE = {};

    final Batch batch;
    private final Kernels kernels;
    private final Assembly assembly;
    private final Elimination matrix;
    private final MeanFit fit;
    private final int terms;
    private int[] union = {};
    private int count;
    private int core;

    /** The points of the matrix as it stands, if all of them were eliminated. */
    private int[] factored = NONE;

    /** For each lane, the rows of the matrix that its own system has. */
    private final int[][] rows = new int[WIDTH][0];

    private final int[] rowCounts = new int[WIDTH];
    private double[] remainders = {};

    SharedCore(Setup setup) {
        kernels = setup.kernels();
        assembly = new Assembly(setup);
        batch = assembly.batch;
        matrix = new Elimination(kernels);
        fit = new MeanFit(assembly.basis);
        terms = assembly.basis.size();
    }

    /** Estimates in the lanes given as bits, and returns those that need a system of their own. */
    int solve(Targets targets, Membership membership, int lanes) {
        int pivots = arrange(membership, lanes);
        if (!factorCore() || assembly.basis.followsLine()) {
            return lanes;
        }
        assembly.writeTargets(targets);
        matrix.reduce(batch.panel);
        kernels.subtractSquares(batch.panel, core, batch.variances);
        int size = pivots + terms + 2;
        if (remainders.length < size * (size + 1) / 2 * WIDTH) {
            remainders = new double[size * (size + 1) * WIDTH];
        }
        for (int lane = 0; lane < batch.count; lane++) {
            gather(lane, pivots);
        }
        kernels.eliminateLanes(remainders, size, pivots);
        int failed = 0;
        boolean narrow = assembly.basis.lineThrough(union, core, 30 * Basis.LINE) != null;
        double ceiling = 1 / Math.sqrt(assembly.pivotFloor());
        for (int lane = 0; lane < batch.count; lane++) {
            if ((lanes >>> lane & 1) != 0
                    && ((narrow && isLine(membership, lane)) || !finish(targets, lane, pivots, ceiling))) {
                failed |= 1 << lane;
            }
        }
        return failed;
    }

    /** A target whose own points lie on a line needs another basis than the batch's. */
    private boolean isLine(Membership membership, int lane) {
        int[] own = membership.pointsOf(lane);
        return assembly.basis.lineThrough(own, own.length, Basis.LINE) != null;
    }

    /** A radius that holds every point, or a very fine grid, gives batch after batch the same system. */
    private boolean factorCore() {
        if (core == count) {
            Arrays.sort(union, 0, count);
            if (Arrays.equals(union, 0, count, factored, 0, factored.length)) {
                return true;
            }
        }
        int[] points = Arrays.copyOf(union, count);
        assembly.setPoints(points, count);
        assembly.writeMatrix(matrix, 0);
        boolean sound = matrix.factor(core, assembly.pivotFloor(), null);
        factored = sound && core == count ? points : NONE;
        return sound;
    }

    /** Orders the points with the core first, lists each lane's others, and returns the most that a lane has. */
    private int arrange(Membership membership, int lanes) {
        if (union.length < membership.count) {
            union = new int[2 * membership.count];
            Arrays.setAll(rows, lane -> new int[union.length + terms + 1]);
        }
        core = 0;
        for (int i = 0; i < membership.count; i++) {
            if ((membership.lanes[i] & lanes) == lanes) {
                union[core++] = membership.points[i];
            }
        }
        count = core;
        Arrays.fill(rowCounts, 0);
        for (int i = 0; i < membership.count; i++) {
            int users = membership.lanes[i] & lanes;
            if (users != lanes && users != 0) {
                for (; users != 0; users &= users - 1) {
                    int lane = Integer.numberOfTrailingZeros(users);
                    rows[lane][rowCounts[lane]++] = count;
                }
                union[count++] = membership.points[i];
            }
        }
        int most = 0;
        for (int own : rowCounts) {
            most = Math.max(most, own);
        }
        return most;
    }

    /** Copies a lane's points, basis, values and target into its own matrix, after rows that change nothing. */
    private void gather(int lane, int pivots) {
        double[] into = remainders;
        int[] own = rows[lane];
        int used = rowCounts[lane] + terms + 1;
        int padding = pivots - rowCounts[lane];
        for (int term = 0; term <= terms; term++) {
            own[rowCounts[lane] + term] = count + term;
        }
        int at = lane;
        if (padding > 0) {
            at = pad(lane, padding, pivots + terms + 2);
        }
        for (int i = 0; i < used; i++) {
            double[] panel = matrix.panel(own[i] / WIDTH);
            int column = own[i] % WIDTH;
            at += padding * WIDTH;
            for (int j = 0; j <= i; j++, at += WIDTH) {
                into[at] = panel[own[j] * WIDTH + column];
            }
        }
        at += padding * WIDTH;
        for (int j = 0; j < used; j++, at += WIDTH) {
            into[at] = batch.panel[own[j] * WIDTH + lane];
        }
        into[at] = batch.variances[lane];
    }

    /** Makes a lane's first rows and columns diagonal, and returns where the next row starts. */
    private int pad(int lane, int padding, int size) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < Math.min(i + 1, padding); j++) {
                remainders[entry(i, j) + lane] = i == j ? assembly.level() : 0;
            }
        }
        return entry(padding, 0) + lane;
    }

    private boolean finish(Targets targets, int lane, int pivots, double ceiling) {
        for (int i = 0; i < pivots; i++) {
            if (!(remainders[entry(i, i) + lane] < ceiling)) {
                return false;
            }
        }
        int values = pivots + terms;
        int at = 0;
        for (int i = pivots; i <= values; i++) {
            for (int j = pivots; j <= Math.min(i, values - 1); j++) {
                fit.packed[at++] = -remainders[entry(i, j) + lane];
            }
        }
        int target = entry(values + 1, pivots) + lane;
        for (int term = 0; term < terms; term++) {
            fit.residuals[term] = remainders[target + term * WIDTH];
        }
        batch.predictions[lane] = assembly.basis.offset() - remainders[target + terms * WIDTH];
        batch.variances[lane] = remainders[target + (terms + 1) * WIDTH];
        fit.factor();
        fit.apply(batch, lane);
        assembly.settle(targets, lane);
        return true;
    }

    private static int entry(int i, int j) {
        return (i * (i + 1) / 2 + j) * WIDTH;
    }
}
