package org.gtkriging.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Workers;
import org.gtkriging.estimate.Extension;
import org.gtkriging.estimate.Incidents;
import org.gtkriging.estimate.Problem;
import org.gtkriging.search.NeighbourSearch;

/**
 * Sequential Gaussian simulation of the kriging error. Along a {@link Route}, each target is kriged from the samples,
 * whose error is 0, and from earlier targets, and gets a random share of the variance that remains. Added to the
 * prediction, that honours the points and has the kriged map as its mean, for every kind of kriging.
 *
 * <p>The covariance is exact for up to 500 points and targets together; beyond that each target is conditioned on
 * its neighbours (Vecchia's approximation). All realisations share the weights, and each has its own stream of random
 * numbers, so a realisation depends on the seed and its number, not on the count or the threads.
 */
public final class Simulator {
    private static final int EXACT_UP_TO = 500;

    /** The first steps set the long distances, and are few, so they get four times the neighbours. */
    private static final int COARSE_STEPS = 4096;

    private static final int SAMPLES = 12;
    private static final int EARLIER_TARGETS = 24;
    private static final int STEPS_A_PIECE = 512;
    private static final int PIECES_A_ROUND = 32;

    private final Targets targets;
    private final Route route;
    private final Extension extension;
    private final boolean exact;

    /** A target's error is the weighted sum of earlier targets' errors, plus noise. */
    private record Step(int target, int[] earlier, double[] weights, double deviation) {}

    private Simulator(Problem problem, Targets targets, int[] uncertain, Incidents incidents, Workers workers) {
        this.targets = targets;
        route = new Route(problem, targets, uncertain, workers);
        extension = new Extension(problem, route.length(), 0, incidents, workers);
        for (int place = 0; place < route.length(); place++) {
            extension.fill(place, targets, route.targetOf(place));
        }
        exact = problem.pointCount() + route.length() <= EXACT_UP_TO;
    }

    /**
     * Simulates at all targets at once.
     *
     * @param targets points, not blocks
     * @param kriged the targets' estimates from this problem, with the kriging variance
     */
    public static Realisations simulate(
            Problem problem,
            Targets targets,
            Estimates kriged,
            int count,
            long seed,
            Incidents incidents,
            Workers workers) {
        requireMemory(targets.size(), count);
        int[] uncertain = IntStream.range(0, kriged.size())
                .filter(i -> kriged.variances()[i] > 0)
                .toArray();
        Simulator simulator = new Simulator(problem, targets, uncertain, incidents, workers);
        float[][] errors = new float[count][targets.size()];
        SplittableRandom seeds = new SplittableRandom(seed);
        SplittableRandom[] streams = new SplittableRandom[count];
        Arrays.setAll(streams, realisation -> seeds.split());
        for (int first = 0; first < uncertain.length; first += STEPS_A_PIECE * PIECES_A_ROUND) {
            workers.report("Simulating", first / (double) uncertain.length);
            Step[] steps = simulator.round(first, workers);
            workers.forEach(count, realisation -> walk(steps, streams[realisation], errors[realisation]));
        }
        return new Realisations(kriged.predictions(), errors);
    }

    /** Refuses a simulation that the heap cannot hold, before its targets are laid out. */
    public static void requireMemory(long targets, int count) {
        double bytes = targets * (4.0 * count + 140);
        if (bytes > 0.8 * Runtime.getRuntime().maxMemory()) {
            throw new Refusal("Simulating " + Numbers.count(count, "realisation") + " of "
                    + Numbers.count(targets, "place")
                    + " needs about " + Numbers.count((long) (bytes / 0.8) >> 20) + " MB, more than the heap has."
                    + " Ask for fewer cells or realisations, or give Java more memory with -Xmx.");
        }
    }

    private Step[] round(int first, Workers workers) {
        Step[] steps = new Step[Math.min(STEPS_A_PIECE * PIECES_A_ROUND, route.length() - first)];
        workers.forEach((steps.length + STEPS_A_PIECE - 1) / STEPS_A_PIECE, piece -> {
            Extension.Solver solver = extension.solver();
            NeighbourSearch search = route.search();
            for (int i = piece * STEPS_A_PIECE; i < Math.min(steps.length, (piece + 1) * STEPS_A_PIECE); i++) {
                steps[i] = step(first + i, solver, search);
            }
        });
        return steps;
    }

    private Step step(int number, Extension.Solver solver, NeighbourSearch search) {
        int place = route.placeAt(number);
        int target = route.targetOf(place);
        if (route.twinOf(place) != place) {
            return new Step(target, new int[] {route.targetOf(route.twinOf(place))}, new double[] {1}, 0);
        }
        int factor = exact ? EXACT_UP_TO : number < COARSE_STEPS ? 4 : 1;
        solver.chooseSamples(Columns.row(targets.axes(), target, new double[targets.axes().length]), factor * SAMPLES);
        int[] earlier = route.earlier(search, place, factor * EARLIER_TARGETS);
        int[] slots = Arrays.copyOf(earlier, earlier.length + 1);
        slots[earlier.length] = place;
        Extension.Weights weights = solver.weights(slots);
        Arrays.setAll(earlier, i -> route.targetOf(earlier[i]));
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
