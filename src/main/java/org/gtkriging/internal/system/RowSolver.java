package org.gtkriging.internal.system;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.RowMath;

/**
 * Kriges hundreds of point targets at a time from a solver's current system, in long rows. That is fast with no JVM flag,
 * and at once in a JVM that has just started. Results are handed over a batch at a time. Each thread needs its own.
 */
final class RowSolver {
    private final SolverContext context;
    private final SystemAssembler assembler;
    private final MeanFit fit;
    private final CovarianceRows covariances;
    private final double[] functions;

    /** One for each point and each term of the basis, and one that collects minus the prediction. */
    private double[][] rows = {};

    /** The basis at the targets, as {@code [term][target]}. */
    private final double[][] basis;

    RowSolver(SolverContext context, SystemAssembler assembler, MeanFit fit) {
        this.context = context;
        this.assembler = assembler;
        this.fit = fit;
        covariances = new CovarianceRows(context.problem().index());
        functions = new double[assembler.basis.size()];
        basis = new double[functions.length][CovarianceRows.LENGTH];
    }

    /** As {@link DenseSolver#solveAll}. */
    void solve(Factorisation system, Targets targets, int[] list, IntConsumer done) {
        int points = system.points().length;
        if (rows.length < assembler.size()) {
            rows = new double[assembler.size() + WIDTH][CovarianceRows.LENGTH];
        }
        int pieces = (list.length + CovarianceRows.LENGTH - 1) / CovarianceRows.LENGTH;
        for (int piece = 0; piece < pieces; piece++) {
            context.pulse();
            int from = (int) ((long) list.length * piece / pieces);
            int count = (int) ((long) list.length * (piece + 1) / pieces) - from;
            write(targets, list, from, count, points);
            reduce(system, points, count);
            for (int start = 0; start < count; start += WIDTH) {
                assembler.batch.take(list, from + start, from + count);
                handOver(system, targets, points, start);
                done.accept(from + start);
            }
        }
    }

    private void write(Targets targets, int[] list, int from, int count, int points) {
        CovarianceRows.Points known = assembler.points();
        for (int axis = 0; axis < covariances.positions.length; axis++) {
            double[] column = targets.axes()[axis];
            double[] offsets = covariances.positions[axis];
            double origin = known.origin()[axis];
            for (int i = 0; i < count; i++) {
                offsets[i] = column[list[from + i]] - origin;
            }
        }
        covariances.fill(known, points, count, rows);
        if (basis.length > 0) {
            // The first term is the constant.
            Arrays.fill(basis[0], 1);
        }
        for (int i = 0; basis.length > 1 && i < count; i++) {
            assembler.basis.atTarget(targets, list[from + i], functions);
            for (int term = 1; term < basis.length; term++) {
                basis[term][i] = functions[term];
            }
        }
        for (int term = 0; term < basis.length; term++) {
            System.arraycopy(basis[term], 0, rows[points + term], 0, count);
        }
        Arrays.fill(rows[points + basis.length], 0);
    }

    private void reduce(Factorisation system, int points, int count) {
        if (!context.withVariance()) {
            RowMath.subtractRows(rows, system.duals().length, system.duals(), 0, 1, rows[points + basis.length], count);
            return;
        }
        system.matrix().reduce(rows, count);
        for (int row = 0; row < points; row++) {
            RowMath.addProducts(-1, rows[row], rows[row], covariances.variances, count);
        }
    }

    private void handOver(Factorisation system, Targets targets, int points, int start) {
        TargetBatch batch = assembler.batch;
        double[] sums = rows[points + basis.length];
        for (int lane = 0; lane < batch.count; lane++) {
            batch.predictions[lane] = assembler.basis.offset() - sums[start + lane];
            batch.variances[lane] = context.withVariance() ? covariances.variances[start + lane] : Double.NaN;
            batch.lagranges[lane] = Double.NaN;
            batch.incidents[lane] = system.incidents();
            batch.onRow[lane] = covariances.onRow[start + lane];
            if (context.withVariance()) {
                for (int term = 0; term < basis.length; term++) {
                    fit.residuals[term] = rows[points + term][start + lane];
                    batch.functions[lane][term] = basis[term][start + lane];
                }
                fit.apply(batch, lane);
            }
            assembler.settle(targets, lane);
        }
    }
}
