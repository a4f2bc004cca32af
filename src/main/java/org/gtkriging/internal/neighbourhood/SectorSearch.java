package org.gtkriging.internal.neighbourhood;

import java.util.Arrays;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.search.Sector;
import org.gtkriging.internal.system.NeighbourSets;
import org.gtkriging.internal.system.TargetBatch;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest points in each sector for a whole batch with one walk of the tree. The points around the batch are
 * sorted by their distance from its middle, so each target meets them nearly in its own order, and can stop early. A
 * target whose sectors they do not fill gets a search of its own. Each thread needs its own.
 */
public final class SectorSearch {
    /** Evenly scattered points fill every sector within this many times the distance of as many nearest. It only affects speed. */
    private static final double WIDENING = 1.7;

    private final KdTree tree;
    private final Frame frame;
    private final NeighbourSearch search;
    private final NeighbourSelector alone;
    private final int sectors;
    private final int each;
    private final double radius;
    private final boolean shared;
    private final double[] place;

    /** The candidates, nearest to the middle first, with that distance and the lanes that take them. */
    private int[] candidates = {};

    private double[] distances = {};
    private int[] users = {};

    /** One target's nearest candidates so far, in order within each sector, as {@code [sector * each + rank]}. */
    private int[] kept = {};

    private double[] squares = {};
    private final int[] counts;

    public SectorSearch(SampleIndex index, Neighbourhood neighbourhood, NeighbourSelector alone) {
        tree = index.tree();
        frame = index.frame();
        search = new NeighbourSearch(tree);
        this.alone = alone;
        sectors = neighbourhood.sectors();
        each = Math.max(1, neighbourhood.limit() / sectors);
        radius = frame.chord(neighbourhood.radius());
        shared = alone.hasOneVariable() && neighbourhood.minimum() <= neighbourhood.limit();
        place = new double[tree.axes().length];
        counts = new int[sectors];
    }

    /** Adds the neighbours of a batch, at which {@code aimed} was last aimed. */
    public void select(Targets targets, TargetBatch batch, BatchSearch aimed, NeighbourSets into) {
        double sure = Math.min(WIDENING * aimed.reach(), radius);
        int found =
                shared && aimed.reach() < Double.POSITIVE_INFINITY ? gather(aimed.centre(), sure + aimed.spread()) : 0;
        int unfilled = 0;
        for (int lane = 0; lane < batch.count; lane++) {
            Columns.row(targets.axes(), batch.targets[lane], place);
            if (found > 0 && fill(found, sure, aimed.spread())) {
                for (int slot = 0; slot < sectors * each; slot++) {
                    users[kept[slot]] |= 1 << lane;
                }
            } else {
                unfilled |= 1 << lane;
            }
        }
        for (int i = 0; i < found; i++) {
            if (users[i] != 0) {
                into.add(candidates[i], users[i]);
            }
        }
        for (; unfilled != 0; unfilled &= unfilled - 1) {
            int lane = Integer.numberOfTrailingZeros(unfilled);
            into.merge(
                    alone.around(Columns.row(targets.axes(), batch.targets[lane], place), NeighbourSelector.NONE),
                    lane);
        }
    }

    /** Returns how many candidates there are; 0 if so many, as beside a cluster, that sorting them would not pay. */
    private int gather(double[] centre, double reach) {
        int most = (int) Math.min(tree.size() + 1L, 16L * sectors * each);
        int found = search.nearest(centre, most, reach, 1, null);
        if (found == most) {
            return 0;
        }
        if (candidates.length == 0) {
            candidates = new int[most];
            distances = new double[most];
            users = new int[most];
            kept = new int[sectors * each];
            squares = new double[kept.length];
        }
        long[] keys = new long[found];
        for (int i = 0; i < found; i++) {
            // Rounded down to make room for the index, which keeps each distance a lower bound.
            keys[i] = Double.doubleToRawLongBits(search.squaredDistance(i)) >>> 32 << 32 | i;
        }
        Arrays.sort(keys);
        for (int i = 0; i < found; i++) {
            candidates[i] = search.point((int) keys[i]);
            distances[i] = Math.sqrt(Double.longBitsToDouble(keys[i] >>> 32 << 32));
            users[i] = 0;
        }
        return found;
    }

    /** Whether the candidates fill all the sectors of the current place, within the distance up to which none is missing. */
    private boolean fill(int found, double sure, double spread) {
        double[][] compass = frame.isCurved() ? Sector.compass(frame, place) : null;
        double[] nudged = place.clone();
        for (int axis = 0; axis < nudged.length; axis++) {
            nudged[axis] += tree.nudge(axis);
        }
        Arrays.fill(counts, 0);
        int wanting = sectors * each;
        double end = Double.POSITIVE_INFINITY;
        for (int i = 0; i < found && distances[i] <= end; i++) {
            int sector = sectorOf(candidates[i], compass);
            double square = tree.squaredDistance(candidates[i], nudged);
            boolean room = counts[sector] < each;
            if (room || square < squares[sector * each + each - 1]) {
                insert(sector, i, square);
                wanting -= room ? 1 : 0;
                end = wanting == 0 && room ? farthest() + spread : end;
            }
        }
        return wanting == 0 && farthest() < sure;
    }

    private int sectorOf(int point, double @Nullable [][] compass) {
        double[][] axes = tree.axes();
        double x = axes[0][point] - place[0];
        double y = axes[1][point] - place[1];
        int sector;
        if (compass == null) {
            sector = Sector.of(x, y, sectors);
        } else {
            double z = axes[2][point] - place[2];
            double east = compass[0][0] * x + compass[0][1] * y + compass[0][2] * z;
            double north = compass[1][0] * x + compass[1][1] * y + compass[1][2] * z;
            // Rounding may put a point near a diagonal on either side of it.
            boolean clear = Math.abs(Math.abs(east) - Math.abs(north)) > 1e-12 * Math.abs(east);
            sector = clear ? Sector.of(east, north, sectors) : -1;
        }
        for (int other = 0; sector < 0 && other < sectors; other++) {
            sector = other == sectors - 1 || new Sector(tree, frame, place, other, sectors).accepts(point) ? other : -1;
        }
        return sector;
    }

    private void insert(int sector, int candidate, double square) {
        int first = sector * each;
        counts[sector] = Math.min(each, counts[sector] + 1);
        int slot = first + counts[sector] - 1;
        for (; slot > first && squares[slot - 1] > square; slot--) {
            squares[slot] = squares[slot - 1];
            kept[slot] = kept[slot - 1];
        }
        squares[slot] = square;
        kept[slot] = candidate;
    }

    private double farthest() {
        double largest = 0;
        for (int last = each - 1; last < squares.length; last += each) {
            largest = Math.max(largest, squares[last]);
        }
        return Math.sqrt(largest);
    }
}
