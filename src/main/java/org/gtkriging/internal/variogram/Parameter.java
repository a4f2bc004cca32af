package org.gtkriging.internal.variogram;

/** The numbers that describe a {@link Structure}. */
public enum Parameter {
    /** The factor in front: the partial sill, or an unbounded family's slope or scale. */
    SILL,
    RANGE,
    /** Matern's smoothness, or an exponent. */
    SHAPE,
    /** The direction of the longest range, in degrees clockwise from north. */
    AZIMUTH,
    /** The shortest horizontal range over the longest. */
    RATIO,
    /** The vertical range over the longest. */
    VERTICAL_RATIO;

    /** The value that changes nothing. */
    public double neutral() {
        return this == AZIMUTH ? 0 : 1;
    }

    boolean isAnisotropy() {
        return compareTo(AZIMUTH) >= 0;
    }
}
