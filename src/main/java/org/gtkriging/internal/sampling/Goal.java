package org.gtkriging.internal.sampling;

import org.gtkriging.internal.distribution.Normal;

/** The criterion by which the next position to measure is chosen. */
public enum Goal {
    /** The position with the largest variance. */
    VARIANCE,
    /** The largest expected improvement on the highest value so far. */
    MAXIMUM,
    /** The largest expected improvement on the lowest value so far. */
    MINIMUM;

    /** 1 where higher values are better, and -1 where lower ones are. */
    double sign() {
        return this == MINIMUM ? -1 : 1;
    }

    /**
     * A number that grows with a candidate's worth: its variance, or the logarithm of its expected improvement
     * s (z cdf(z) + density(z)), where z is its lead on the best in standard deviations s (Jones et al. 1998,
     * doi:10.1023/A:1008306431147). The logarithm still ranks candidates whose improvement underflows.
     */
    double score(double prediction, double variance, double best) {
        if (this == VARIANCE) {
            return variance;
        }
        double deviation = Math.sqrt(variance);
        double lead = sign() * (prediction - best);
        if (deviation == 0) {
            return lead > 0 ? Math.log(lead) : -Double.MAX_VALUE;
        }
        double z = lead / deviation;
        double logarithm = z > -5
                ? Math.log(z * Normal.cdf(z) + Normal.density(z))
                : -z * z / 2 - Math.log(Math.sqrt(2 * Math.PI) * (z * z + 3));
        return Math.max(-Double.MAX_VALUE, Math.log(deviation) + logarithm);
    }
}
