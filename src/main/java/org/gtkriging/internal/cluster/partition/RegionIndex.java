package org.gtkriging.internal.cluster.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.search.DuplicateRule;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.MergedDuplicates;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.jspecify.annotations.Nullable;

/**
 * The points of one region, with duplicates merged, and their k-d tree. Every point is in exactly one region.
 *
 * @param points in the tree's order
 * @param coarse its points in the job's coarse sample, which every partition gets from the driver and none from here
 * @param duplicates null if there were none
 */
public record RegionIndex(
        int region,
        PointColumns points,
        KdTree tree,
        int[] coarse,
        @Nullable Duplicates duplicates) implements Serializable {
    /** The size of the coarse sample. Every partition holds it, and it adds 2 % to one of the default size. */
    private static final int COARSE_POINTS = 20_000;

    /**
     * Up to so many points, the model is fitted to them all. Of more, it sees about so many in clusters. Neither
     * number is tuned: they keep the fit on the driver as small as a modest one on one machine.
     */
    private static final int FIT_POINTS = 80_000;

    private static final int CLUSTERS = 200;
    /** For each region; see {@link Halo}. Any number gives a valid halo, and more a tighter one. Not tuned. */
    private static final int WITNESSES = 64;

    /** Merged duplicates, with the input row, which may exceed an int, of the location where values differ most. */
    public record Duplicates(MergedDuplicates merged, long row) implements Serializable {
        public Duplicates plus(Duplicates other) {
            MergedDuplicates more = other.merged;
            Duplicates wider = more.widest() > merged.widest() ? other : this;
            long points = merged.points() + more.points();
            return new Duplicates(
                    new MergedDuplicates(points, merged.places() + more.places(), wider.merged.widest(), 0), wider.row);
        }
    }

    /**
     * What the driver learns of a region.
     *
     * @param box the lowest and the highest position on each axis
     * @param fit its points in the sample that the model is fitted to, which includes the coarse sample
     */
    public record Digest(
            int region,
            int size,
            double[][] box,
            PointColumns coarse,
            PointColumns fit,
            @Nullable Duplicates duplicates,
            long hash)
            implements Serializable {}

    /**
     * Indexes chunks that are each in the input's order, and empties their list. The job has {@code total} points.
     */
    public static RegionIndex of(
            int region, List<PointColumns> chunks, Frame frame, DuplicateRule rule, double tolerance, long total) {
        chunks.sort(Comparator.comparingDouble(chunk -> chunk.rows()[0]));
        PointColumns all = PointColumns.join(chunks);
        chunks.clear();
        Duplicates[] duplicates = new Duplicates[1];
        SampleIndex index;
        try {
            Consumer<MergedDuplicates> keep =
                    merged -> duplicates[0] = new Duplicates(merged, (long) all.rows()[merged.row() - 1]);
            index = SampleIndex.merging(all.asSamples(frame), rule, tolerance, keep, Workers.single());
        } catch (Refusal refusal) {
            throw new Refusal(all.renumber(refusal.reason()));
        }
        int[] coarse =
                Columns.spread(index.size(), (int) Math.ceil((double) COARSE_POINTS * all.size() / (double) total));
        return new RegionIndex(region, all.withRowsOf(index.samples()), index.tree(), coarse, duplicates[0]);
    }

    /** The sample for the model has clusters, which tell a nugget from smoothness, and points that are far apart. */
    public Digest digest(int regions, long total) {
        BitSet fit = new BitSet();
        Arrays.stream(coarse).forEach(fit::set);
        NeighbourSearch search = new NeighbourSearch(tree);
        int clusters = (int) ((region + 1L) * CLUSTERS / regions - (long) region * CLUSTERS / regions);
        for (int centre : Columns.spread(tree.size(), clusters)) {
            mark(search, search.nearest(position(centre), FIT_POINTS / CLUSTERS), fit);
        }
        if (total <= FIT_POINTS) {
            fit.set(0, tree.size());
        }
        double[][] box = Arrays.stream(points.positions())
                .map(CoordinateStatistics::range)
                .toArray(double[][]::new);

        PointColumns forModel = points.select(fit.stream().toArray());
        return new Digest(
                region, tree.size(), box, points.withoutRows().select(coarse), forModel, duplicates, points.hash());
    }

    /** A few points spread over the region, each with the distance to its k-th nearest point as its value. */
    public PointColumns witnesses(int neighbours) {
        int[] chosen = Columns.spread(tree.size(), neighbours > tree.size() ? 0 : WITNESSES);
        NeighbourSearch search = new NeighbourSearch(tree);
        double[] reaches = new double[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            search.nearest(position(chosen[i]), neighbours);
            reaches[i] = search.reach();
        }
        return new PointColumns(Columns.select(points.positions(), chosen), reaches, new double[0], new double[0]);
    }

    /** Every point here that may be among the k nearest to a position in one of the balls; see {@link Halo}. */
    public PointColumns answer(List<Halo.Ball> balls, int neighbours) {
        BitSet wanted = new BitSet(tree.size());
        NeighbourSearch search = new NeighbourSearch(tree);
        for (Halo.Ball ball : balls) {
            double reach = ball.reach();
            if (neighbours <= tree.size() && search.nearest(ball.centre(), neighbours, reach, 1, null) == neighbours) {
                reach = Math.min(reach, search.reach() + 2 * ball.radius());
            }
            mark(search, search.within(ball.centre(), reach), wanted);
        }
        Arrays.stream(coarse).forEach(wanted::clear);
        return points.withoutRows().select(wanted.stream().toArray());
    }

    private static void mark(NeighbourSearch search, int found, BitSet marks) {
        for (int i = 0; i < found; i++) {
            marks.set(search.point(i));
        }
    }

    private double[] position(int point) {
        return Columns.row(points.positions(), point, new double[points.positions().length]);
    }
}
