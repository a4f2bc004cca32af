package org.gtkriging.internal.search;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;

/** Samples without duplicates, and the k-d tree over them. The samples are stored in the order of the tree. */
public record SampleIndex(Samples samples, KdTree tree) {
    /** A rule of thumb. */
    private static final int FEWEST_MEASURED = 20;

    /**
     * Merges the samples that share a position and indexes the rest. The columns of {@code samples} are taken over:
     * they are reordered and changed in place.
     *
     * @param tolerance how far apart samples may be and still share a position; null for {@link #samePlace}
     */
    public static SampleIndex of(
            Samples samples, DuplicateRule rule, @Nullable Double tolerance, Warnings warnings, Workers workers) {
        return merging(samples, rule, tolerance, merges -> warnings.add(merges.message(rule)), workers);
    }

    /** The same, for a caller that words what was merged by itself. */
    public static SampleIndex merging(
            Samples samples,
            DuplicateRule rule,
            @Nullable Double tolerance,
            Consumer<MergedDuplicates> listener,
            Workers workers) {
        workers.report("Indexing", 0);
        SampleIndex all = ofDistinct(samples, workers);
        double reach =
                Math.max(all.samePlace(), tolerance == null ? 0 : all.frame().chord(tolerance));
        int[] kept = new DuplicateMerger(all, rule, reach).merge(listener, workers);
        return kept == null ? all : ofDistinct(samples.select(kept), workers);
    }

    /** Indexes samples that are known to be at distinct positions, reordering their columns in place. */
    public static SampleIndex ofDistinct(Samples samples, Workers workers) {
        KdTree.Built built = KdTree.build(samples.axes(), samples.frame().radius(), workers);
        int[] origins = built.origins();
        Set<double[]> others = Collections.newSetFromMap(new IdentityHashMap<>());
        others.add(samples.values());
        Collections.addAll(others, samples.drifts());
        Collections.addAll(others, samples.coordinates());
        if (samples.errorVariances() != null) {
            others.add(samples.errorVariances());
        }
        for (double[] axis : samples.axes()) {
            others.remove(axis);
        }
        for (double[] column : others) {
            System.arraycopy(Columns.select(column, origins), 0, column, 0, column.length);
        }
        System.arraycopy(Columns.select(samples.rows(), origins), 0, samples.rows(), 0, origins.length);
        return new SampleIndex(samples, built.tree());
    }

    public int size() {
        return samples.size();
    }

    public Frame frame() {
        return samples.frame();
    }

    /** The diagonal of the box around the samples. */
    public double diameter() {
        return size() == 0 ? 0 : tree.diagonal(KdTree.ROOT);
    }

    /** The distance within which two positions count as the same: 1e-10 of the diameter, and above rounding error. */
    public double samePlace() {
        return Math.max(1e-10 * diameter(), tree.nudge(0));
    }

    public SampleIndex withValues(double[] values) {
        return new SampleIndex(samples.withValues(values), tree);
    }

    /** A new index of the chosen samples. */
    public SampleIndex select(int[] chosen, Workers workers) {
        return ofDistinct(samples.select(chosen), workers);
    }

    /** The {@linkplain Samples#isMeasured measurements} alone, unless they are too few to fit a model to. */
    public SampleIndex measured(Workers workers) {
        int first = 0;
        while (first < size() && samples.isMeasured(first)) {
            first++;
        }
        if (first == size()) {
            return this;
        }
        int[] measured = IntStream.range(0, size()).filter(samples::isMeasured).toArray();
        return measured.length < FEWEST_MEASURED ? this : select(measured, workers);
    }

    /** The median distance from a sample to its nearest neighbour, judged from up to 1,000 of them. */
    public double spacing() {
        NeighbourSearch search = new NeighbourSearch(tree);
        double[] position = new double[tree.axes().length];
        int[] chosen = Columns.spread(size(), 1000);
        double[] gaps = new double[chosen.length];
        for (int i = 0; i < gaps.length; i++) {
            search.nearest(Columns.row(tree.axes(), chosen[i], position), 2);
            gaps[i] = search.reach();
        }
        return Columns.median(gaps);
    }
}
