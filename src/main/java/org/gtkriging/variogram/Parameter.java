package org.gtkriging.variogram;

/** The numbers that describe a {@link Structure}. */
public enum Parameter {
    /** The factor in front: the partial sill, or an unbounded family's slope or scale. */
    SILL(1),
    RANGE(1),
    /** Matern's smoothness, or an exponent. */
    SHAPE(1),
    /** The direction of the longest range, in degrees clockwise from north. */
    AZIMUTH(0),
    /** The shortest horizontal range over the longest. */
    RATIO(1),
    /** The vertical range over the longest. */
    VERTICAL_RATIO(1);

    private final double neutral;

    Parameter(double neutral) {
        this.neutral = neutral;
    }

    /** The value that changes nothing. */
    public double neutral() {
        return neutral;
    }

    public boolean isAnisotropy() {
        return compareTo(AZIMUTH) >= 0;
    }
}
