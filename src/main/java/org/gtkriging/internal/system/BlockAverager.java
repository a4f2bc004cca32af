package org.gtkriging.internal.system;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.problem.BarrierKernel;
import org.gtkriging.internal.problem.LocalCovariance;
import org.jspecify.annotations.Nullable;

/** Block kriging: replaces a batch's point-to-point covariances by their weighted means over each block. */
final class BlockAverager {
    private final SolverContext context;
    private final SystemAssembler assembler;
    private final CovariancePanels within;
    private final int[] parts = new int[WIDTH];
    private final double[] shares = new double[WIDTH];
    private double[] scratch = {};

    /** The last area's points relative to its first, and its variance: the cells of a grid mostly share both. */
    private double[][] shape = {};

    private double[] shapeWeights = {};
    private double shapeGamma;

    BlockAverager(SolverContext context, SystemAssembler assembler) {
        this.context = context;
        this.assembler = assembler;
        within = new CovariancePanels(context.models().get(0), context.problem().index(), context.kernels());
    }

    /** Whether any of the batch's targets is a single point. */
    static boolean hasPoint(Blocks blocks, TargetBatch batch) {
        for (int lane = 0; lane < batch.count; lane++) {
            if (blocks.pointCount(batch.targets[lane]) == 1) {
                return true;
            }
        }
        return false;
    }

    /** Overwrites the lanes that are areas. */
    void write(Blocks blocks, int rows, CovariancePanels covariance) {
        TargetBatch batch = assembler.batch;
        int most = 0;
        for (int lane = 0; lane < batch.count; lane++) {
            int count = blocks.pointCount(batch.targets[lane]);
            if (count > 1) {
                most = Math.max(most, count);
                batch.onRow[lane] = -1;
                for (int row = 0; row < rows; row++) {
                    batch.panel[row * WIDTH + lane] = 0;
                }
                if (context.withVariance()) {
                    within.takeLevelOf(covariance);
                    batch.variances[lane] = covariance.level()
                            - meanGamma(blocks, batch.targets[lane], covariance.local(), covariance.barriers());
                }
            }
        }
        Arrays.fill(shares, 0);
        for (int part = 0; part < most; part++) {
            for (int lane = 0; lane < batch.count; lane++) {
                int count = blocks.pointCount(batch.targets[lane]);
                parts[lane] = blocks.starts()[batch.targets[lane]] + Math.min(part, count - 1);
                shares[lane] = count > 1 && part < count ? blocks.weights()[parts[lane]] : 0;
            }
            assembler.putInLanes(blocks.axes(), parts, batch.count);
            assembler.writeLanes(scratch(rows), false);
            for (int row = 0; row < rows; row++) {
                for (int lane = 0; lane < WIDTH; lane++) {
                    batch.panel[row * WIDTH + lane] += shares[lane] * scratch[row * WIDTH + lane];
                }
            }
        }
    }

    /** The mean of gamma over all pairs of an area's points, each with the nugget. */
    private double meanGamma(
            Blocks blocks, int block, @Nullable LocalCovariance local, @Nullable BarrierKernel barriers) {
        int start = blocks.starts()[block];
        int count = blocks.pointCount(block);
        boolean alike = local == null && within.local() == null && barriers == null && within.barriers() == null;
        if (alike && hasLastShape(blocks, start, count)) {
            return shapeGamma;
        }
        shapeWeights = Arrays.copyOfRange(blocks.weights(), start, start + count);
        shape = new double[blocks.axes().length][count];
        for (int axis = 0; axis < shape.length; axis++) {
            double[] column = blocks.axes()[axis];
            Arrays.setAll(shape[axis], i -> column[start + i] - column[start]);
        }
        double[] origin = Columns.row(blocks.axes(), start, new double[shape.length]);
        within.setRows(shape, count, origin, local, barriers == null ? null : barriers.on(shape, count, origin));
        double[][] lanes = new double[shape.length][];
        shapeGamma = 0;
        for (int first = 0; first < count; first += WIDTH) {
            for (int axis = 0; axis < shape.length; axis++) {
                lanes[axis] = Arrays.copyOfRange(shape[axis], first, first + WIDTH);
            }
            within.fillApart(lanes, count, scratch(count));
            Arrays.fill(shares, 0);
            context.kernels().addWeighted(scratch, count, shapeWeights, shares);
            for (int lane = 0; lane < Math.min(WIDTH, count - first); lane++) {
                shapeGamma += shapeWeights[first + lane] * (within.level() - shares[lane]);
            }
        }
        return shapeGamma;
    }

    private boolean hasLastShape(Blocks blocks, int start, int count) {
        boolean same = Arrays.equals(shapeWeights, 0, shapeWeights.length, blocks.weights(), start, start + count);
        for (int axis = 0; same && axis < shape.length; axis++) {
            double[] column = blocks.axes()[axis];
            double rounding = 4 * Math.ulp(column[start]);
            for (int i = 0; same && i < count; i++) {
                same = Math.abs(column[start + i] - column[start] - shape[axis][i]) <= rounding;
            }
        }
        return same;
    }

    private double[] scratch(int rows) {
        if (scratch.length < rows * WIDTH) {
            scratch = new double[2 * rows * WIDTH];
        }
        return scratch;
    }
}
