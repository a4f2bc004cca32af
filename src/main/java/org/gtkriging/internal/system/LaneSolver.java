package org.gtkriging.internal.system;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.linalg.RowMath;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.CompiledModel;

/**
 * Solves a small system for each target of a batch, side by side in lanes, for targets too far apart to share points.
 * A lane's matrix has a row for each point, then the target, the basis and the values. Each thread needs its own.
 */
public final class LaneSolver {
    /** The most points in a lane. Beyond this, one system at a time in panels is quicker. */
    public static final int MOST_POINTS = 40;

    public final TargetBatch batch;

    /** For each lane, what its values leave unexplained: (z - F beta)' K^-1 (z - F beta), whose mean is points - terms. */
    public final double[] misfits = new double[WIDTH];

    private final KrigingProblem problem;
    private final CompiledModel model;
    private final PanelMath kernels;
    private final double level;
    private final TrendBasis basis;
    private final MeanFit fit;
    private final int terms;
    private final int[][] points = new int[WIDTH][MOST_POINTS];
    private final int[] counts = new int[WIDTH];
    private final double[] offsets = new double[WIDTH];
    private final double[] functions;

    /** Offsets from each lane's target, as {@code [axis][row * WIDTH + lane]}. */
    private final double[][] positions;

    private final double[][] mapped;
    private double[] matrices = {};
    private double[] scratch = {};

    public LaneSolver(SolverContext context) {
        problem = context.problem();
        model = context.models().get(0);
        kernels = context.kernels();
        level = model.model().sill();
        basis = new TrendBasis(problem);
        fit = new MeanFit(basis);
        terms = basis.size();
        batch = new TargetBatch(terms);
        functions = new double[terms];
        positions = new double[problem.index().frame().axisCount()][(MOST_POINTS + 1) * WIDTH];
        mapped = new double[positions.length][positions[0].length];
    }

    /** Whether it takes a problem's point targets. */
    public static boolean suits(KrigingProblem problem) {
        return problem.secondary() == null
                && problem.model().isBounded()
                && problem.index().frame().barriers() == null;
    }

    /** Adds a target to the batch, with the first so many points of a list, at least one. Tells whether the batch is full. */
    public boolean add(int target, int[] chosen, int count) {
        System.arraycopy(chosen, 0, points[batch.count], 0, count);
        counts[batch.count] = count;
        batch.targets[batch.count++] = target;
        return batch.count == WIDTH;
    }

    /** In ascending order. */
    public int[] pointsOf(int lane) {
        return Arrays.stream(points[lane], 0, counts[lane]).sorted().toArray();
    }

    /** A misfit's degrees of freedom. */
    public int freedom(int lane) {
        return counts[lane] - terms;
    }

    /** Estimates the batch's targets, and returns as bits the lanes that need the care of a {@link DenseSolver}. */
    public int solve(Targets targets) {
        if (batch.count == 0) {
            return 0;
        }
        int rows = 0;
        for (int lane = 0; lane < batch.count; lane++) {
            rows = Math.max(rows, counts[lane]);
        }
        int size = rows + terms + 2;
        if (matrices.length < entry(size, 0)) {
            matrices = new double[entry(size, 0)];
            scratch = new double[matrices.length];
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            place(targets, lane, rows);
        }
        writeCovariances(rows);
        for (int lane = 0; lane < batch.count; lane++) {
            completeCovariances(lane, rows);
            writeBasis(targets, lane, rows);
        }
        kernels.eliminateLanes(matrices, size, rows);
        int failed = 0;
        for (int lane = 0; lane < batch.count; lane++) {
            failed |= finish(targets, lane, rows) ? 0 : 1 << lane;
        }
        return failed;
    }

    /** Spare lanes repeat the last, and spare rows the last point. */
    private void place(Targets targets, int lane, int rows) {
        int own = Math.min(lane, batch.count - 1);
        int[] chosen = points[own];
        for (int axis = 0; axis < positions.length; axis++) {
            double[] column = problem.samples().axes()[axis];
            double[] into = positions[axis];
            double origin = targets.axes()[axis][batch.targets[own]];
            for (int row = 0; row < rows; row++) {
                into[row * WIDTH + lane] = column[chosen[Math.min(row, counts[own] - 1)]] - origin;
            }
            into[rows * WIDTH + lane] = 0;
        }
    }

    private void writeCovariances(int rows) {
        int entries = entry(rows + 1, 0);
        for (int p = 0; p < model.parts().size(); p++) {
            CompiledModel.Part part = model.parts().get(p);
            double[] into = p == 0 ? matrices : scratch;
            double[][] matrix = part.matrix();
            if (matrix != null) {
                Anisotropy.map(matrix, positions, (rows + 1) * WIDTH, mapped);
            }
            kernels.squaredDistancesInLanes(matrix == null ? positions : mapped, rows + 1, into);
            for (int row = 0; row < rows; row++) {
                // The diagonal is written later. Zeros there would slow a curve's table.
                System.arraycopy(into, entry(rows, row), into, entry(row, row), WIDTH);
            }
            if (p == 0) {
                noteCoincidences(rows);
            }
            part.curve().subtractFrom(p == 0 ? level - model.nugget() : 0, into, entries);
            if (p > 0) {
                RowMath.addMultiple(1, scratch, matrices, entries);
            }
        }
        Arrays.fill(matrices, entries, entry(rows + terms + 2, 0), 0);
    }

    private void noteCoincidences(int rows) {
        Arrays.fill(batch.onRow, -1);
        double bound = problem.index().samePlace() * problem.index().samePlace();
        int first = entry(rows, 0);
        for (int i = rows * WIDTH - 1; i >= 0; i--) {
            if (matrices[first + i] <= bound) {
                batch.onRow[i % WIDTH] = i / WIDTH;
            }
        }
    }

    private void completeCovariances(int lane, int rows) {
        for (int row = 0; row < counts[lane]; row++) {
            matrices[entry(row, row) + lane] = level + problem.samples().errorVariance(points[lane][row]);
        }
        for (int row = counts[lane]; row < rows; row++) {
            for (int column = 0; column <= row; column++) {
                matrices[entry(row, column) + lane] = column == row ? level : 0;
            }
            matrices[entry(rows, row) + lane] = 0;
        }
        matrices[entry(rows, rows) + lane] = level;
        if (batch.onRow[lane] >= 0) {
            matrices[entry(rows, batch.onRow[lane]) + lane] = level;
        }
    }

    private void writeBasis(Targets targets, int lane, int rows) {
        int[] chosen = points[lane];
        basis.centreOn(chosen, counts[lane]);
        offsets[lane] = basis.offset();
        basis.atTarget(targets, batch.targets[lane], batch.functions[lane]);
        double[] values = problem.samples().values();
        int constants = entry(rows + 1, 0) + lane;
        int last = entry(rows + 1 + terms, 0) + lane;
        for (int row = 0; row < counts[lane]; row++) {
            // With a known mean there is no constant, and the value takes its place.
            matrices[constants + row * WIDTH] = 1;
            matrices[last + row * WIDTH] = values[chosen[row]] - offsets[lane];
        }
        for (int row = 0; terms > 1 && row < counts[lane]; row++) {
            basis.atPoint(chosen[row], functions);
            for (int term = 1; term < terms; term++) {
                matrices[entry(rows + 1 + term, row) + lane] = functions[term];
            }
        }
        for (int term = 0; term < terms; term++) {
            matrices[entry(rows + 1 + term, rows) + lane] = batch.functions[lane][term];
        }
    }

    private boolean finish(Targets targets, int lane, int rows) {
        double ceiling = 1 / Math.sqrt(SystemAssembler.PIVOT_FLOOR * level);
        for (int row = 0; row < rows; row++) {
            if (!(matrices[entry(row, row) + lane] < ceiling)) {
                return false;
            }
        }
        int values = rows + 1 + terms;
        fit.factor(matrices, rows + 1, lane);
        for (int term = 0; term < terms; term++) {
            fit.residuals[term] = matrices[entry(rows + 1 + term, rows) + lane];
        }
        batch.predictions[lane] = offsets[lane] - matrices[entry(values, rows) + lane];
        batch.variances[lane] = matrices[entry(rows, rows) + lane];
        batch.incidents[lane] = 0;
        fit.apply(batch, lane);
        misfits[lane] = Math.max(0, -matrices[entry(values, values) + lane] - fit.explained());
        batch.settle(lane, problem, points[lane], targets, level);
        return true;
    }

    /** Where an entry of the lower triangle starts. */
    static int entry(int row, int column) {
        return (row * (row + 1) / 2 + column) * WIDTH;
    }
}
