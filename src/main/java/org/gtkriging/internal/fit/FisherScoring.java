package org.gtkriging.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.likelihood.Objective;
import org.gtkriging.internal.likelihood.Objective.Terms;
import org.gtkriging.internal.likelihood.SharedStructure;
import org.gtkriging.internal.linalg.SmallCholesky;

/**
 * Minimises an {@link Objective} within bounds by Fisher scoring with Levenberg and Marquardt's damping; for least
 * squares that is their own method.
 *
 * <p>With z a term's standardised error and l its log variance, the gradient is the sum of dl + 2 z dz, and the
 * curvature is taken as the sum of 2 (dz + z dl / 2)^2 + (1 + z^2) dl^2 / 2, whose expectation is twice the Fisher
 * information. The derivatives are forward differences, so any family and any held parameter need no code here.
 */
final class FisherScoring {
    // Usual round values for the finite difference, the step and the damping, in coordinates without units.
    private static final double DIFFERENCE = 1e-3;
    private static final double LONGEST_STEP = 1.5;
    private static final double LEAST_DAMPING = 1e-7;
    private static final double MOST_DAMPING = 1e4;

    private final Objective objective;
    private final FreeParameters parameters;
    private final boolean withPriors;
    private final int size;
    private final double[] gradient;
    private final double[][] curvature;
    private double[] x;
    private Terms terms;
    private double damping = 1e-4;

    /**
     * Where a search ended.
     *
     * @param cost the deviance plus the priors' penalty; infinite if not even the start could be solved
     */
    record Result(List<SharedStructure> model, Terms terms, double cost, boolean converged) {}

    private FisherScoring(Objective objective, FreeParameters parameters, boolean withPriors) {
        this.objective = objective;
        this.parameters = parameters;
        this.withPriors = withPriors;
        size = parameters.size();
        gradient = new double[size];
        curvature = new double[size][size];
        x = parameters.start();
        terms = evaluate(x);
    }

    static Result minimise(Objective objective, FreeParameters parameters, boolean withPriors, int mostSteps) {
        FisherScoring scoring = new FisherScoring(objective, parameters, withPriors);
        boolean moving = parameters.size() > 0 && Double.isFinite(scoring.terms.deviance());
        for (int step = 0; moving && step < mostSteps; step++) {
            scoring.linearise();
            moving = scoring.step();
        }
        double cost = scoring.cost(scoring.x, scoring.terms);
        return new Result(parameters.decode(scoring.x), scoring.terms, cost, !moving);
    }

    private Terms evaluate(double[] point) {
        return objective.evaluate(List.of(parameters.decode(point))).get(0);
    }

    private double cost(double[] point, Terms found) {
        double cost = found.deviance();
        for (int i = 0; i < size; i++) {
            cost += precision(i) * Math.pow(point[i] - parameters.range(i).priorMean(), 2);
        }
        return cost;
    }

    private double precision(int i) {
        return withPriors ? Math.pow(parameters.range(i).priorDeviation(), -2) : 0;
    }

    private void linearise() {
        double[] differences = new double[size];
        List<List<SharedStructure>> moved = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            double difference = DIFFERENCE * parameters.unit(i, x[i]);
            differences[i] = x[i] + difference > parameters.range(i).high() ? -difference : difference;
            double[] point = x.clone();
            point[i] += differences[i];
            moved.add(parameters.decode(point));
        }
        List<Terms> found = objective.evaluate(moved);
        double[][] slopes = new double[size][2 * terms.errors().length];
        for (int i = 0; i < size; i++) {
            // A neighbour that cannot be solved tells nothing, and its coordinate rests for this step.
            gradient[i] =
                    Double.isFinite(found.get(i).deviance()) ? slopes(found.get(i), differences[i], slopes[i]) : 0;
            gradient[i] += 2 * precision(i) * (x[i] - parameters.range(i).priorMean());
            for (int j = 0; j <= i; j++) {
                curvature[i][j] = Columns.dot(slopes[i], slopes[j]);
                curvature[j][i] = curvature[i][j];
            }
            curvature[i][i] += 2 * precision(i);
        }
    }

    /** Writes the numbers whose products add up to the curvature, and returns the gradient. */
    private double slopes(Terms moved, double difference, double[] into) {
        double sum = 0;
        for (int t = 0; t < terms.errors().length; t++) {
            double z = terms.errors()[t];
            double dz = (moved.errors()[t] - z) / difference;
            double dl = (moved.logVariances()[t] - terms.logVariances()[t]) / difference;
            into[2 * t] = Math.sqrt(2) * (dz + z * dl / 2);
            into[2 * t + 1] = Math.sqrt((1 + z * z) / 2) * dl;
            sum += dl + 2 * z * dz;
        }
        return sum;
    }

    /** Moves downhill, and returns whether another step is worth taking. */
    private boolean step() {
        double before = cost(x, terms);
        for (; damping <= MOST_DAMPING; damping = Math.max(1e-3, 8 * damping)) {
            double[] step = boundedStep();
            double[] point = new double[size];
            double promised = 0;
            for (int i = 0; i < size; i++) {
                FreeParameters.Range range = parameters.range(i);
                point[i] = Math.max(range.low(), Math.min(range.high(), x[i] + step[i]));
                promised -= step[i] * (gradient[i] + Columns.dot(curvature[i], step) / 2);
            }
            Terms found = evaluate(point);
            double gained = before - cost(point, found);
            if (gained > 0) {
                x = point;
                terms = found;
                damping = gained < promised / 4 ? Math.max(1e-3, 4 * damping) : Math.max(LEAST_DAMPING, damping / 8);
                return Math.max(gained, promised) > objective.tolerance();
            }
            if (promised >= 0 && promised <= objective.tolerance()) {
                break;
            }
        }
        return false;
    }

    /** Walks towards the damped quadratic's minimum, pinning each coordinate that meets its bound on the way. */
    private double[] boundedStep() {
        double[] step = new double[size];
        boolean[] pinned = new boolean[size];
        for (int i = 0; i < size; i++) {
            pinned[i] = !(curvature[i][i] > 0) || limit(i, -gradient[i]) == 0;
        }
        while (true) {
            int[] free = IntStream.range(0, size).filter(i -> !pinned[i]).toArray();
            double[] change = newtonChange(free, step);
            double share = 1;
            int blocked = -1;
            for (int k = 0; k < free.length; k++) {
                double room = (limit(free[k], change[k]) - step[free[k]]) / change[k];
                if (change[k] != 0 && room < share) {
                    share = room;
                    blocked = free[k];
                }
            }
            for (int k = 0; k < free.length; k++) {
                step[free[k]] += share * change[k];
            }
            if (blocked < 0) {
                return step;
            }
            pinned[blocked] = true;
        }
    }

    /** The longest step allowed along a coordinate, in the direction of a sign. */
    private double limit(int i, double sign) {
        double longest = parameters.isLinear(i) ? Double.POSITIVE_INFINITY : LONGEST_STEP;
        FreeParameters.Range range = parameters.range(i);
        return sign < 0 ? Math.max(-longest, range.low() - x[i]) : Math.min(longest, range.high() - x[i]);
    }

    private double[] newtonChange(int[] free, double[] step) {
        double[][] system = new double[free.length + 1][free.length];
        for (int k = 0; k < free.length; k++) {
            double[] row = curvature[free[k]];
            Arrays.setAll(system[k], j -> row[free[j]]);
            double added = damping * row[free[k]];
            system[k][k] += added;
            system[free.length][k] = -gradient[free[k]] - Columns.dot(row, step) - added * step[free[k]];
        }
        return SmallCholesky.solve(system);
    }
}
