package org.gtkriging.internal.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.distribution.BoundedNormal;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.system.AugmentedSystem;
import org.gtkriging.internal.system.SolverFallbacks;

/**
 * Sequential Gaussian simulation of the kriging error. Along a {@link SimulationPath}, each target is kriged from the
 * samples, whose error is 0, and from earlier targets, and gets a random share of the variance that remains. Added to
 * the prediction, that honours the points and has the kriged map as its mean, for every kind of kriging.
 *
 * <p>The covariance is exact for up to 500 points and targets together; beyond that each target is conditioned on its
 * neighbours (Vecchia's approximation). All realisations share the weights, and each has its own stream of random
 * numbers, so a realisation depends on the seed and its number, not on the count or the threads.
 */
public final class SequentialSimulation {
    // Round sizes that trade time for precision; SequentialSimulationTest checks the variogram that they give.
    private static final int EXACT_UP_TO = 500;

    /** The first steps set the long distances, and are few, so they get four times the neighbours. */
    private static final int COARSE_STEPS = 4096;

    private static final int SAMPLES = 12;
    private static final int EARLIER_TARGETS = 24;
    private static final int STEPS_A_PIECE = 512;
    private static final int PIECES_A_ROUND = 32;

    private final Targets targets;
    private final SimulationPath path;
    private final AugmentedSystem augmented;
    private final boolean exact;

    /** A target's error is the weighted sum of earlier targets' errors, plus noise. */
    private record Step(int target, int[] earlier, double[] weights, double deviation) {}

    private SequentialSimulation(
            KrigingProblem problem, Targets targets, int[] uncertain, SolverFallbacks incidents, Workers workers) {
        this.targets = targets;
        path = new SimulationPath(problem, targets, uncertain, workers);
        augmented = new AugmentedSystem(problem, path.length(), 0, incidents, workers);
        for (int slot = 0; slot < path.length(); slot++) {
            augmented.fill(slot, targets, path.targetOf(slot));
        }
        exact = problem.pointCount() + path.length() <= EXACT_UP_TO;
    }

    /**
     * Simulates at all targets at once.
     *
     * @param targets points, not blocks
     * @param kriged the targets' estimates, to whose variances the errors are scaled
     * @param stationary the variances that the problem's one variogram gives there
     */
    public static Realisations simulate(
            KrigingProblem problem,
            Targets targets,
            Estimates kriged,
            double[] stationary,
            int count,
            long seed,
            SolverFallbacks incidents,
            Workers workers) {
        requireMemory(targets.size(), count);
        int[] uncertain =
                IntStream.range(0, kriged.size()).filter(i -> stationary[i] > 0).toArray();
        SequentialSimulation simulation = new SequentialSimulation(problem, targets, uncertain, incidents, workers);
        float[][] errors = new float[count][targets.size()];
        SplittableRandom seeds = new SplittableRandom(seed);
        SplittableRandom[] streams = new SplittableRandom[count];
        Arrays.setAll(streams, realisation -> seeds.split());
        for (int first = 0; first < uncertain.length; first += STEPS_A_PIECE * PIECES_A_ROUND) {
            workers.report("Simulating", first / (double) uncertain.length);
            Step[] steps = simulation.round(first, workers);
            workers.forEach(count, realisation -> walk(steps, streams[realisation], errors[realisation]));
        }
        for (int target : uncertain) {
            double scale = Math.sqrt(kriged.variances()[target] / stationary[target]);
            BoundedNormal bounded = BoundedNormal.of(kriged, target);
            for (float[] realisation : errors) {
                realisation[target] = (float)
                        (bounded == null
                                ? scale * realisation[target]
                                : bounded.atScore(realisation[target] / Math.sqrt(stationary[target]))
                                        - kriged.predictions()[target]);
            }
        }
        return new Realisations(kriged.predictions(), errors);
    }

    /** Refuses a simulation that the heap cannot hold, before its targets are laid out. */
    public static void requireMemory(long targets, int count) {
        double bytes = targets * (4.0 * count + 140);
        if (bytes > 0.8 * Runtime.getRuntime().maxMemory()) {
            throw new Refusal("too-large.simulation-heap", count, targets, (long) (bytes / 0.8) >> 20);
        }
    }

    private Step[] round(int first, Workers workers) {
        Step[] steps = new Step[Math.min(STEPS_A_PIECE * PIECES_A_ROUND, path.length() - first)];
        workers.forEach((steps.length + STEPS_A_PIECE - 1) / STEPS_A_PIECE, piece -> {
            AugmentedSystem.Solver solver = augmented.solver();
            NeighbourSearch search = path.search();
            for (int i = piece * STEPS_A_PIECE; i < Math.min(steps.length, (piece + 1) * STEPS_A_PIECE); i++) {
                steps[i] = step(first + i, solver, search);
            }
        });
        return steps;
    }

    private Step step(int number, AugmentedSystem.Solver solver, NeighbourSearch search) {
        int slot = path.slotAt(number);
        int target = path.targetOf(slot);
        if (path.twinOf(slot) != slot) {
            return new Step(target, new int[] {path.targetOf(path.twinOf(slot))}, new double[] {1}, 0);
        }
        int factor = exact ? EXACT_UP_TO : number < COARSE_STEPS ? 4 : 1;
        solver.chooseSamples(Columns.row(targets.axes(), target, new double[targets.axes().length]), factor * SAMPLES);
        int[] earlier = path.earlier(search, slot, factor * EARLIER_TARGETS);
        int[] slots = Arrays.copyOf(earlier, earlier.length + 1);
        slots[earlier.length] = slot;
        AugmentedSystem.Weights weights = solver.weights(slots);
        Arrays.setAll(earlier, i -> path.targetOf(earlier[i]));
        return new Step(target, earlier, weights.slotWeights(), Math.sqrt(weights.variance()));
    }

    private static void walk(Step[] steps, SplittableRandom random, float[] errors) {
        for (Step step : steps) {
            double error = step.deviation() * random.nextGaussian();
            for (int i = 0; i < step.earlier().length; i++) {
                error += step.weights()[i] * errors[step.earlier()[i]];
            }
            errors[step.target()] = (float) error;
        }
    }
}
