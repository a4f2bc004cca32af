package org.gtkriging.internal.neighbourhood;

import org.gtkriging.internal.linalg.RowMath;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.Quickselect;

/**
 * Finds the nearest points of one position after another, each close to the last. Their distance is then nearly known
 * beforehand, so most points are ruled out without being ranked, and one walk of the tree serves several positions.
 * The results are those of a {@link NeighbourSearch}. Each thread needs its own.
 */
public final class NearestInTurn {
    /** The points within this many times the usual distance are ranked. Like the next, it only affects speed. */
    private static final double GUESS = 1.18;

    /** A walk of the tree gathers those within this many times that. */
    private static final double GATHERED = 2.4;

    private final KdTree tree;
    private final NeighbourSearch search;
    private final int count;
    private final double radius;
    private final double[] centre;
    private final double[] last;

    /** The points within {@code covered} of the centre, and their positions. */
    private int[] gathered = {};

    private double[][] positions;
    private int gatheredCount;
    private double covered = -1;

    private final double[][] target;
    private double[] squares = {};
    private int[] points;
    private double[] ranked;
    private double usual;

    /** For so many points within a straight distance. */
    public NearestInTurn(KdTree tree, int count, double radius) {
        this.tree = tree;
        this.count = count;
        this.radius = radius;
        search = new NeighbourSearch(tree);
        centre = new double[tree.axes().length];
        last = new double[centre.length];
        target = new double[centre.length][1];
        positions = new double[centre.length][0];
        points = new int[count];
        ranked = new double[count];
    }

    /** What the last search found, in no order, and after them some others. */
    public int[] points() {
        return points;
    }

    /** Returns how many it found. */
    public int find(double[] position) {
        double guess = Math.min(GUESS * usual, radius);
        boolean close = distance(position, last) < guess;
        System.arraycopy(position, 0, last, 0, last.length);
        int found = close && (distance(position, centre) + guess < covered || gather(position, guess))
                ? within(position, guess)
                : -1;
        if (found >= 0 && found < count && guess == radius) {
            return found;
        }
        if (found < count || found > 4 * count) {
            found = search.nearest(
                    position, count, found < 0 || found > count ? guess : Math.min(2 * guess, radius), 1, null);
            found = found < count && guess < radius ? search.nearest(position, count, radius, 1, null) : found;
            for (int i = 0; i < found; i++) {
                points[i] = search.point(i);
            }
            usual = found < count ? radius : search.reach();
            return found;
        }
        usual += (Math.sqrt(Quickselect.least(ranked, points, found, count)) - usual) / 4;
        return count;
    }

    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }
        return Math.sqrt(sum);
    }

    /** False if the points there are far denser than expected. */
    private boolean gather(double[] position, double guess) {
        System.arraycopy(position, 0, centre, 0, centre.length);
        int most = 32 * count;
        gatheredCount = search.nearest(centre, most, GATHERED * guess, 1, null);
        covered = gatheredCount < most ? GATHERED * guess - 8 * tree.nudge(0) : -1;
        if (gathered.length == 0) {
            gathered = new int[most];
            positions = new double[centre.length][most];
            squares = new double[most];
            points = new int[most + 1];
            ranked = new double[most + 1];
        }
        for (int i = 0; i < gatheredCount; i++) {
            gathered[i] = search.point(i);
        }
        for (int axis = 0; axis < centre.length; axis++) {
            for (int i = 0; i < gatheredCount; i++) {
                positions[axis][i] = tree.axes()[axis][gathered[i]];
            }
        }
        return guess < covered;
    }

    private int within(double[] position, double guess) {
        for (int axis = 0; axis < centre.length; axis++) {
            target[axis][0] = position[axis] + tree.nudge(axis);
        }
        RowMath.squaredDistances(target, 0, positions, squares, gatheredCount);
        double bound = NeighbourSearch.squaredBound(tree, guess);
        int found = 0;
        for (int i = 0; i < gatheredCount; i++) {
            points[found] = gathered[i];
            ranked[found] = squares[i];
            found += (int) (~Double.doubleToRawLongBits(bound - squares[i]) >>> 63);
        }
        return found;
    }
}
