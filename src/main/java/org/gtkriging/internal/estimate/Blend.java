package org.gtkriging.internal.estimate;

import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.system.DenseSolver;
import org.gtkriging.internal.system.Factorisation;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.system.TargetBatch;

/** Weighted means of several systems' results at each target. Running means keep equal results exactly equal. */
final class Blend {
    private final Estimates means;
    private final double[] totals;
    private final byte[] incidents;

    Blend(int size) {
        means = Estimates.missing(size);
        totals = new double[size];
        incidents = new byte[size];
    }

    void add(int slot, double weight, TargetBatch batch, int lane) {
        add(slot, weight, batch.predictions[lane], batch.variances[lane], batch.lagranges[lane], batch.incidents[lane]);
    }

    void add(int slot, double weight, double prediction, double variance, double lagrange, int kinds) {
        if (totals[slot] == 0) {
            means.set(slot, prediction, variance, lagrange);
        } else {
            double share = weight / (totals[slot] + weight);
            means.predictions()[slot] += share * (prediction - means.predictions()[slot]);
            means.variances()[slot] += share * (variance - means.variances()[slot]);
            means.lagranges()[slot] += share * (lagrange - means.lagranges()[slot]);
        }
        totals[slot] += weight;
        incidents[slot] |= (byte) kinds;
    }

    /** Adds a system's estimates at some targets, which are also their slots. */
    void add(DenseSolver solver, Factorisation system, Targets targets, int[] reached, double[] weights) {
        solver.solveAll(system, targets, reached, from -> {
            for (int lane = 0; lane < solver.batch.count; lane++) {
                add(reached[from + lane], weights[from + lane], solver.batch, lane);
            }
        });
    }

    double prediction(int slot) {
        return means.predictions()[slot];
    }

    /** Bits of {@link SolverFallbacks.Kind}. */
    int incidents(int slot) {
        return incidents[slot];
    }

    /** The means, which are NaN where nothing was added. */
    Estimates finish(SolverFallbacks counts) {
        for (byte kinds : incidents) {
            counts.add(kinds, 1);
        }
        return means;
    }
}
