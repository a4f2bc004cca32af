package org.gtkriging.internal.estimate;

import org.gtkriging.internal.data.Estimates;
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
        if (totals[slot] == 0) {
            means.set(slot, batch.predictions[lane], batch.variances[lane], batch.lagranges[lane]);
        } else {
            double share = weight / (totals[slot] + weight);
            means.predictions()[slot] += share * (batch.predictions[lane] - means.predictions()[slot]);
            means.variances()[slot] += share * (batch.variances[lane] - means.variances()[slot]);
            means.lagranges()[slot] += share * (batch.lagranges[lane] - means.lagranges()[slot]);
        }
        totals[slot] += weight;
        incidents[slot] |= (byte) batch.incidents[lane];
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
