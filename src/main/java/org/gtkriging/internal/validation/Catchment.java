package org.gtkriging.internal.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;

/**
 * The cells that are nearer to one sample than to any other. Left out, that sample stands for them.
 *
 * @param cells how many they are; in a subsample, with those of the catchments that this one was drawn in place of
 * @param variance the mean of their {@link ReferenceVariance}
 * @param distance from them to the sample: the mean weighted by that variance
 */
record Catchment(int sample, double cells, double variance, double distance) {
    /** The catchments of the chosen cells, in the order of the samples. */
    static List<Catchment> of(SampleIndex index, Targets cells, int[] chosen, double[] variances) {
        NeighbourSearch search = new NeighbourSearch(index.tree());
        double[] place = new double[cells.axes().length];
        Map<Integer, Catchment> bySample = new TreeMap<>();
        for (int cell : chosen) {
            search.nearest(Columns.row(cells.axes(), cell, place), 1);
            int sample = search.point(0);
            bySample.merge(sample, new Catchment(sample, 1, variances[cell], search.reach()), Catchment::join);
        }
        return List.copyOf(bySample.values());
    }

    /**
     * About {@code most} of the catchments, drawn systematically, with their cells divided by their chance. Half of
     * that chance goes by the cells and half by their summed variance, as a few remote cells can make most of an RMSE.
     */
    static List<Catchment> subsample(List<Catchment> all, int most) {
        if (all.size() <= most) {
            return all;
        }
        double cells = all.stream().mapToDouble(Catchment::cells).sum();
        double variance = all.stream().mapToDouble(Catchment::summedVariance).sum();
        List<Catchment> drawn = new ArrayList<>();
        double due = 0.5;
        for (Catchment one : all) {
            double share = variance > 0 ? (one.cells / cells + one.summedVariance() / variance) / 2 : one.cells / cells;
            double chance = Math.min(1, most * share);
            due += chance;
            if (due >= 1) {
                due--;
                drawn.add(new Catchment(one.sample, one.cells / chance, one.variance, one.distance));
            }
        }
        return drawn;
    }

    double summedVariance() {
        return cells * variance;
    }

    private Catchment join(Catchment other) {
        double sum = summedVariance() + other.summedVariance();
        double share = sum > 0 ? other.summedVariance() / sum : 0;
        double both = cells + other.cells;
        return new Catchment(sample, both, sum / both, distance + share * (other.distance - distance));
    }
}
