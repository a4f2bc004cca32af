package org.gtkriging.internal.neighbourhood;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.Quickselect;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.search.Sector;
import org.gtkriging.internal.system.NeighbourSets;
import org.gtkriging.internal.system.TargetBatch;

/**
 * Finds the nearest points in each sector for a whole batch with one walk of the tree. Most points around the batch lie
 * in the same sector of every target, and the nearest of those bound what any target can take. Only the points within
 * that bound are ranked, in all lanes at once. A target whose sectors they do not fill gets a search of its own. Each
 * thread needs its own.
 */
public final class SectorSearch {
    /** Evenly scattered points fill every sector within this many times the distance of as many nearest. It only affects speed. */
    private static final double WIDENING = 1.7;

    private static final int DOUBTFUL = -1;

    private final KdTree tree;
    private final Frame frame;
    private final NeighbourSearch search;
    private final NeighbourSelector alone;
    private final PanelMath kernels;
    private final int sectors;
    private final int each;
    private final double radius;
    private final boolean shared;

    /** Each lane's position, and its unit vectors east and north. */
    private final double[][] places;

    private final double[][][] compasses = new double[WIDTH][][];

    /** For each point found: its sector or {@link #DOUBTFUL}, and the lanes that take it. */
    private int[] sectorOf = {};

    private int[] users = {};

    /** For each sector, the points found that may lie in it, and the lanes in which they do. */
    private int[][] members = {};

    private int[][] memberLanes = {};
    private final int[] counts;

    /** For each sector, the squared distance from the batch's middle beyond which no lane takes a point. */
    private final double[] limits;

    private final double[] bounds = new double[WIDTH];
    private final int[] lanesBySector;
    private double[][] positions = {};
    private double[] squares = {};
    private double[] least = {};

    public SectorSearch(SampleIndex index, Neighbourhood neighbourhood, NeighbourSelector alone, PanelMath kernels) {
        tree = index.tree();
        frame = index.frame();
        search = new NeighbourSearch(tree);
        this.alone = alone;
        this.kernels = kernels;
        sectors = neighbourhood.sectors();
        each = Math.max(1, neighbourhood.limit() / sectors);
        radius = frame.chord(neighbourhood.radius());
        shared = alone.hasOneVariable() && neighbourhood.minimum() <= neighbourhood.limit();
        places = new double[WIDTH][tree.axes().length];
        counts = new int[sectors];
        limits = new double[sectors];
        lanesBySector = new int[sectors];
    }

    /** Adds the neighbours of a batch, at which {@code aimed} was last aimed. */
    public void select(Targets targets, TargetBatch batch, BatchSearch aimed, NeighbourSets into) {
        for (int lane = 0; lane < batch.count; lane++) {
            Columns.row(targets.axes(), batch.targets[lane], places[lane]);
            compasses[lane] = lane > 0 && !frame.isCurved() ? compasses[0] : Sector.compass(frame, places[lane]);
        }
        double sure = Math.min(WIDENING * aimed.reach(), radius);
        int found =
                shared && aimed.reach() < Double.POSITIVE_INFINITY ? gather(aimed.centre(), sure + aimed.spread()) : 0;
        int filled = 0;
        if (found > 0) {
            classify(found, aimed, batch.count);
            listMembers(found, batch.count);
            filled = (1 << batch.count) - 1;
            for (int sector = 0; sector < sectors; sector++) {
                filled &= counts[sector] < each ? 0 : rank(sector, aimed.lanes(), sure);
            }
        }
        for (int i = 0; i < found; i++) {
            if ((users[i] & filled) != 0) {
                into.add(search.point(i), users[i] & filled);
            }
        }
        for (int lane = 0; lane < batch.count; lane++) {
            if ((filled >>> lane & 1) == 0) {
                into.merge(alone.around(places[lane], NeighbourSelector.NONE), lane);
            }
        }
    }

    /** Returns how many points there are; 0 if so many, as beside a cluster, that ranking them would not pay. */
    private int gather(double[] centre, double reach) {
        int most = (int) Math.min(tree.size() + 1L, 16L * sectors * each);
        int found = search.nearest(centre, most, reach, 1, null);
        if (users.length == 0) {
            sectorOf = new int[most];
            users = new int[most];
            members = new int[sectors][most];
            memberLanes = new int[sectors][most];
            positions = new double[centre.length][most];
            squares = new double[most * WIDTH];
            least = new double[each * WIDTH];
        }
        return found == most ? 0 : found;
    }

    /** Finds the points that lie in one sector for all lanes, and from them each sector's limit. */
    private void classify(int found, BatchSearch aimed, int laneCount) {
        double[][] compass = compasses[0];
        double turn = 0;
        for (int lane = 1; frame.isCurved() && lane < laneCount; lane++) {
            turn = Math.max(turn, apart(compass[0], compasses[lane][0]) + apart(compass[1], compasses[lane][1]));
        }
        // How far a point's offset east or north can differ between the middle and a lane.
        double margin = 1.001 * (aimed.spread() + turn * (search.reach() + aimed.spread()));
        for (int i = 0; i < found; i++) {
            double east = offset(search.point(i), aimed.centre(), compass[0]);
            double north = offset(search.point(i), aimed.centre(), compass[1]);
            boolean clear = Math.min(Math.abs(east), Math.abs(north)) > margin
                    && (sectors == 4 || Math.abs(Math.abs(east) - Math.abs(north)) > 2 * margin);
            sectorOf[i] = clear ? Sector.of(east, north, sectors) : DOUBTFUL;
            users[i] = 0;
        }
        for (int sector = 0; sector < sectors; sector++) {
            int count = 0;
            for (int i = 0; i < found; i++) {
                squares[count] = search.squaredDistance(i);
                count += sectorOf[i] == sector ? 1 : 0;
            }
            double reach = count < each
                    ? Double.POSITIVE_INFINITY
                    : Math.sqrt(Quickselect.least(squares, members[sector], count, each));
            limits[sector] = NeighbourSearch.squaredBound(tree, reach + 2 * aimed.spread());
        }
    }

    private static double apart(double[] one, double[] other) {
        return Math.abs(one[0] - other[0]) + Math.abs(one[1] - other[1]) + Math.abs(one[2] - other[2]);
    }

    private double offset(int point, double[] from, double[] direction) {
        double[][] axes = tree.axes();
        double flat = direction[0] * (axes[0][point] - from[0]) + direction[1] * (axes[1][point] - from[1]);
        return direction.length == 2 ? flat : flat + direction[2] * (axes[2][point] - from[2]);
    }

    private void listMembers(int found, int laneCount) {
        Arrays.fill(counts, 0);
        double farthest = 0;
        for (double limit : limits) {
            farthest = Math.max(farthest, limit);
        }
        for (int i = 0; i < found; i++) {
            if (sectorOf[i] != DOUBTFUL) {
                list(i, sectorOf[i], -1);
            } else if (search.squaredDistance(i) <= farthest) {
                sortLanes(search.point(i), laneCount);
                for (int sector = 0; sector < sectors; sector++) {
                    list(i, sector, lanesBySector[sector]);
                }
            }
        }
    }

    /** Notes for each sector the lanes that have a point in it. */
    private void sortLanes(int point, int laneCount) {
        Arrays.fill(lanesBySector, 0);
        double x = tree.axes()[0][point];
        double y = tree.axes()[1][point];
        boolean flat = !frame.isCurved();
        for (int lane = 0; lane < laneCount; lane++) {
            double[] place = places[lane];
            int sector = flat ? Sector.of(x - place[0], y - place[1], sectors) : DOUBTFUL;
            lanesBySector[sector < 0 ? sectorIn(lane, point) : sector] |= 1 << lane;
        }
    }

    private void list(int found, int sector, int lanes) {
        if (lanes != 0 && search.squaredDistance(found) <= limits[sector]) {
            members[sector][counts[sector]] = found;
            memberLanes[sector][counts[sector]++] = lanes;
        }
    }

    private int sectorIn(int lane, int point) {
        double east = offset(point, places[lane], compasses[lane][0]);
        double north = offset(point, places[lane], compasses[lane][1]);
        // Rounding may put a point near a diagonal on either side of it.
        boolean clear = Math.abs(Math.abs(east) - Math.abs(north)) > 1e-12 * Math.abs(east);
        int sector = clear || sectors == 4 ? Sector.of(east, north, sectors) : DOUBTFUL;
        for (int other = 0; sector < 0 && other < sectors; other++) {
            boolean last = other == sectors - 1;
            sector = last || new Sector(tree, frame, places[lane], other, sectors).accepts(point) ? other : DOUBTFUL;
        }
        return sector;
    }

    /** Gives each lane its nearest members, and returns the lanes that have enough of them where none can be missing. */
    private int rank(int sector, double[][] lanes, double sure) {
        int count = counts[sector];

        for (int axis = 0; axis < positions.length; axis++) {
            for (int i = 0; i < count; i++) {
                positions[axis][i] = tree.axes()[axis][search.point(members[sector][i])];
            }
        }
        kernels.squaredDistances(positions, count, lanes, squares);
        for (int i = 0; i < count; i++) {
            for (int others = ~memberLanes[sector][i] & ((1 << WIDTH) - 1); others != 0; others &= others - 1) {
                squares[i * WIDTH + Integer.numberOfTrailingZeros(others)] = Double.MAX_VALUE;
            }
        }
        kernels.keepLeast(squares, count, least, each);
        System.arraycopy(least, (each - 1) * WIDTH, bounds, 0, WIDTH);
        for (int i = 0; i < count; i++) {
            users[members[sector][i]] |= PanelMath.lanesWithin(squares, i, bounds) & memberLanes[sector][i];
        }
        int enough = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            enough |= bounds[lane] < sure * sure ? 1 << lane : 0;
        }
        return enough;
    }
}
