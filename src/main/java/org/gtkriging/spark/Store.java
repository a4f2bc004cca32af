package org.gtkriging.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Workers;
import org.gtkriging.geo.Spread;
import org.gtkriging.search.Duplicates;
import org.gtkriging.search.KdTree;
import org.gtkriging.search.Merges;
import org.gtkriging.search.NeighbourSearch;
import org.gtkriging.search.SampleIndex;
import org.jspecify.annotations.Nullable;

/**
 * The points of one region, merged and indexed. Every point of the job is in exactly one store.
 *
 * @param points in the tree's order
 * @param far the points of an even sample, which every part gets from the driver and none from here
 * @param merges what became of duplicates, or null if there were none
 * @param mergedRow the input row that those name
 */
record Store(
        int region,
        Points points,
        KdTree tree,
        int[] far,
        @Nullable Merges merges,
        long mergedRow) implements Serializable {
    /** The points in the even sample of all stores together. */
    private static final int FAR_POINTS = 20_000;

    /** Up to so many points, the model is fitted to them all. Of more, it sees about so many in clusters. */
    private static final int FIT_POINTS = 80_000;

    private static final int CLUSTERS = 200;
    private static final int WITNESSES = 64;

    /**
     * What the driver learns of a store.
     *
     * @param box the lowest and the highest position on each axis
     * @param fit its share of the sample for the model, which includes the far points
     */
    record Digest(
            int region,
            int size,
            double[][] box,
            Points far,
            Points fit,
            @Nullable Merges merges,
            long mergedRow,
            long hash)
            implements Serializable {}

    /** Indexes lots that each keep the input's order. The region is one of a job with {@code total} points. */
    static Store of(int region, List<Points> lots, Frame frame, Duplicates rule, double samePlace, long total) {
        lots.sort(Comparator.comparingDouble(lot -> lot.rows()[0]));
        Points all = Points.join(lots);
        lots.clear();
        Merges[] merged = new Merges[1];
        SampleIndex index;
        try {
            index = SampleIndex.merging(
                    all.asSamples(frame), rule, samePlace, merges -> merged[0] = merges, Workers.single());
        } catch (Refusal refusal) {
            throw new Refusal(all.renumber(refusal.getMessage()));
        }
        int[] far = Columns.spread(index.size(), (int) Math.ceil((double) FAR_POINTS * all.size() / (double) total));
        long row = merged[0] == null ? 0 : (long) all.rows()[merged[0].row() - 1];
        double[] rows = Arrays.stream(index.samples().rows())
                .mapToDouble(own -> all.rows()[own - 1])
                .toArray();
        return new Store(region, Points.of(index.samples()).withRows(rows), index.tree(), far, merged[0], row);
    }

    /** The sample for the model keeps close neighbours, which tell a nugget from smoothness, and far ones. */
    Digest digest(int regions, long total) {
        BitSet fit = new BitSet();
        Arrays.stream(far).forEach(fit::set);
        NeighbourSearch search = new NeighbourSearch(tree);
        int clusters = (int) ((region + 1L) * CLUSTERS / regions - (long) region * CLUSTERS / regions);
        for (int centre : Columns.spread(tree.size(), clusters)) {
            mark(search, search.nearest(place(centre), FIT_POINTS / CLUSTERS), fit);
        }
        if (total <= FIT_POINTS) {
            fit.set(0, tree.size());
        }
        double[][] box = Arrays.stream(points.places()).map(Spread::range).toArray(double[][]::new);
        long hash = IntStream.range(0, points.size()).mapToLong(points::hash).sum();
        return new Digest(
                region,
                tree.size(),
                box,
                points.withoutRows().select(far),
                points.select(fit.stream().toArray()),
                merges,
                mergedRow,
                hash);
    }

    /** A few points spread over the store, whose values are distances within which so many points lie. */
    Points witnesses(int neighbours) {
        int[] chosen = Columns.spread(tree.size(), neighbours > tree.size() ? 0 : WITNESSES);
        NeighbourSearch search = new NeighbourSearch(tree);
        double[] reaches = new double[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            search.nearest(place(chosen[i]), neighbours);
            reaches[i] = search.reach();
        }
        return new Points(Columns.select(points.places(), chosen), reaches, new double[0], new double[0]);
    }

    /** Every point here that may be among so many nearest of a place in one of the balls; see {@link Halo}. */
    Points answer(List<Halo.Ball> balls, int neighbours) {
        BitSet wanted = new BitSet(tree.size());
        NeighbourSearch search = new NeighbourSearch(tree);
        for (Halo.Ball ball : balls) {
            double reach = ball.reach();
            if (neighbours <= tree.size() && search.nearest(ball.centre(), neighbours, reach, 1, null) == neighbours) {
                reach = Math.min(reach, search.reach() + 2 * ball.radius());
            }
            mark(search, search.within(ball.centre(), reach), wanted);
        }
        Arrays.stream(far).forEach(wanted::clear);
        return points.withoutRows().select(wanted.stream().toArray());
    }

    private static void mark(NeighbourSearch search, int found, BitSet marks) {
        for (int i = 0; i < found; i++) {
            marks.set(search.point(i));
        }
    }

    private double[] place(int point) {
        return Columns.row(points.places(), point, new double[points.places().length]);
    }
}
