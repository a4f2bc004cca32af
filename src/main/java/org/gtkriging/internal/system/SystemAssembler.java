package org.gtkriging.internal.system;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.apache.spark.sql.functions;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.BlockedCholesky;
import org.gtkriging.internal.problem.BarrierKernel;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.LocalCovariance;
import org.jspecify.annotations.Nullable;

/**
 * Writes the matrices of kriging systems, for one thread. Every kind of kriging is the symmetric matrix
 *
 * <pre>
 * | K  F  z |    K: covariances of the points, with error variances on the diagonal
 * | F' 0  0 |    F: the basis at the points
 * | z' 0  0 |    z: their values
 * </pre>
 *
 * and a target is one more column: its covariances with the points, its basis functions, and 0.
 */
final class SystemAssembler {
    /** A pivot below this share of the level is taken for rounding error: tabulated curves are good to 1e-13. */
    static final double PIVOT_FLOOR = 1e-12;

    final TrendBasis basis;
    final TargetBatch batch;
    private final SolverContext context;
    private final KrigingProblem problem;
    private final CovariancePanels[] covariances;
    private final double[][] lanes;
    private final double[] origin;
    private final double[] functions;
    private @Nullable BlockAverager averager;
    private double[][] positions;
    private double[] scratch = {};
    private int[] points = {};
    private int count;

    SystemAssembler(SolverContext context) {
        this.context = context;
        problem = context.problem();
        basis = new TrendBasis(problem);
        batch = new TargetBatch(basis.size());
        covariances = new CovariancePanels[context.models().size()];
        Arrays.setAll(
                covariances, i -> new CovariancePanels(context.models().get(i), problem.index(), context.kernels()));
        origin = new double[problem.index().frame().axisCount()];
        lanes = new double[origin.length][WIDTH];
        positions = new double[origin.length][0];
        functions = new double[basis.size()];
    }

    /** Chooses the points, of which at least one is of the first variable. The array is kept. */
    void setPoints(int[] chosen, int chosenCount) {
        setPoints(chosen, chosenCount, null);
    }

    /** The same, with a covariance to use in place of the model's, or null. */
    void setPoints(int[] chosen, int chosenCount, @Nullable LocalCovariance local) {
        points = chosen;
        count = chosenCount;
        if (positions[0].length < count) {
            positions = new double[origin.length][2 * count];
        }
        double farthest = 0;
        for (int axis = 0; axis < origin.length; axis++) {
            origin[axis] = problem.position(points[0], axis);
            problem.positions(points, count, axis, origin[axis], positions[axis]);
            double side = 0;
            for (int i = 0; !covariances[0].isBounded() && i < count; i++) {
                side = Math.max(side, Math.abs(positions[axis][i]));
            }
            farthest += side * side;
        }
        double diameter = farthest > 0
                ? 2 * Math.sqrt(farthest)
                : Math.max(1, problem.index().diameter());
        BarrierKernel barriers =
                BarrierKernel.of(problem.index(), problem.mean().known() != null, positions, count, origin);
        for (CovariancePanels covariance : covariances) {
            covariance.suit(barriers == null ? diameter : BarrierKernel.diameter(problem.index()));
            covariance.setRows(positions, count, origin, local, barriers);
        }
        basis.centreOn(points, count);
    }

    /** The current points with the first variable's covariance. */
    CovarianceRows.Points points() {
        return covariances[0].points();
    }

    /** Whether that covariance is all there is to them: no second variable, and no barrier nearby. */
    boolean isSimple() {
        return covariances.length == 1 && covariances[0].barriers() == null;
    }

    /** The rows of the matrix. */
    int size() {
        return count + basis.size() + 1;
    }

    double level() {
        return covariances[0].level();
    }

    double pivotFloor() {
        return PIVOT_FLOOR * Math.min(level(), covariances[covariances.length - 1].level());
    }

    /** Writes the matrix, with its diagonal larger by a share {@code ridge}. */
    void writeMatrix(BlockedCholesky matrix, double ridge) {
        matrix.resize(size());
        for (int p = 0; p < matrix.panelCount(); p++) {
            double[] panel = matrix.panel(p);
            int first = p * WIDTH;
            int rows = Math.min(count, first + WIDTH);
            if (first < count) {
                writeCovariances(panel, first, rows);
            }
            Arrays.fill(panel, (first < count ? rows : 0) * WIDTH, matrix.rowsOf(p) * WIDTH, 0);
            for (int i = first; i < rows; i++) {
                double own = covariances[problem.isSecondary(points[i]) ? 2 : 0].varianceOfRow(i);
                panel[i * WIDTH + i - first] = own * (1 + ridge) + problem.errorVariance(points[i]);
            }
        }
        for (int i = 0; i < count; i++) {
            basis.atPoint(points[i], functions);
            for (int term = 0; term <= functions.length; term++) {
                int column = count + term;
                matrix.panel(column / WIDTH)[i * WIDTH + column % WIDTH] =
                        term < functions.length ? functions[term] : basis.value(points[i]);
            }
        }
    }

    private void writeCovariances(double[] panel, int first, int rows) {
        for (int axis = 0; axis < lanes.length; axis++) {
            System.arraycopy(positions[axis], first, lanes[axis], 0, rows - first);
            Arrays.fill(lanes[axis], rows - first, WIDTH, positions[axis][first]);
        }
        if (problem.samples().errorVariances() == null) {
            covariances[0].fillApart(lanes, rows, panel);
        } else {
            // A position that counts as measured may lie on a sample with an error, and then shares its nugget.
            covariances[0].fill(lanes, rows, panel);
        }
        for (int model = 1; model < covariances.length; model++) {
            covariances[model].fill(lanes, rows, scratch(rows));
            for (int i = 0; i < rows; i++) {
                for (int lane = 0; lane < rows - first; lane++) {
                    if (variable(i) + variable(first + lane) == model) {
                        panel[i * WIDTH + lane] = scratch[i * WIDTH + lane];
                    }
                }
            }
        }
    }

    /** Writes the columns of the batch's targets, and their own variances. */
    void writeTargets(Targets targets) {
        batch.reserve(size());
        Arrays.fill(batch.onRow, -1);
        Arrays.fill(batch.incidents, 0);

        putInLanes(targets.axes(), batch.targets, batch.count);
        Blocks blocks = targets.blocks();
        if (blocks == null || BlockAverager.hasPoint(blocks, batch)) {
            writeLanes(batch.panel, true);
            Arrays.setAll(batch.variances, covariances[0]::varianceOfLane);
        }
        if (blocks != null) {
            if (averager == null) {
                averager = new BlockAverager(context, this);
            }
            averager.write(blocks, count, covariances[0]);
        }
        Arrays.fill(batch.panel, count * WIDTH, BlockedCholesky.padded(size()) * WIDTH, 0);
        for (int lane = 0; lane < batch.count; lane++) {
            basis.atTarget(targets, batch.targets[lane], batch.functions[lane]);
            for (int term = 0; term < functions.length; term++) {
                batch.panel[(count + term) * WIDTH + lane] = batch.functions[lane][term];
            }
        }
    }

    /** Puts chosen positions in the lanes; spare lanes repeat the last. */
    double[][] putInLanes(double[][] axes, int[] chosen, int chosenCount) {
        for (int axis = 0; axis < lanes.length; axis++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                lanes[axis][lane] = axes[axis][chosen[Math.min(lane, chosenCount - 1)]] - origin[axis];
            }
        }
        return lanes;
    }

    /** Writes the points' covariances with the first variable at the lanes' positions, which may be parts of areas. */
    void writeLanes(double[] panel, boolean asPoints) {
        for (int model = 0; model < Math.min(2, covariances.length); model++) {
            double[] into = model == 0 ? panel : scratch(count);
            if (asPoints) {
                covariances[model].fill(lanes, count, into);
            } else {
                covariances[model].fillApart(lanes, count, into);
            }
            for (int i = 0; model > 0 && i < count; i++) {
                if (variable(i) == 1) {
                    System.arraycopy(into, i * WIDTH, panel, i * WIDTH, WIDTH);
                }
            }
        }
        for (int i = 0; i < covariances[0].coincidenceCount(); i++) {
            int entry = covariances[0].coincidence(i);
            if (variable(entry / WIDTH) == 0) {
                batch.onRow[entry % WIDTH] = entry / WIDTH;
            }
        }
    }

    void settle(Targets targets, int lane) {
        batch.settle(lane, problem, points, targets, level());
    }

    private int variable(int row) {
        return problem.isSecondary(points[row]) ? 1 : 0;
    }

    private double[] scratch(int rows) {
        if (scratch.length < rows * WIDTH) {
            scratch = new double[2 * rows * WIDTH];
        }
        return scratch;
    }
}
