package org.gtkriging.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Merges duplicates: samples within a tolerance of each other. In the k-d tree's order, each sample that is in no group
 * yet gathers the others within that distance, so groups never chain along a line and do not depend on the order of
 * rows.
 */
final class DuplicateMerger {
    private final Samples samples;
    private final KdTree tree;
    private final DuplicateRule rule;
    private final double reach;
    private final double[] position;
    /** Samples that have another within reach, and are in no group yet. */
    private final BitSet crowded = new BitSet();

    DuplicateMerger(SampleIndex index, DuplicateRule rule, double reach) {
        samples = index.samples();
        tree = index.tree();
        this.rule = rule;
        this.reach = reach;
        position = new double[tree.axes().length];
    }

    /** Writes each group's result over one of its samples. Returns the samples to keep, or null for all. */
    int @Nullable [] merge(Consumer<MergedDuplicates> listener, Workers workers) {
        findCrowded(KdTree.ROOT, 0, tree.size(), KdTree.ROOT, 0, tree.size(), workers);
        if (crowded.isEmpty()) {
            return null;
        }
        List<List<Integer>> groups = groups(workers);
        BitSet kept = new BitSet();
        kept.set(0, tree.size());
        double widest = 0;
        int widestRow = samples.rows()[groups.isEmpty() ? 0 : groups.get(0).get(0)];
        for (List<Integer> group : groups) {
            int lowest = group.get(0);
            double spread = samples.values()[group.get(group.size() - 1)] - samples.values()[lowest];
            if (spread > widest) {
                widest = spread;
                widestRow = samples.rows()[lowest];
            }
            group.forEach(kept::clear);
            kept.set(combine(group));
        }
        listener.accept(new MergedDuplicates(tree.size() - kept.cardinality(), groups.size(), widest, widestRow));
        return kept.stream().toArray();
    }

    /** Groups of two or more, each sorted by value. */
    private List<List<Integer>> groups(Workers workers) {
        NeighbourSearch search = new NeighbourSearch(tree);
        List<List<Integer>> groups = new ArrayList<>();
        for (int i = crowded.nextSetBit(0); i >= 0; i = crowded.nextSetBit(i + 1)) {
            workers.pulse();
            Columns.row(tree.axes(), i, position);
            search.nearest(position, Integer.MAX_VALUE, reach, 1, crowded::get);
            List<Integer> group =
                    new ArrayList<>(Arrays.stream(search.points()).boxed().toList());
            group.forEach(crowded::clear);
            if (group.size() > 1) {
                group.sort(Comparator.comparingDouble(sample -> samples.values()[sample]));
                groups.add(group);
            }
        }
        return groups;
    }

    private int combine(List<Integer> group) {
        int[] rows = samples.rows();
        List<Integer> byRow = new ArrayList<>(group);
        byRow.sort(Comparator.comparingInt(sample -> rows[sample]));
        int first = byRow.get(0);
        return switch (rule) {
            case FIRST -> first;
            case MIN -> group.get(0);
            case MAX -> group.get(group.size() - 1);
            case MEAN -> average(group, first);
            case ERROR -> throw new Refusal("invalid-value.duplicate-points", Rows.of(rows[first], rows[byRow.get(1)]));
        };
    }

    /** Readings weigh by 1 / their error variance, so n equal ones have 1 / n of it; exact ones outweigh all others. */
    private int average(List<Integer> group, int into) {
        double least = group.stream().mapToDouble(samples::errorVariance).min().orElseThrow();
        double[] weights = group.stream()
                .mapToDouble(
                        sample -> samples.errorVariance(sample) == least ? 1 : least / samples.errorVariance(sample))
                .toArray();
        average(samples.values(), group, weights, into);
        for (double[] drift : samples.drifts()) {
            average(drift, group, weights, into);
        }
        for (double[] axis : samples.axes()) {
            average(axis, group, weights, into);
        }
        double[] errors = samples.errorVariances();
        if (errors != null) {
            errors[into] = least / Arrays.stream(weights).sum();
        }
        return into;
    }

    /** Summed as offsets, so that equal numbers stay exactly as they are. */
    private static void average(double[] column, List<Integer> group, double[] weights, int into) {
        double base = column[group.get(0)];
        double sum = 0;
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * (column[group.get(i)] - base);
            total += weights[i];
        }
        column[into] = base + sum / total;
    }

    /** Walks the pairs of nodes, of equal depth, whose boxes are within reach. */
    private void findCrowded(int a, int fromA, int toA, int b, int fromB, int toB, Workers workers) {
        if (a > b || tree.squaredGap(a, b) > reach * reach) {
            return;
        }
        if (toA - fromA > 1 && toB - fromB > 1 && tree.diagonal(a) <= reach && tree.diagonal(b) <= reach) {
            crowded.set(fromA, toA);
            crowded.set(fromB, toB);
        } else if (tree.isLeaf(a)) {
            for (int i = fromA; i < toA; i++) {
                Columns.row(tree.axes(), i, position);
                for (int j = Math.max(fromB, i + 1); j < toB; j++) {
                    if (tree.squaredDistance(j, position) <= reach * reach) {
                        crowded.set(i);
                        crowded.set(j);
                    }
                }
            }
        } else {
            if (toA - fromA > 1000) {
                workers.pulse();
            }
            int middleA = KdTree.middle(fromA, toA);
            int middleB = KdTree.middle(fromB, toB);
            findCrowded(2 * a, fromA, middleA, 2 * b, fromB, middleB, workers);
            findCrowded(2 * a, fromA, middleA, 2 * b + 1, middleB, toB, workers);
            findCrowded(2 * a + 1, middleA, toA, 2 * b, fromB, middleB, workers);
            findCrowded(2 * a + 1, middleA, toA, 2 * b + 1, middleB, toB, workers);
        }
    }
}
