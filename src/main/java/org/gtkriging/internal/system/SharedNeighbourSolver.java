package org.gtkriging.internal.system;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.BlockedCholesky;
import org.gtkriging.internal.linalg.PanelMath;

/**
 * Solves the moving neighbourhoods of a batch of close targets together. The neighbours that all of them share, the
 * core, are eliminated once. What is left for each target is the small Schur complement of its other neighbours, and
 * those are factored side by side in lanes. Exact to rounding. Each thread needs its own.
 */
public final class SharedNeighbourSolver {
    private static final int[] NONE = {};

    public final TargetBatch batch;
    private final PanelMath kernels;
    private final SystemAssembler assembler;
    private final BlockedCholesky matrix;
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

    public SharedNeighbourSolver(SolverContext context) {
        kernels = context.kernels();
        assembler = new SystemAssembler(context);
        batch = assembler.batch;
        matrix = new BlockedCholesky(kernels);
        fit = new MeanFit(assembler.basis);
        terms = assembler.basis.size();
    }

    /** Estimates in the lanes given as bits, and returns those that need a system of their own. */
    public int solve(Targets targets, NeighbourSets neighbours, int lanes) {
        int pivots = arrange(neighbours, lanes);
        if (!factorCore() || assembler.basis.followsLine()) {
            return lanes;
        }
        assembler.writeTargets(targets);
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
        boolean narrow = assembler.basis.lineThrough(union, core, 30 * TrendBasis.LINE) != null;
        double ceiling = 1 / Math.sqrt(assembler.pivotFloor());
        for (int lane = 0; lane < batch.count; lane++) {
            if ((lanes >>> lane & 1) != 0
                    && ((narrow && isLine(neighbours, lane)) || !finish(targets, lane, pivots, ceiling))) {
                failed |= 1 << lane;
            }
        }
        return failed;
    }

    /** A target whose own points lie on a line needs another basis than the batch's. */
    private boolean isLine(NeighbourSets neighbours, int lane) {
        int[] own = neighbours.pointsOf(lane);
        return assembler.basis.lineThrough(own, own.length, TrendBasis.LINE) != null;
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
        assembler.setPoints(points, count);
        assembler.writeMatrix(matrix, 0);
        boolean sound = matrix.factor(core, assembler.pivotFloor(), null);
        factored = sound && core == count ? points : NONE;
        return sound;
    }

    /** Orders the points with the core first, lists each lane's others, and returns the most that a lane has. */
    private int arrange(NeighbourSets neighbours, int lanes) {
        if (union.length < neighbours.count) {
            union = new int[2 * neighbours.count];
            Arrays.setAll(rows, lane -> new int[union.length + terms + 1]);
        }
        core = 0;
        for (int i = 0; i < neighbours.count; i++) {
            if ((neighbours.lanes[i] & lanes) == lanes) {
                union[core++] = neighbours.points[i];
            }
        }
        count = core;
        Arrays.fill(rowCounts, 0);
        for (int i = 0; i < neighbours.count; i++) {
            int users = neighbours.lanes[i] & lanes;
            if (users != lanes && users != 0) {
                for (; users != 0; users &= users - 1) {
                    int lane = Integer.numberOfTrailingZeros(users);
                    rows[lane][rowCounts[lane]++] = count;
                }
                union[count++] = neighbours.points[i];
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
                remainders[entry(i, j) + lane] = i == j ? assembler.level() : 0;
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
        fit.factor();
        int target = entry(values + 1, pivots) + lane;
        for (int term = 0; term < terms; term++) {
            fit.residuals[term] = remainders[target + term * WIDTH];
        }
        batch.predictions[lane] = assembler.basis.offset() - remainders[target + terms * WIDTH];
        batch.variances[lane] = remainders[target + (terms + 1) * WIDTH];
        fit.apply(batch, lane);
        assembler.settle(targets, lane);
        return true;
    }

    /** Where an entry of the remainders' lower triangle starts. */
    private static int entry(int row, int column) {
        return (row * (row + 1) / 2 + column) * WIDTH;
    }
}
