package org.gtkriging.internal.neighbourhood;

import java.io.Serializable;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.text.Numbers;

/**
 * The search neighbourhood: which samples enter the estimate at a target.
 *
 * @param count how many, for {@link Kind#NEAREST}; rounded down to an equal number from each sector
 * @param radius how far they may be along the surface; infinite for no limit
 * @param minimum the fewest that give an estimate
 * @param sectors 4 or 8 to take count / sectors from each sector; otherwise 1
 * @param large whether the smooth surface was chosen for a large survey, and so may leave out points that others screen
 * @param cell for such a survey, the side of a grid's cells; otherwise 0
 */
public record Neighbourhood(Kind kind, int count, double radius, int minimum, int sectors, boolean large, double cell)
        implements Serializable {
    public static final Neighbourhood AUTO = of(Kind.AUTO, 0);
    public static final Neighbourhood ALL = of(Kind.ALL, 0);
    public static final Neighbourhood SMOOTH = of(Kind.SMOOTH, 0);

    /** A round size, about three patches, up to which one system of all points costs little more than they do. */
    private static final int ALL_UP_TO = 400;

    /** From four dimensions on patches overlap too much to pay, so all points serve up to this round size. */
    private static final int ALL_UP_TO_IN_MANY_DIMENSIONS = 3000;

    /** Below this round size the fullest patches take only a second or two, however coarse or fine the cells. */
    private static final int LARGE_FROM = 5000;

    /** A generous round count, which both 4 and 8 sectors divide. */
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
        count = kind == Kind.NEAREST && sectors > 1 ? Math.max(1, count / sectors) * sectors : count;
    }

    /** One that takes no short cuts. */
    public Neighbourhood(Kind kind, int count, double radius, int minimum, int sectors) {
        this(kind, count, radius, minimum, sectors, false, 0);
    }

    /** What {@link Kind#AUTO} comes to where it {@linkplain #resolve resolved} to this, for so many points in all. */
    public Neighbourhood forSurveyOf(long points) {
        return new Neighbourhood(kind, count, radius, minimum, sectors, kind == Kind.SMOOTH && points >= LARGE_FROM, 0);
    }

    /** The same for a grid with cells of this side. */
    public Neighbourhood onGrid(double side) {
        return new Neighbourhood(kind, count, radius, minimum, sectors, large, side);
    }

    public static Neighbourhood nearest(int count) {
        return of(Kind.NEAREST, count);
    }

    private static Neighbourhood of(Kind kind, int count) {
        return new Neighbourhood(kind, count, Double.POSITIVE_INFINITY, 1, 1);
    }

    /** Whether it is, or can be, laid out in patches, as a local model needs. With all points, each patch has them all. */
    public boolean takesLocalModel(int points) {
        return points > minimum && (kind == Kind.SMOOTH || (kind == Kind.ALL && !hasRadius() && points <= ALL_UP_TO));
    }

    public boolean hasRadius() {
        return radius < Double.POSITIVE_INFINITY;
    }

    /** What this comes to for a problem: never {@link Kind#AUTO}. */
    public Neighbourhood resolve(KrigingProblem problem) {
        Frame frame = problem.index().frame();
        if (sectors > 1 && frame.dimensions() < 2) {
            throw new Refusal("invalid-setting.sectors-on-line");
        }
        if (kind == Kind.SMOOTH && (hasRadius() || sectors > 1)) {
            throw new Refusal("conflicting-settings.smooth-with-limits");
        }
        if (kind != Kind.AUTO) {
            return this;
        }
        boolean manyDimensions = frame.dimensions() > 3;
        if (sectors == 1 && problem.pointCount() <= (manyDimensions ? ALL_UP_TO_IN_MANY_DIMENSIONS : ALL_UP_TO)) {
            return new Neighbourhood(Kind.ALL, 0, radius, minimum, 1);
        }
        int enough = (int)
                Math.min(Integer.MAX_VALUE, (Math.max(DEFAULT_COUNT, minimum) + sectors - 1L) / sectors * sectors);
        return hasRadius() || sectors > 1 || manyDimensions
                ? new Neighbourhood(Kind.NEAREST, enough, radius, minimum, sectors)
                : new Neighbourhood(Kind.SMOOTH, 0, radius, minimum, 1);
    }

    /** The most points of one variable that a target gets. */
    public int limit() {
        return kind == Kind.NEAREST ? count : Integer.MAX_VALUE;
    }

    /** For people to read. */
    public String describe(Frame frame) {
        String points = switch (kind) {
            case AUTO -> "automatic";
            case ALL -> "all points";
            case NEAREST -> Numbers.count(count) + " nearest";
            case SMOOTH -> "smooth (overlapping systems, blended)";
        };
        return points
                + (sectors > 1 && kind == Kind.NEAREST ? " in " + sectors + " sectors" : "")
                + (hasRadius() ? " within " + frame.describe(radius) : "")
                + (minimum > 1 ? ", at least " + Numbers.count(minimum) : "");
    }
}
