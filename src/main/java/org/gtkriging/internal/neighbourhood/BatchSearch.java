package org.gtkriging.internal.neighbourhood;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.NeighbourSets;
import org.gtkriging.internal.system.TargetBatch;

/**
 * Finds the nearest points of one variable for a whole batch with one walk of the tree. If the k-th nearest point of
 * the batch's centre is r away, and no target is more than d from the centre, then points within r - 2d belong to
 * every target and none beyond r + 2d to any. Only the ring between is ranked, in all lanes at once.
 */
public final class BatchSearch {
    /** So many points can be factored in lanes whole. Like the limits below, a round number that only affects speed. */
    private static final int FEW = 40;

    /** A search that would find more than so many times the neighbours, as beside a cluster, gives up. */
    private static final int MOST_GATHERED = 6;

    private final KdTree tree;
    private final NeighbourSearch search;
    private final PanelMath kernels;
    private final int firstPoint;
    private final int limit;
    private final double radius;
    private final double[] centre;
    private final double[][] lanes;
    private final double[] bounds = new double[WIDTH];
    private double[][] ringPositions;
    private int[] ring = {};
    private double[] squares = {};
    private double[] least = {};
    private double spread;
    private double reach;
    private int found;

    /** How many points the search holds, if they include the ring; otherwise 0. */
    private int gathered;

    /** @param firstPoint the number that the variable's first sample has among the problem's points */
    public BatchSearch(SampleIndex index, int firstPoint, Neighbourhood neighbourhood, PanelMath kernels) {
        tree = index.tree();
        search = new NeighbourSearch(tree);
        this.kernels = kernels;
        this.firstPoint = firstPoint;
        limit = neighbourhood.limit();
        radius = index.frame().chord(neighbourhood.radius());
        centre = new double[tree.axes().length];
        lanes = new double[centre.length][WIDTH];
        ringPositions = new double[centre.length][0];
    }

    /** Searches around the centre of a batch's targets. */
    public void aim(Targets targets, TargetBatch batch) {
        double square = 0;
        double moved = 0;
        for (int axis = 0; axis < centre.length; axis++) {
            double[] column = targets.axes()[axis];
            double low = column[batch.targets[0]];
            double high = low;
            for (int lane = 0; lane < WIDTH; lane++) {
                double position = column[batch.targets[Math.min(lane, batch.count - 1)]];
                low = position < low ? position : low;
                high = position > high ? position : high;
                lanes[axis][lane] = position + tree.nudge(axis);
            }
            moved += ((low + high) / 2 - centre[axis]) * ((low + high) / 2 - centre[axis]);
            centre[axis] = (low + high) / 2;
            square += (high - low) * (high - low);
        }
        spread = Math.sqrt(square) / 2 + 4 * tree.nudge(0);
        // The reach grows by no more than the centre has moved, so one search may find the ring too.
        double enough = reach + Math.sqrt(moved) + 2.001 * spread;
        gathered = enough < Math.min(2 * reach, radius) && limit < tree.size() / MOST_GATHERED
                ? search.nearest(centre, MOST_GATHERED * limit, enough, 1, null)
                : 0;
        if (gathered >= limit && gathered < MOST_GATHERED * limit) {
            found = limit;
            reach = search.reach(limit);
            spread += 1e-14 * reach;
            gathered = reach + 2 * spread <= enough ? gathered : 0;
            return;
        }
        gathered = 0;
        found = search.nearest(centre, limit, radius + spread, 1, null);
        reach = found < limit ? Double.POSITIVE_INFINITY : search.reach();
        spread += 1e-14 * search.reach();
    }

    /** The middle of the batch last aimed at. */
    double[] centre() {
        return centre;
    }

    /** Its targets' positions as nudged, as {@code [axis][lane]}. */
    double[][] lanes() {
        return lanes;
    }

    /** How far they are from its middle, at most. */
    double spread() {
        return spread;
    }

    /** How far its middle's neighbours are, at most; infinite if they are fewer than wanted. */
    double reach() {
        return reach;
    }

    /** How many times too wide the batch is to gain from sharing a system; at most 1 if it does gain. */
    public double excessWidth() {
        // A target's own remainder is about 2 k d / r points, and costs their cube.
        double widest = found <= FEW ? 1.5 : 24.0 / found;
        return found == 0 ? 0 : spread / (widest * Math.min(reach, radius));
    }

    /** A batch costs about the same however full, so with fewer targets than this each is better solved alone. */
    public int fewestLanes() {
        return found <= FEW ? 7 : 3;
    }

    /** Adds the neighbours of the batch last aimed at. */
    public void select(int laneCount, NeighbourSets into) {
        int all = (1 << laneCount) - 1;
        if (gathered > 0) {
            found = gathered;
        } else if (reach < Double.POSITIVE_INFINITY) {
            found = search.within(centre, Math.min(reach + 2 * spread, radius + spread));
        }
        double inner = Math.min(reach - 2 * spread, radius - spread);
        double innerSquare = inner > 0 ? inner * inner : -1;
        reserve();
        double outerSquare =
                gathered > 0 ? NeighbourSearch.squaredBound(tree, reach + 2 * spread) : Double.POSITIVE_INFINITY;
        int innerCount = 0;
        int ringCount = 0;
        for (int i = 0; i < found; i++) {
            if (search.squaredDistance(i) < innerSquare) {
                into.add(firstPoint + search.point(i), all);
                innerCount++;
            } else if (search.squaredDistance(i) <= outerSquare) {
                ring[ringCount++] = search.point(i);
            }
        }
        for (int axis = 0; axis < centre.length; axis++) {
            for (int i = 0; i < ringCount; i++) {
                ringPositions[axis][i] = tree.axes()[axis][ring[i]];
            }
        }
        kernels.squaredDistances(ringPositions, ringCount, lanes, squares);
        setBounds(ringCount, limit - innerCount);
        for (int i = 0; i < ringCount; i++) {
            int bits = PanelMath.lanesWithin(squares, i, bounds) & all;
            if (bits != 0) {
                into.add(firstPoint + ring[i], bits);
            }
        }
    }

    /** Finds the squared distance up to which each lane takes points of the ring. */
    private void setBounds(int ringCount, int wanted) {
        Arrays.fill(bounds, NeighbourSearch.squaredBound(tree, radius));
        if (wanted < ringCount) {
            kernels.keepLeast(squares, ringCount, least, wanted);
            for (int lane = 0; lane < WIDTH; lane++) {
                bounds[lane] = Math.min(bounds[lane], least[(wanted - 1) * WIDTH + lane]);
            }
        }
    }

    private void reserve() {
        if (ring.length < found) {
            ring = new int[2 * found];
            ringPositions = new double[centre.length][ring.length];
            squares = new double[ring.length * WIDTH];
            least = new double[ring.length * WIDTH];
        }
    }
}
