package org.gtkriging.internal.data;

import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The Euclidean coordinate system that the engine measures distances in.
 *
 * <p>In a flat frame they are east, north, height and then any others. In a curved frame they are geocentric metres,
 * moved and turned so that the origin is on the ellipsoid at the data's centre and the axes are east, north and up
 * there; a measured height is a fourth axis. Straight distances in a curved frame are chords.
 *
 * @param dimensions how many coordinates the user gave: 2 for longitude/latitude
 * @param unit what distances count
 * @param radius the Earth's mean radius of curvature at the origin in metres, or 0 in a flat frame
 * @param latitude of the origin in radians, in a curved frame
 * @param global whether the data spreads over more than a hemisphere, so that it has no common north
 * @param barriers across which samples do not inform each other, or null
 */
public record Frame(
        int dimensions,
        Length.Unit unit,
        double radius,
        double latitude,
        boolean global,
        @Nullable Barriers barriers) {
    public static Frame flat(int dimensions, Length.Unit unit) {
        return new Frame(dimensions, unit, 0, 0, false, null);
    }

    public static Frame curved(int dimensions, double radius, double latitude, boolean global) {
        return new Frame(dimensions, Length.Unit.METRES, radius, latitude, global, null);
    }

    public Frame with(@Nullable Barriers others) {
        return new Frame(dimensions, unit, radius, latitude, global, others);
    }

    public boolean isCurved() {
        return radius > 0;
    }

    public int axisCount() {
        return isCurved() ? dimensions + 1 : dimensions;
    }

    /** Whether an azimuth means anything. */
    public boolean hasNorth() {
        return dimensions >= 2 && !global;
    }

    /** The axis of the user's third coordinate, or -1. */
    public int verticalAxis() {
        if (dimensions < 3) {
            return -1;
        }
        return isCurved() ? 3 : 2;
    }

    /** The axes that the data extends along: all but the Earth's curvature, which only global data needs. */
    public int[] spanningAxes() {
        int[] axes = new int[global ? axisCount() : dimensions];
        for (int i = 0; i < axes.length; i++) {
            axes[i] = isCurved() && !global && i >= 2 ? i + 1 : i;
        }
        return axes;
    }

    /** The straight distance between positions that lie {@code arc} apart along the surface. */
    public double chord(double arc) {
        // From half way round on, chords keep growing, so that the ellipsoid's longest diameter is covered.
        if (!isCurved() || arc >= Math.PI * radius) {
            return arc;
        }
        return 2 * radius * Math.sin(arc / (2 * radius));
    }

    /** The distance along the surface between positions that lie {@code chord} apart. */
    public double arc(double chord) {
        return isCurved() ? 2 * radius * Math.asin(Math.min(1, chord / (2 * radius))) : chord;
    }

    /** A distance with its unit, for people to read. */
    public String describe(double distance) {
        return switch (unit) {
            case BARE -> Numbers.brief(distance);
            case DEGREES -> Numbers.brief(distance) + " deg";
            case METRES -> distance >= 10_000 ? Numbers.brief(distance / 1000) + " km" : Numbers.brief(distance) + " m";
        };
    }
}
