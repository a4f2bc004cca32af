package org.gtkriging.internal.cluster.partition;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;

/**
 * Finds the halo of a grid partition, which is every point that its cells can have as a neighbour: which regions to
 * ask for points, and within what distances.
 *
 * <p>Let d(p) be the distance from p to its k-th nearest point. By the triangle inequality d(p) &le; d(q) + |p - q|,
 * and d taken over only some of the points is never smaller. So if cells lie within h of a centre c, all their
 * neighbours lie within d(c) + 2h of c, where d(c) &le; |c - w| + d(w) for any witness w, a point whose d its region
 * has measured. A region narrows that to its own d(c) + 2h, since a cell's neighbour is also among the k nearest of its
 * own region. Nothing is assumed about density: over a lake the balls just reach the shore, and take a strip of it.
 */
public final class Halo implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The k of the smooth surface: the number of points in one patch. */
    private static final int SMOOTH_NEIGHBOURS = 128;

    /** Any number gives a valid bound, and more a tighter one. Not tuned. */
    private static final int WITNESSES_ASKED = 4;
    /**
     * Balls across a partition, and the most cells across a ball. Neither changes which neighbours are found: smaller
     * balls mean more requests and fewer needless points. {@code bench/spark.py} reports the excess of points.
     */
    private static final int BALLS_A_SIDE = 100;

    private static final int WIDEST_BALL = 8;

    private final int neighbours;
    private final double searchRadius;
    private final double slack;
    private final KdTree witnesses;
    private final double[] reaches;
    /** Each region's bounding box, with no axes if the region has no points. */
    private final double[][][] boxes;

    /**
     * A ball around a square of cells.
     *
     * @param radius h: no cell is farther from the centre
     * @param reach no neighbour of theirs is farther from the centre
     */
    public record Ball(double[] centre, double radius, double reach) implements Serializable {}

    /** The {@code slack} is a distance well above rounding error. */
    public Halo(Neighbourhood neighbourhood, Frame frame, PointColumns witnessed, double[][][] boxes, double slack) {
        neighbours = neighbours(neighbourhood);
        searchRadius = frame.chord(neighbourhood.radius());
        this.slack = slack;
        this.boxes = boxes;
        KdTree.Built built = KdTree.build(witnessed.positions(), frame.radius(), Workers.single());
        witnesses = built.tree();
        reaches = Columns.select(witnessed.values(), built.origins());
    }

    /** The k whose nearest points include all that a cell uses. With sectors, only the search radius limits them. */
    public static int neighbours(Neighbourhood neighbourhood) {
        if (neighbourhood.kind() == Neighbourhood.Kind.SMOOTH) {
            return Math.max(SMOOTH_NEIGHBOURS, neighbourhood.minimum());
        }
        boolean counted = neighbourhood.kind() == Neighbourhood.Kind.NEAREST && neighbourhood.sectors() == 1;
        return counted ? neighbourhood.count() : Integer.MAX_VALUE;
    }

    /** Balls that cover the window's usable cells, by the regions that they reach. */
    public Map<Integer, List<Ball>> requests(Window window, Function<Window, Targets> cells) {
        int side = Math.min(WIDEST_BALL, 1 + Math.max(window.width(), window.height()) / BALLS_A_SIDE);
        int stride = 16 * side;
        NeighbourSearch search = new NeighbourSearch(witnesses);
        Map<Integer, List<Ball>> requests = new TreeMap<>();
        for (int i = 0; i < window.partCount(stride); i++) {
            Window patch = window.part(i, stride);
            Targets targets = cells.apply(patch);
            List<Ball> balls = new ArrayList<>();
            for (int j = 0; j < patch.partCount(side); j++) {
                Window block = patch.part(j, side);
                int[] usable = IntStream.range(0, block.size())
                        .map(cell ->
                                patch.index(block.column() + cell % block.width(), block.row() + cell / block.width()))
                        .filter(targets::isUsable)
                        .toArray();
                if (usable.length > 0) {
                    balls.add(ball(targets.select(usable), search));
                }
            }
            addByRegion(balls, requests);
        }
        return requests;
    }

    private Ball ball(Targets targets, NeighbourSearch search) {
        Blocks blocks = targets.blocks();
        // A block's centre is the mean of its points, so a ball that holds those holds it too.
        double[][] positions = blocks == null ? targets.axes() : blocks.axes();
        double[] centre = Arrays.stream(positions)
                .map(CoordinateStatistics::range)
                .mapToDouble(range -> (range[0] + range[1]) / 2)
                .toArray();
        double[] position = new double[positions.length];
        double radius = 0;
        for (int i = 0; i < positions[0].length; i++) {
            radius = Math.max(radius, distance(centre, Columns.row(positions, i, position)) + slack);
        }
        double nearest = Double.POSITIVE_INFINITY;
        int found = reaches.length == 0 ? 0 : search.nearest(centre, WITNESSES_ASKED);
        for (int i = 0; i < found; i++) {
            nearest = Math.min(nearest, Math.sqrt(search.squaredDistance(i)) + reaches[search.point(i)]);
        }
        return new Ball(centre, radius, Math.min(nearest + radius, searchRadius) + radius);
    }

    private void addByRegion(List<Ball> balls, Map<Integer, List<Ball>> requests) {
        if (balls.isEmpty()) {
            return;
        }
        double[] middle = balls.get(balls.size() / 2).centre();
        double reach = balls.stream()
                .mapToDouble(ball -> distance(middle, ball.centre()) + ball.reach())
                .max()
                .orElseThrow();
        for (int region = 0; region < boxes.length; region++) {
            if (boxes[region].length > 0 && distanceToBox(middle, boxes[region]) <= reach) {
                for (Ball ball : balls) {
                    if (distanceToBox(ball.centre(), boxes[region]) <= ball.reach()) {
                        requests.computeIfAbsent(region, key -> new ArrayList<>())
                                .add(ball);
                    }
                }
            }
        }
    }

    public int neighbours() {
        return neighbours;
    }

    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }
        return Math.sqrt(sum);
    }

    private static double distanceToBox(double[] position, double[][] box) {
        double[] nearest = new double[position.length];
        Arrays.setAll(nearest, axis -> Math.max(box[axis][0], Math.min(box[axis][1], position[axis])));
        return distance(position, nearest);
    }
}
