package org.gtkriging.internal.search;

/** What becomes of samples at one position. */
public enum DuplicateRule {
    /** One sample with their mean value. */
    MEAN,
    /** The one from the earliest row. */
    FIRST,
    /** The one with the lowest value. */
    MIN,
    /** The one with the highest value. */
    MAX,
    /** A refusal. */
    ERROR
}
