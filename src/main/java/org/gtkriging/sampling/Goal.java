package org.gtkriging.sampling;

/** What the next measurement is for. */
public enum Goal {
    /** The place that is known least. */
    VARIANCE,
    /** The place with the largest expected improvement on the highest value. */
    MAXIMUM,
    /** The same for the lowest value. */
    MINIMUM
}
