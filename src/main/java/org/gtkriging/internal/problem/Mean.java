package org.gtkriging.internal.problem;

import org.jspecify.annotations.Nullable;

/**
 * What is assumed of the mean. External drifts come with the samples.
 *
 * @param known the mean for simple kriging, or null where it is estimated
 */
public record Mean(@Nullable Double known, Trend trend) {
    /** The unknown constant of ordinary kriging. */
    public static final Mean ORDINARY = new Mean(null, Trend.CONSTANT);
}
