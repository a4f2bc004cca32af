package org.gtkriging.estimate;

import org.gtkriging.data.Estimates;

/** Weighted means of several systems' results at each target. */
final class Blend {
    private final Estimates sums;
    private final double[] totals;
    private final byte[] incidents;

    Blend(int size) {
        sums = new Estimates(new double[size], new double[size], new double[size]);
        totals = new double[size];
        incidents = new byte[size];
    }

    void add(int slot, double weight, Batch batch, int lane) {
        sums.predictions()[slot] += weight * batch.predictions[lane];
        sums.variances()[slot] += weight * batch.variances[lane];
        sums.lagranges()[slot] += weight * batch.lagranges[lane];
        totals[slot] += weight;
        incidents[slot] |= (byte) batch.incidents[lane];
    }

    /** The means, which are NaN where nothing was added. */
    Estimates finish(Incidents counts) {
        for (int slot = 0; slot < totals.length; slot++) {
            sums.predictions()[slot] /= totals[slot];
            sums.variances()[slot] /= totals[slot];
            sums.lagranges()[slot] /= totals[slot];
            counts.add(incidents[slot], 1);
        }
        return sums;
    }
}
