package org.gtkriging.estimate;

/** The polynomial in the coordinates that an unknown mean follows. */
public enum Trend {
    CONSTANT,
    LINEAR,
    QUADRATIC
}
