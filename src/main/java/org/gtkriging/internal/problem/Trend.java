package org.gtkriging.internal.problem;

/** The polynomial in the coordinates that an unknown mean follows. */
public enum Trend {
    CONSTANT,
    LINEAR,
    QUADRATIC
}
