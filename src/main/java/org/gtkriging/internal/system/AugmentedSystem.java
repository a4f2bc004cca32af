package org.gtkriging.internal.system;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.BlockedCholesky;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.jspecify.annotations.Nullable;

/**
 * Kriging from the samples and from extra positions, called slots, that count as measured though they have no value
 * yet. Weights and variances do not depend on values, so this is all that sampling design and simulation need. Slots
 * are filled before they are used, and {@link Solver}s may then run side by side.
 */
public final class AugmentedSystem {
    private final KrigingProblem original;
    private final SolverContext context;
    private final Samples samples;

    /**
     * How a target is estimated from a system.
     *
     * @param slotWeights the weights of the other slots, in the order given
     */
    public record Weights(double[] slotWeights, double variance) {}

    /** @param slotError the error variance of a measurement in a slot */
    public AugmentedSystem(
            KrigingProblem problem, int slots, double slotError, SolverFallbacks incidents, Workers workers) {
        original = problem.solvable();
        Samples given = original.samples();
        int size = given.size() + slots;
        double[] errors = given.errorVariances();
        if (errors != null) {
            errors = Arrays.copyOf(errors, size);
            Arrays.fill(errors, given.size(), size, slotError);
        }
        samples = new Samples(
                given.frame(),
                lengthened(given.axes(), size),
                new double[size],
                errors,
                lengthened(given.drifts(), size),
                new int[0],
                new double[0][]);
        // The tree serves only for its tolerances: points are always chosen through the original.
        KrigingProblem extended =
                original.withIndex(new SampleIndex(samples, original.index().tree()));
        context = SolverContext.of(extended, true, incidents, PanelMath.BEST, workers);
    }

    private static double[][] lengthened(double[][] columns, int size) {
        return Arrays.stream(columns).map(column -> Arrays.copyOf(column, size)).toArray(double[][]::new);
    }

    /** Puts a target's position and drifts in a slot. */
    public void fill(int slot, Targets targets, int target) {
        int sample = original.index().size() + slot;
        for (int axis = 0; axis < samples.axes().length; axis++) {
            samples.axes()[axis][sample] = targets.axes()[axis][target];
        }
        for (int drift = 0; drift < samples.drifts().length; drift++) {
            samples.drifts()[drift][sample] = targets.drifts()[drift][target];
        }
    }

    /** One thread's solver. */
    public Solver solver() {
        return new Solver();
    }

    /** Solves one system at a time, of the samples nearest to a position and some slots. */
    public final class Solver {
        private final DenseSolver dense = new DenseSolver(context);
        private final SystemAssembler assembler = new SystemAssembler(context);
        private final BlockedCholesky matrix = new BlockedCholesky(context.kernels());
        private final MeanFit fit = new MeanFit(assembler.basis);
        private final NeighbourSearch search =
                new NeighbourSearch(original.index().tree());
        private final @Nullable NeighbourSearch secondarySearch = original.secondary() == null
                ? null
                : new NeighbourSearch(original.secondary().index().tree());
        private int[] chosen = {};

        private Solver() {}

        /** Chooses so many samples of each variable, and returns how far those of the first reach. */
        public double chooseSamples(double[] position, int count) {
            int found = search.nearest(position, count);
            int more = secondarySearch == null ? 0 : secondarySearch.nearest(position, count);
            chosen = Arrays.copyOf(search.points(), found + more);
            for (int i = 0; secondarySearch != null && i < more; i++) {
                chosen[found + i] = samples.size() + secondarySearch.point(i);
            }
            return search.reach();
        }

        /** The variances of targets, from the chosen samples and these slots. */
        public double[] variances(int[] slots, Targets targets, int[] which) {
            Factorisation system = dense.factor(points(slots), null);
            double[] variances = new double[which.length];
            for (int from = 0; from < which.length; from += WIDTH) {
                dense.batch.take(which, from, which.length);
                dense.solve(system, targets);
                System.arraycopy(dense.batch.variances, 0, variances, from, dense.batch.count);
            }
            return variances;
        }

        /** The weights and variance at the last slot, from the chosen samples and the other slots. */
        public Weights weights(int[] slots) {
            int[] points = points(slots);
            int count = points.length - 1;
            assembler.setPoints(points, points.length);
            assembler.basis.centreOn(points, count);
            assembler.writeMatrix(matrix, 0);
            double[] weights;
            double variance;
            if (matrix.factor(count, assembler.pivotFloor(), null)) {
                weights = weightsOfLastColumn(count);
                variance = Math.max(0, assembler.batch.variances[0]);
            } else {
                Factorisation system = dense.factor(Arrays.copyOf(points, count), null);
                context.incidents().add(system.incidents(), 1);
                weights = dense.weights(system, samples.asTargets(), points[count]);
                variance = dense.batch.variances[0];
            }
            return new Weights(Arrays.copyOfRange(weights, chosen.length, count), variance);
        }

        /** A single target costs less as one more column of the matrix than in a panel of its own. */
        private double[] weightsOfLastColumn(int count) {
            Factorisation.fitMean(matrix, count + 1, fit);
            double[] weights = new double[count + 1 + fit.residuals.length];
            for (int i = 0; i < count; i++) {
                weights[i] = matrix.get(i, count);
            }
            for (int term = 0; term < fit.residuals.length; term++) {
                fit.residuals[term] = matrix.get(count, count + 1 + term);
            }
            assembler.batch.variances[0] = matrix.get(count, count);
            fit.apply(assembler.batch, 0);
            return Factorisation.backSubstitute(matrix, weights, fit.multipliers());
        }

        /** What measuring in the last of the slots adds to the chosen samples and the other slots. */
        public Gain gain(int[] slots) {
            int[] points = points(slots);
            int last = points[points.length - 1];
            int[] earlier = Arrays.copyOf(points, points.length - 1);
            double[] weights = dense.weights(dense.factor(earlier, null), samples.asTargets(), last);
            double[] duals = new double[weights.length + 1];
            for (int i = 0; i < weights.length; i++) {
                duals[i < earlier.length ? i : i + 1] = -weights[i];
            }
            duals[earlier.length] = 1;
            return new Gain(points, duals, dense.batch.variances[0] + samples.errorVariance(last));
        }

        /** Takes c^2 / v off the targets' variances: c is the covariance of their errors with the measurement's. */
        public void subtract(Gain gain, Targets targets, int[] which, double[] variances) {
            assembler.setPoints(gain.points, gain.points.length);
            assembler.basis.centreOn(gain.points, gain.points.length - 1);
            TargetBatch batch = assembler.batch;
            for (int from = 0; from < which.length && gain.variance > 0; from += WIDTH) {
                batch.take(which, from, which.length);
                assembler.writeTargets(targets);
                Arrays.fill(batch.predictions, 0);
                context.kernels().addWeighted(batch.panel, gain.duals.length, gain.duals, batch.predictions);
                for (int lane = 0; lane < batch.count; lane++) {
                    double covariance = batch.predictions[lane];
                    int target = which[from + lane];
                    variances[target] = Math.max(0, variances[target] - covariance * covariance / gain.variance);
                }
            }
        }

        private int[] points(int[] slots) {
            int[] points = Arrays.copyOf(chosen, chosen.length + slots.length);
            for (int i = 0; i < slots.length; i++) {
                points[chosen.length + i] = original.index().size() + slots[i];
            }
            return points;
        }
    }

    /** The error of one more measurement's estimate, as a sum over points and basis, and its variance. */
    public record Gain(int[] points, double[] duals, double variance) {}
}
