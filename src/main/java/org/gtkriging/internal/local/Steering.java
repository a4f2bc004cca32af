package org.gtkriging.internal.local;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.problem.KernelField;
import org.gtkriging.internal.problem.LocalCovariance;
import org.gtkriging.internal.system.DenseSolver;
import org.gtkriging.internal.system.Factorisation;
import org.gtkriging.internal.system.TargetBatch;

/**
 * Finds how the short-range variation turns and grows within a patch, from a first surface through the evidence.
 *
 * <p>The square of that surface's Hessian, smoothed over about a spacing, is large across a valley or a ridge and small
 * along it, so the kernels are stretched along. The squared standardised leave-one-out errors, smoothed likewise, scale
 * their variance. Each thread needs its own.
 */
final class Steering {
    // These were chosen on the trial terrains that docs/models.md names. None of the other values that were tried
    // gained 1 %.

    /** The lattice's step, in spacings. */
    private static final double STEP = 0.7;

    /** How far the lattice reaches beyond the patch's weight, and at most from its centre, in spacings. */
    private static final double MARGIN = 1.5;

    private static final double REACH = 5.5;

    /** The standard deviations of the two smoothing kernels, in spacings. */
    private static final double HESSIAN_BLUR = 0.75;

    private static final double ERROR_BLUR = 1.2;

    /** Limits the ratio that steering alone can give. */
    private static final double FLOOR = 0.05;

    /** At a steering of 1, the share of the patch's own anisotropy that is kept, and the Hessian's share. */
    private static final double KEPT = 0.4;

    private static final double GAIN = 0.8;

    private final LocalModel model;
    private final DenseSolver solver;
    private int columns;
    private int rows;

    Steering(LocalModel model, PanelMath kernels) {
        this.model = model;
        solver = new DenseSolver(model.context().withKernels(kernels));
    }

    /** The field for a patch whose weight reaches so far from the centre along u and v. */
    KernelField field(Evidence evidence, LocalCovariance uniform, Stretch overall, double[] reach) {
        double step = STEP * evidence.spacing();
        columns = 1 + 2 * (int) Math.ceil(Math.min(REACH, reach[0] / evidence.spacing() + MARGIN) / STEP - 0.5);
        rows = 1 + 2 * (int) Math.ceil(Math.min(REACH, reach[1] / evidence.spacing() + MARGIN) / STEP - 0.5);
        double west = -step * (columns - 1) / 2;
        double south = -step * (rows - 1) / 2;
        Factorisation system = solver.factor(evidence.samples(), uniform, null);
        double steering = model.variation().steering();
        double[][] tensor =
                steering > 0 ? squaredHessian(firstSurface(evidence, system, step)) : new double[3][columns * rows];
        double[][] errors = errors(evidence, system, west, south, step);
        double prior = model.variation().sillWeight();

        float[] nodes = new float[KernelField.CHANNELS * columns * rows];
        for (int node = 0; node < columns * rows; node++) {
            double count = errors[0][node];

            Stretch across = Stretch.of(tensor[0][node], tensor[1][node], tensor[2][node], FLOOR);
            double[] kernel = overall.times(1 - Math.min(1, steering) * (1 - KEPT))
                    .plus(across.times(-GAIN * steering))
                    .matrix(1);
            for (int entry = 0; entry < 3; entry++) {
                nodes[KernelField.CHANNELS * node + entry] = (float) kernel[entry];
            }
            nodes[KernelField.CHANNELS * node + 3] = (float) Math.sqrt((errors[1][node] + prior) / (count + prior));
        }
        return new KernelField(west, south, step, columns, rows, nodes);
    }

    /** The predictions on the lattice, with one more node on every side. */
    private double[] firstSurface(Evidence evidence, Factorisation system, double step) {
        int size = (columns + 2) * (rows + 2);
        double[][] back = evidence.inverse();
        double[][] axes = new double[back.length][size];
        for (int node = 0; node < size; node++) {
            int row = node / (columns + 2);
            double u = step * (node % (columns + 2) - (columns + 1) / 2.0);
            double v = step * (row - (rows + 1) / 2.0);
            for (int axis = 0; axis < axes.length; axis++) {
                axes[axis][node] = evidence.centre()[axis] + back[axis][0] * u + back[axis][1] * v;
            }
        }
        // Drifts are held constant, so that this is the surface of the residuals.
        Targets lattice = new Targets(axes, new double[model.problem().samples().drifts().length][size], null, 0);
        double[] surface = new double[size];
        solver.solveAll(
                system,
                lattice,
                Columns.range(0, size),
                from -> System.arraycopy(solver.batch.predictions, 0, surface, from, solver.batch.count));
        return surface;
    }

    /** The entries uu, uv and vv, smoothed. */
    private double[][] squaredHessian(double[] z) {
        double[][] tensor = new double[3][columns * rows];
        int up = columns + 2;
        for (int node = 0; node < columns * rows; node++) {
            int at = (node / columns + 1) * up + node % columns + 1;
            double uu = z[at - 1] - 2 * z[at] + z[at + 1];
            double vv = z[at - up] - 2 * z[at] + z[at + up];
            double uv = (z[at + up + 1] + z[at - up - 1] - z[at + up - 1] - z[at - up + 1]) / 4;
            tensor[0][node] = uu * uu + uv * uv;
            tensor[1][node] = uv * (uu + vv);
            tensor[2][node] = vv * vv + uv * uv;
        }
        return blur(tensor, HESSIAN_BLUR / STEP);
    }

    /** At each node, the weighted count of the samples and the weighted sum of their squared standardised errors. */
    private double[][] errors(Evidence evidence, Factorisation system, double west, double south, double step) {
        double[][] sums = new double[2][columns * rows];
        TargetBatch batch = solver.batch;
        for (int from = 0; from < evidence.size(); from += WIDTH) {
            batch.take(evidence.samples(), from, evidence.size());
            solver.leaveOneOut(system);
            for (int lane = 0; lane < batch.count; lane++) {
                int sample = batch.targets[lane];
                double square =
                        Math.pow(batch.predictions[lane] - model.problem().value(sample), 2)
                                / (batch.variances[lane] + model.problem().errorVariance(sample));
                double x = (evidence.coordinates()[0][from + lane] - west) / step;
                double y = (evidence.coordinates()[1][from + lane] - south) / step;
                if (x >= 0 && y >= 0 && x < columns - 1 && y < rows - 1 && Double.isFinite(square)) {
                    for (int corner = 0; corner < 4; corner++) {
                        int column = (int) x + corner % 2;
                        int row = (int) y + corner / 2;
                        double share = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
                        sums[0][row * columns + column] += share;
                        sums[1][row * columns + column] += share * square;
                    }
                }
            }
        }
        return blur(sums, ERROR_BLUR / STEP);
    }

    /** Sums under a Gaussian kernel with a peak of 1, whose standard deviation is given in steps. */
    private double[][] blur(double[][] channels, double deviation) {
        double[] kernel = new double[(int) (2.5 * deviation) + 2];
        Arrays.setAll(kernel, i -> Math.exp(-i * i / (2 * deviation * deviation)));
        for (int i = 0; i < channels.length; i++) {
            channels[i] = blurAndTurn(blurAndTurn(channels[i], columns, kernel), rows, kernel);
        }
        return channels;
    }

    /** Smooths along lines of a length, and transposes. */
    private static double[] blurAndTurn(double[] values, int length, double[] kernel) {
        double[] turned = new double[values.length];
        int lines = values.length / length;
        for (int line = 0; line < lines; line++) {
            for (int i = 0; i < length; i++) {
                double sum = 0;
                for (int j = Math.max(0, i - kernel.length + 1); j < Math.min(length, i + kernel.length); j++) {
                    sum += kernel[Math.abs(i - j)] * values[line * length + j];
                }
                turned[i * lines + line] = sum;
            }
        }
        return turned;
    }
}
