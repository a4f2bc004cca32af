package org.gtkriging.estimate;

import java.io.Serializable;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;

/**
 * Which points an estimate uses.
 *
 * @param count how many, for {@link Kind#NEAREST}
 * @param radius how far they may be along the surface; infinite for no limit
 * @param minimum the fewest that give an estimate
 * @param sectors 4 or 8 to take count / sectors from each sector; otherwise 1
 */
public record Neighbourhood(Kind kind, int count, double radius, int minimum, int sectors) implements Serializable {
    public static final Neighbourhood AUTO = of(Kind.AUTO, 0);
    public static final Neighbourhood ALL = of(Kind.ALL, 0);
    public static final Neighbourhood SMOOTH = of(Kind.SMOOTH, 0);

    /** Up to here one system of all points costs little more than the blended ones. */
    private static final int ALL_UP_TO = 400;

    /** In four dimensions and more, patches overlap too much to pay. */
    private static final int ALL_UP_TO_IN_MANY_DIMENSIONS = 3000;

    private static final int DEFAULT_COUNT = 64;

    /** The ways to choose points. */
    public enum Kind {
        AUTO,
        ALL,
        NEAREST,
        SMOOTH
    }

    public Neighbourhood {
        sectors = Math.max(1, sectors);
    }

    public static Neighbourhood nearest(int count) {
        return of(Kind.NEAREST, count);
    }

    private static Neighbourhood of(Kind kind, int count) {
        return new Neighbourhood(kind, count, Double.POSITIVE_INFINITY, 1, 1);
    }

    public boolean hasRadius() {
        return radius < Double.POSITIVE_INFINITY;
    }

    /** What this comes to for a problem: never {@link Kind#AUTO}. */
    public Neighbourhood resolve(Problem problem) {
        Frame frame = problem.index().frame();
        if (sectors > 1 && frame.dimensions() < 2) {
            throw new Refusal("Sectors need two coordinates, and the points have one. Leave the sectors out.");
        }
        if (kind == Kind.SMOOTH && (hasRadius() || sectors > 1)) {
            throw new Refusal("A smooth neighbourhood chooses its own points, so it takes neither a radius nor"
                    + " sectors. Give a number of neighbours with them.");
        }
        if (kind != Kind.AUTO) {
            return this;
        }
        boolean manyDimensions = frame.dimensions() > 3;
        if (sectors == 1 && problem.pointCount() <= (manyDimensions ? ALL_UP_TO_IN_MANY_DIMENSIONS : ALL_UP_TO)) {
            return new Neighbourhood(Kind.ALL, 0, radius, minimum, 1);
        }
        return hasRadius() || sectors > 1 || manyDimensions
                ? new Neighbourhood(Kind.NEAREST, Math.max(DEFAULT_COUNT, minimum), radius, minimum, sectors)
                : new Neighbourhood(Kind.SMOOTH, 0, radius, minimum, 1);
    }

    /** The most points of one variable that a target gets. */
    int limit() {
        return kind == Kind.NEAREST ? count : Integer.MAX_VALUE;
    }

    /** For people to read. */
    public String describe(Frame frame) {
        String points = switch (kind) {
            case AUTO -> "automatic";
            case ALL -> "all points";
            case NEAREST -> Numbers.count(count) + " nearest";
            case SMOOTH -> "smooth (overlapping systems of " + Patches.POINTS + " points or more, blended)";
        };
        return points
                + (sectors > 1 && kind == Kind.NEAREST ? " in " + sectors + " sectors" : "")
                + (hasRadius() ? " within " + frame.describe(radius) : "")
                + (minimum > 1 ? ", at least " + Numbers.count(minimum) : "");
    }
}
