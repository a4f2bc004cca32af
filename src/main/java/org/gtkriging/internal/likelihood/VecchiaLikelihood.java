package org.gtkriging.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.likelihood.Objective.Terms;
import org.gtkriging.internal.linalg.RecursiveLeastSquares;
import org.gtkriging.internal.linalg.SmallCholesky;
import org.gtkriging.internal.problem.BarrierKernel;
import org.gtkriging.internal.variogram.Structure;

/**
 * Minus twice the Gaussian log likelihood, up to a constant, as one term for each sample predicted from samples
 * before it (Vecchia 1988). With one group that predicts all its samples this is exact.
 *
 * <p>The mean's coefficients are estimated along the way by recursive least squares. Counting their uncertainty into
 * each term's variance gives the restricted likelihood; leaving it out gives the full one.
 */
public final class VecchiaLikelihood implements Objective {
    /** The most threads that share one evaluation. A round number that only affects speed. */
    private static final int PIECES = 8;

    private final Frame frame;
    private final DataScales scales;
    private final boolean restricted;
    private final double tolerance;
    private final Workers workers;
    private final boolean twoVariables;
    private final int basisSize;
    private final double variance;
    private final List<Block> blocks = new ArrayList<>();
    private final int termCount;
    private final int largest;

    /**
     * A group's data.
     *
     * @param sides the basis functions and then the residuals
     * @param open the {@link BarrierKernel}'s factors, as a lower triangle; empty if no barrier is near
     */
    private record Block(
            double[][] axes,
            int[] variables,
            double[] errorVariances,
            double[][] sides,
            int given,
            int firstTerm,
            double[] open,
            double jump) {
        int size() {
            return variables.length;
        }
    }

    public VecchiaLikelihood(
            List<DetrendedSamples> variables,
            List<VecchiaOrdering.Group> groups,
            DataScales scales,
            boolean restricted,
            double tolerance,
            Workers workers) {
        this.scales = scales;
        this.restricted = restricted;
        this.tolerance = tolerance;
        this.workers = workers;
        frame = variables.get(0).index().frame();
        twoVariables = variables.size() > 1;
        basisSize = variables.stream().mapToInt(DetrendedSamples::basisSize).sum();
        variance = scales.nearGammas()[0];
        int terms = 0;
        for (VecchiaOrdering.Group group : groups) {
            blocks.add(gather(variables, group, terms));
            terms += group.samples().length - group.given();
        }
        termCount = terms;
        largest = blocks.stream().mapToInt(Block::size).max().orElse(0);
    }

    private Block gather(List<DetrendedSamples> variables, VecchiaOrdering.Group group, int firstTerm) {
        int size = group.samples().length;
        DetrendedSamples primary = variables.get(0);
        BarrierKernel barriers = frame.barriers() == null
                ? null
                : BarrierKernel.of(
                        primary.index(),
                        basisSize == 0,
                        Columns.select(primary.index().samples().axes(), group.samples()),
                        size,
                        new double[frame.axisCount()]);
        Block block = new Block(
                new double[frame.axisCount()][size],
                new int[size],
                new double[size],
                new double[basisSize + 1][size],
                group.given(),
                firstTerm,
                barriers == null ? new double[0] : barriers.triangle(),
                barriers == null ? 0 : barriers.jump());
        double[] row = new double[basisSize];
        for (int i = 0; i < size; i++) {
            int which = group.samples()[i] < primary.index().size() ? 0 : 1;
            int sample = group.samples()[i] - which * primary.index().size();
            DetrendedSamples variable = variables.get(which);
            Samples samples = variable.index().samples();
            for (int axis = 0; axis < block.axes.length; axis++) {
                block.axes[axis][i] =
                        samples.axes()[axis][sample] - primary.index().tree().axes()[axis][0];
            }
            block.variables[i] = which;
            block.errorVariances[i] = samples.errorVariance(sample);
            Arrays.fill(row, 0);
            variable.basis(sample, row, which * primary.basisSize());
            double unit = Math.sqrt(scales.nearGammas()[which] / variance);
            for (int side = 0; side < basisSize; side++) {
                block.sides[side][i] = row[side] * unit;
            }
            block.sides[basisSize][i] = variable.residual(sample);
        }
        return block;
    }

    @Override
    public double tolerance() {
        return tolerance;
    }

    @Override
    public List<Terms> evaluate(List<List<SharedStructure>> models) {
        List<Structure> forms = new ArrayList<>();
        int[][] formOf = new int[models.size()][];
        for (int m = 0; m < formOf.length; m++) {
            formOf[m] = new int[models.get(m).size()];
            for (int c = 0; c < formOf[m].length; c++) {
                SharedStructure component = models.get(m).get(c);
                // Within one variable a nugget only adds to the diagonal, and needs no matrix of its own.
                if (!forms.contains(component.form()) && (twoVariables || !component.isNugget())) {
                    forms.add(component.form());
                }
                formOf[m][c] = forms.indexOf(component.form());
            }
        }
        List<UnitCovariance> covariances = UnitCovariance.of(forms, frame, scales);
        double[][][] innovations = new double[models.size()][basisSize + 2][termCount];
        int pieces = Math.min(blocks.size(), Math.min(PIECES, workers.threads()));
        workers.forEach(pieces, piece -> {
            Solver solver = new Solver(covariances);
            for (int b = piece; b < blocks.size(); b += pieces) {
                solver.load(blocks.get(b));
                for (int m = 0; m < formOf.length; m++) {
                    solver.solve(blocks.get(b), models.get(m), formOf[m], innovations[m]);
                }
                workers.pulse();
            }
        });
        return Arrays.stream(innovations).map(this::terms).toList();
    }

    /** From each term's standardised errors in the sides, and then its standard deviation. */
    private Terms terms(double[][] innovations) {
        RecursiveLeastSquares regression = new RecursiveLeastSquares(basisSize, 1 / variance);
        double[] errors = new double[termCount];
        double[] logVariances = new double[termCount];
        double[] row = new double[basisSize + 1];
        for (int term = 0; term < termCount; term++) {
            for (int side = 0; side <= basisSize; side++) {
                row[side] = innovations[side][term];
            }
            double weight = regression.add(row, 1);
            double deviation = innovations[basisSize + 1][term];
            errors[term] = row[basisSize] * Math.sqrt(weight);
            logVariances[term] = Math.log(deviation * deviation / (restricted ? variance * weight : variance));
        }
        return new Terms(errors, logVariances);
    }

    /** One thread's arrays. */
    private final class Solver {
        final List<UnitCovariance> covariances;
        final double[][] triangles;
        final double[] sum = new double[largest * (largest + 1) / 2];
        final double[][] mapped = new double[frame.axisCount()][largest];
        final double[][] matrix = new double[largest + basisSize + 1][largest];

        Solver(List<UnitCovariance> covariances) {
            this.covariances = covariances;
            triangles = new double[covariances.size()][sum.length];
        }

        void load(Block block) {
            for (int k = 0; k < triangles.length; k++) {
                covariances.get(k).fill(block.axes, mapped, triangles[k]);
            }
        }

        void solve(Block block, List<SharedStructure> model, int[] formOf, double[][] innovations) {
            int size = block.size();
            int count = size * (size + 1) / 2;
            double nugget = 0;
            Arrays.fill(sum, 0, count, 0);
            for (int c = 0; c < formOf.length; c++) {
                if (twoVariables) {
                    addCoregionalised(model.get(c), block.variables, triangles[formOf[c]], sum);
                } else if (formOf[c] < 0) {
                    nugget += model.get(c).primary();
                } else {
                    addScaled(model.get(c).primary(), triangles[formOf[c]], sum, count);
                }
            }
            for (int i = 0; i < block.open.length; i++) {
                sum[i] = (sum[i] + block.jump) * block.open[i];
            }
            for (int i = 0; i < size; i++) {
                System.arraycopy(sum, i * (i + 1) / 2, matrix[i], 0, i + 1);
                matrix[i][i] += nugget + block.errorVariances[i];
            }
            for (int side = 0; side <= basisSize; side++) {
                System.arraycopy(block.sides[side], 0, matrix[size + side], 0, size);
            }
            SmallCholesky.factor(matrix, size, size + basisSize + 1);
            for (int side = 0; side <= basisSize; side++) {
                System.arraycopy(
                        matrix[size + side], block.given, innovations[side], block.firstTerm, size - block.given);
            }
            for (int i = block.given; i < size; i++) {
                innovations[basisSize + 1][block.firstTerm + i - block.given] = matrix[i][i];
            }
        }
    }

    private static void addScaled(double sill, double[] triangle, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += sill * triangle[i];
        }
    }

    private static void addCoregionalised(SharedStructure component, int[] variables, double[] triangle, double[] sum) {
        double[] sills = {component.primary(), component.cross(), component.secondary()};
        int at = 0;
        for (int i = 0; i < variables.length; i++) {
            for (int j = 0; j <= i; j++) {
                sum[at + j] += sills[variables[i] + variables[j]] * triangle[at + j];
            }
            at += i + 1;
        }
    }
}
