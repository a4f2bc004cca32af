package org.gtkriging.internal.system;

import java.util.Arrays;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.RowMath;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.CompiledModel;

/**
 * Solves a small system for each of many targets, side by side in lanes, for targets too far apart to share points. A
 * lane's matrix has a row for each point, then the target, the basis and the values. Each entry is an array over the
 * lanes, as {@link RowMath} wants it. Each thread needs its own.
 */
public final class LaneSolver {
    /** The most points in a lane. Beyond this, one system at a time in panels is quicker. */
    public static final int MOST_POINTS = 40;

    /** With its header, an array of so many fills whole cache lines. */
    private static final int LANES = 126;

    /** Holds the results of the target last handed over, in its first lane. */
    public final TargetBatch batch;

    private final KrigingProblem problem;
    private final CompiledModel model;
    private final Targets targets;
    private final Visitor visitor;
    private final double level;
    private final TrendBasis basis;
    private final MeanFit fit;
    private final int terms;
    private final double[] functions;

    private int lanes;
    private int current;
    private double misfit;
    private final int[] waiting = new int[LANES];
    private final int[][] points = new int[LANES][];
    private final int[] counts = new int[LANES];
    private final int[] onRow = new int[LANES];
    private final double[] offsets = new double[LANES];
    private final boolean[] sound = new boolean[LANES];

    /** The basis at the targets, as {@code [term][lane]}. */
    private final double[][] atTargets;

    /** Offsets from each lane's target, as {@code [row][axis][lane]}; and the same after an anisotropy. */
    private double[][][] positions = {};

    private double[][][] mapped = {};

    /** The lower triangle, as {@code [row][column][lane]}. */
    private double[][][] matrix = {};

    private final double[] scratch = new double[LANES];

    /** Is handed each target in turn, once its system has been tried. */
    public interface Visitor {
        /** If it is not solved, it needs the care of a {@link DenseSolver}. */
        void visit(int target, boolean solved);
    }

    public LaneSolver(SolverContext context, Targets targets, Visitor visitor) {
        this.targets = targets;
        this.visitor = visitor;
        problem = context.problem();
        model = context.models().get(0);
        level = model.model().sill();
        basis = new TrendBasis(problem);
        fit = new MeanFit(basis);
        terms = basis.size();
        batch = new TargetBatch(terms);
        functions = new double[terms];
        atTargets = new double[terms][LANES];
    }

    /** Whether it takes a problem's point targets. */
    public static boolean suits(KrigingProblem problem) {
        return problem.secondary() == null
                && problem.model().isBounded()
                && problem.index().frame().barriers() == null;
    }

    /** Adds a target with the first so many points of a list, at least one. It is solved once the lanes are full. */
    public void add(int target, int[] chosen, int count) {
        if (points[lanes] == null) {
            points[lanes] = new int[MOST_POINTS];
        }
        System.arraycopy(chosen, 0, points[lanes], 0, count);
        counts[lanes] = count;
        waiting[lanes++] = target;
        if (lanes == LANES) {
            flush();
        }
    }

    /** The points of the target last handed over, in ascending order. */
    public int[] points() {
        return Arrays.stream(points[current], 0, counts[current]).sorted().toArray();
    }

    /** What their values leave unexplained: (z - F beta)' K^-1 (z - F beta). */
    public double misfit() {
        return misfit;
    }

    /** The misfit's degrees of freedom, which are also its mean. */
    public int freedom() {
        return counts[current] - terms;
    }

    /** Solves the targets that are waiting. */
    public void flush() {
        if (lanes == 0) {
            return;
        }
        int rows = 0;
        for (int lane = 0; lane < lanes; lane++) {
            rows = Math.max(rows, counts[lane]);
        }
        reserve(rows);
        for (int lane = 0; lane < lanes; lane++) {
            place(lane, rows);
        }
        writeCovariances(rows);
        for (int lane = 0; lane < lanes; lane++) {
            completeCovariances(lane, rows);
            writeBasis(lane, rows);
        }
        eliminate(rows);
        for (current = 0; current < lanes; current++) {
            if (sound[current]) {
                finish(current, rows);
            }
            visitor.visit(waiting[current], sound[current]);
        }
        lanes = 0;
    }

    private void reserve(int rows) {
        if (positions.length <= rows) {
            positions = new double[rows + 1][targets.axes().length][LANES];
            mapped = new double[rows + 1][targets.axes().length][LANES];
            matrix = new double[rows + terms + 2][][];
            Arrays.setAll(matrix, row -> new double[row + 1][LANES]);
        }
        for (double[] axis : positions[rows]) {
            Arrays.fill(axis, 0);
        }
        for (int row = rows + 1; row < rows + terms + 2; row++) {
            for (double[] entry : matrix[row]) {
                Arrays.fill(entry, 0);
            }
        }
    }

    /** Spare rows repeat the last point. */
    private void place(int lane, int rows) {
        int[] chosen = points[lane];
        Arrays.fill(chosen, counts[lane], rows, chosen[counts[lane] - 1]);
        for (int axis = 0; axis < targets.axes().length; axis++) {
            double[] column = problem.samples().axes()[axis];
            double origin = targets.axes()[axis][waiting[lane]];
            for (int row = 0; row < rows; row++) {
                positions[row][axis][lane] = column[chosen[row]] - origin;
            }
        }
    }

    private void writeCovariances(int rows) {
        Arrays.fill(onRow, -1);
        for (int p = 0; p < model.parts().size(); p++) {
            CompiledModel.Part part = model.parts().get(p);
            double[][] map = part.matrix();
            for (int row = 0; row <= rows; row++) {
                if (map != null) {
                    Anisotropy.map(map, positions[row], lanes, mapped[row]);
                }
                writeRow(part, p == 0, map == null ? positions : mapped, row, row == rows);
            }
        }
        for (int row = 0; row <= rows; row++) {
            Arrays.fill(matrix[row][row], level);
        }
    }

    private void writeRow(CompiledModel.Part part, boolean first, double[][][] places, int row, boolean ofTarget) {
        for (int column = row - 1; column >= 0; column--) {
            double[] into = first ? matrix[row][column] : scratch;
            RowMath.squaredDistances(places[row], places[column], into, lanes);
            if (first && ofTarget) {
                noteCoincidences(into, column);
            }
            part.curve().subtractFrom(first ? level - model.nugget() : 0, into, lanes);
            if (!first) {
                RowMath.addMultiple(1, scratch, matrix[row][column], lanes);
            }
        }
    }

    private void noteCoincidences(double[] squares, int row) {
        double bound = problem.index().samePlace() * problem.index().samePlace();
        for (int lane = 0; lane < lanes; lane++) {
            if (squares[lane] <= bound) {
                onRow[lane] = row;
            }
        }
    }

    private void completeCovariances(int lane, int rows) {
        double[] errors = problem.samples().errorVariances();
        for (int row = 0; errors != null && row < counts[lane]; row++) {
            matrix[row][row][lane] += errors[points[lane][row]];
        }
        for (int row = counts[lane]; row < rows; row++) {
            for (int column = 0; column < row; column++) {
                matrix[row][column][lane] = 0;
            }
            matrix[rows][row][lane] = 0;
        }
        if (onRow[lane] >= 0) {
            matrix[rows][onRow[lane]][lane] = level;
        }
    }

    private void writeBasis(int lane, int rows) {
        int[] chosen = points[lane];
        basis.centreOn(chosen, counts[lane]);
        offsets[lane] = basis.offset();
        double[] values = problem.samples().values();
        double[][] constants = matrix[rows + 1];
        double[][] last = matrix[rows + 1 + terms];
        for (int row = 0; row < counts[lane]; row++) {
            // With a known mean there is no constant, and the value takes its place.
            constants[row][lane] = 1;
            last[row][lane] = values[chosen[row]] - offsets[lane];
        }
        for (int row = 0; terms > 1 && row < counts[lane]; row++) {
            basis.atPoint(chosen[row], functions);
            for (int term = 1; term < terms; term++) {
                matrix[rows + 1 + term][row][lane] = functions[term];
            }
        }
        basis.atTarget(targets, waiting[lane], functions);
        for (int term = 0; term < terms; term++) {
            atTargets[term][lane] = functions[term];
            matrix[rows + 1 + term][rows][lane] = functions[term];
        }
    }

    /** Cholesky's method on the points' rows, which leaves the Schur complement in the rest. A pivot d becomes 1 / sqrt(d). */
    private void eliminate(int pivots) {
        Arrays.fill(sound, true);
        for (int row = 0; row < pivots + terms + 2; row++) {
            for (int column = 0; column <= row; column++) {
                RowMath.subtractDots(matrix[row], matrix[column], Math.min(column, pivots), matrix[row][column], lanes);
                if (column < Math.min(row, pivots)) {
                    RowMath.multiply(matrix[column][column], matrix[row][column], lanes);
                }
            }
            if (row < pivots) {
                invertPivots(matrix[row][row]);
            }
        }
    }

    private void invertPivots(double[] pivots) {
        double floor = SystemAssembler.PIVOT_FLOOR * level;
        for (int lane = 0; lane < lanes; lane++) {
            if (!(pivots[lane] > floor)) {
                sound[lane] = false;
            }
        }
        RowMath.invertRoots(pivots, lanes);
    }

    private void finish(int lane, int rows) {
        int values = rows + 1 + terms;
        int at = 0;
        for (int i = rows + 1; i <= values; i++) {
            for (int j = rows + 1; j <= Math.min(i, values - 1); j++) {
                fit.packed[at++] = -matrix[i][j][lane];
            }
        }
        fit.factor();
        for (int term = 0; term < terms; term++) {
            fit.residuals[term] = matrix[rows + 1 + term][rows][lane];
            batch.functions[0][term] = atTargets[term][lane];
        }
        batch.targets[0] = waiting[lane];
        batch.onRow[0] = onRow[lane];
        batch.predictions[0] = offsets[lane] - matrix[values][rows][lane];
        batch.variances[0] = matrix[rows][rows][lane];
        batch.incidents[0] = 0;
        fit.apply(batch, 0);
        misfit = Math.max(0, -matrix[values][values][lane] - fit.explained());
        batch.settle(0, problem, points[lane], targets, level);
    }
}
