package org.gtkriging.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;

/**
 * The order and the conditioning sets of Vecchia's likelihood: which samples are predicted from which, at a cost that
 * does not grow with their number.
 *
 * <p>Samples are ordered from coarse to fine. Every s-th sample of the tree is an evenly spread subset, so the level of
 * stride s holds the odd multiples of s, and halves the area that each sample stands for. A level is cut into the
 * tree's nodes, and a node's samples are predicted together from their nearest predecessors. Where there are more
 * samples than terms to spend, the levels share the terms, so that every scale counts.
 *
 * <p>A second variable comes before the first, and its samples are numbered after the first's.
 *
 * @param exactSize up to so many samples, each is predicted from all its predecessors
 * @param terms about how many samples of a variable are predicted
 * @param neighbours how many predecessors a node is predicted from
 */
public record VecchiaOrdering(int exactSize, int terms, int neighbours) {
    // Round values that trade time for precision; ModelSelectionTest checks a fit at every scale of large data.
    private static final int COARSEST_SIZE = 64;
    private static final int NODE_TERMS = 14;
    /** How many times the terms of the next coarser level a level gets. */
    private static final double GROWTH = 1.3;

    /** Samples of which all but the first {@code given} are predicted, each from those before it. */
    public record Group(int[] samples, int given) {
        public Group without(IntPredicate dropped) {
            return new Group(Arrays.stream(samples).filter(dropped.negate()).toArray(), (int)
                    Arrays.stream(samples, 0, given).filter(dropped.negate()).count());
        }
    }

    public List<Group> groups(List<DetrendedSamples> variables) {
        SampleIndex primary = variables.get(0).index();
        int total = variables.stream().mapToInt(v -> v.index().size()).sum();
        if (total <= exactSize) {
            return List.of(new Group(Columns.range(0, total), 0));
        }
        if (variables.size() == 1) {
            return groups(primary.tree());
        }
        KdTree secondary = variables.get(1).index().tree();
        VecchiaOrdering each = new VecchiaOrdering(exactSize, terms / 4, 2 * neighbours / 3);
        List<Group> groups = new ArrayList<>();
        for (Group group : each.groups(secondary)) {
            groups.add(new Group(shifted(group.samples(), primary.size()).toArray(), group.given()));
        }
        for (Group group : each.groups(primary.tree())) {
            int[] all = group.samples();
            int[] near = nearest(secondary, primary.tree(), all, 3 * all.length / 2, 3, 1, sample -> true);
            int[] joined = IntStream.concat(shifted(near, primary.size()), Arrays.stream(all))
                    .toArray();
            groups.add(new Group(joined, near.length + group.given()));
        }
        return groups;
    }

    private static IntStream shifted(int[] samples, int offset) {
        return Arrays.stream(samples).map(sample -> sample + offset);
    }

    private List<Group> groups(KdTree tree) {
        int levels = 0;
        while (tree.size() > (long) COARSEST_SIZE << levels) {
            levels++;
        }
        List<Group> groups = new ArrayList<>();
        groups.add(new Group(multiples(0, tree.size(), 0, 1 << levels), 0));
        double left = terms;
        for (int level = levels - 1; level >= 0; level--) {
            int stride = 1 << level;
            double size = tree.size() / (2.0 * stride);
            int nodes = 1;
            while (size > NODE_TERMS * nodes) {
                nodes *= 2;
            }
            double share = Math.max(left * (GROWTH - 1) / (Math.pow(GROWTH, level + 1) - 1), terms / (4.0 * levels));
            int[] chosen = Columns.spread(nodes, tree.size() <= terms ? nodes : (int) Math.ceil(share / size * nodes));
            for (int node : chosen) {
                groups.add(group(tree, nodes + node, stride));
            }
            left -= chosen.length * size / nodes;
        }
        return groups;
    }

    private Group group(KdTree tree, int node, int stride) {
        int from = tree.start(node);
        int[] predicted = multiples(from, tree.end(node), stride, 2 * stride);
        int[] given =
                nearest(tree, tree, predicted, neighbours, neighbours / 2, stride, i -> i < from || (i & stride) == 0);
        return new Group(
                IntStream.concat(Arrays.stream(given), Arrays.stream(predicted)).toArray(), given.length);
    }

    /** The numbers in a range that leave a remainder when divided by a step. */
    private static int[] multiples(int from, int to, int remainder, int step) {
        int first = from + Math.floorMod(remainder - from, step);
        int[] numbers = new int[Math.floorDiv(to - 1 - first, step) + 1];
        Arrays.setAll(numbers, i -> first + i * step);
        return numbers;
    }

    /**
     * Each centre's nearest, then each one's second nearest, and so on up to its {@code each}-th or to {@code most}.
     */
    private static int[] nearest(
            KdTree among, KdTree of, int[] centres, int most, int each, int stride, NeighbourSearch.Filter filter) {
        NeighbourSearch search = new NeighbourSearch(among);
        double[] position = new double[of.axes().length];
        int[][] ranked = new int[centres.length][];
        for (int i = 0; i < centres.length; i++) {
            Columns.row(of.axes(), centres[i], position);
            ranked[i] = ranked(search, search.nearest(position, each, Double.POSITIVE_INFINITY, stride, filter));
        }
        Set<Integer> chosen = new LinkedHashSet<>();
        for (int rank = 0; rank < each; rank++) {
            for (int[] points : ranked) {
                if (rank < points.length && chosen.size() < most) {
                    chosen.add(points[rank]);
                }
            }
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    private static int[] ranked(NeighbourSearch search, int found) {
        int[] order = new int[found];
        for (int i = 0; i < found; i++) {
            int slot = i;
            for (; slot > 0 && search.squaredDistance(order[slot - 1]) > search.squaredDistance(i); slot--) {
                order[slot] = order[slot - 1];
            }
            order[slot] = i;
        }
        Arrays.setAll(order, i -> search.point(order[i]));
        return order;
    }
}
