package org.gtkriging.internal.validation;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.search.ContourVertices;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;

/**
 * The samples around one that are left out with it, so that it is about as hard to predict as the cells of its
 * catchment. As a filter, it accepts the samples that remain.
 */
final class Buffer implements NeighbourSearch.Filter {
    /**
     * The radius over the cells' distance. A gap in a track has samples on both sides, so it must be wider. Of 1, 1.2,
     * 1.4 and 2 this was the least biased for tracks on six terrains.
     */
    private static final double WIDENING = 1.2;

    /** For a contour, the radius over the distance to the next level. The better of 1.3 and 2 on ten terrains. */
    private static final double CONTOUR_WIDENING = 2;

    // Round values: no other buffer may take the nearest so many samples, nor any within so many radii.
    private static final int SUPPORT = 3;
    private static final double REACH = 1.5;

    /** A buffer holds at most about a quarter of the samples, as judged from so many. */
    private static final int PROBES = 64;

    private final Catchment catchment;
    private final KdTree tree;
    private final double[] values;
    private final double[] centre;
    /** Within this, all samples are left out. */
    private final double radius;
    /** Within this, which is no less, those with the centre's value are. */
    private final double levelRadius;
    /** Within this lie the samples that the centre is mainly predicted from. */
    private final double reach;

    /**
     * The buffer for a catchment, in a map with this search radius.
     *
     * @param onContour whether to leave out so much of the sample's own level too that other levels are nearer
     */
    Buffer(Catchment catchment, SampleIndex index, boolean onContour, double searchRadius) {
        this.catchment = catchment;
        tree = index.tree();
        values = index.samples().values();
        centre = Columns.row(tree.axes(), catchment.sample(), new double[tree.axes().length]);
        NeighbourSearch search = new NeighbourSearch(tree);
        int stride = Math.max(1, index.size() / PROBES);
        search.nearest(centre, Math.max(1, index.size() / stride / 4), Double.POSITIVE_INFINITY, stride, null);
        double widest = search.reach();
        double searchable = Math.max(catchment.distance(), searchRadius / 2);
        radius = Math.min(WIDENING * catchment.distance(), Math.min(widest, searchable));
        double level =
                onContour ? CONTOUR_WIDENING * ContourVertices.distanceToNextLevel(index, catchment.sample()) : 0;
        levelRadius = Math.max(radius, Math.min(level, widest));
        search.nearest(centre, SUPPORT, Double.POSITIVE_INFINITY, 1, this);
        reach = Math.max(search.reach(), REACH * radius);
    }

    Catchment catchment() {
        return catchment;
    }

    double[] centre() {
        return centre;
    }

    double width() {
        return 2 * levelRadius;
    }

    /** Whether leaving out both would take from either what it is to be predicted from. */
    boolean disturbs(Buffer other) {
        double apart = Math.max(reach + other.levelRadius, other.reach + levelRadius);
        return tree.squaredDistance(other.catchment.sample(), centre) <= apart * apart;
    }

    @Override
    public boolean accepts(int sample) {
        double square = tree.squaredDistance(sample, centre);
        return square > (values[sample] == values[catchment.sample()] ? levelRadius * levelRadius : radius * radius);
    }

    @Override
    public boolean excludes(int node) {
        double square = 0;
        for (int axis = 0; axis < centre.length; axis++) {
            double farthest = Math.max(centre[axis] - tree.low(node, axis), tree.high(node, axis) - centre[axis]);
            square += farthest * farthest;
        }
        return square <= radius * radius;
    }

    /** Clears the samples that are left out. */
    void removeFrom(BitSet samples) {
        removeFrom(samples, KdTree.ROOT);
    }

    private void removeFrom(BitSet samples, int node) {
        if (tree.squaredGap(node, centre) > levelRadius * levelRadius) {
            return;
        }
        if (excludes(node)) {
            samples.clear(tree.start(node), tree.end(node));
        } else if (tree.isLeaf(node)) {
            IntStream.range(tree.start(node), tree.end(node))
                    .filter(sample -> !accepts(sample))
                    .forEach(samples::clear);
        } else {
            removeFrom(samples, 2 * node);
            removeFrom(samples, 2 * node + 1);
        }
    }
}
