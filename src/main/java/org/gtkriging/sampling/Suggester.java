package org.gtkriging.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Workers;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.estimate.Problem;
import org.gtkriging.search.KdTree;

/**
 * Picks places to measure, one after another. Each pick counts as measured, at its prediction, for the next.
 *
 * <p>A measurement never raises a candidate's score, so old scores are upper bounds: only the groups of candidates
 * that come to the top are brought up to date. With all points the update is exact; with a local neighbourhood it is
 * that of the 64 nearest samples.
 */
public final class Suggester {
    private static final int GROUP_SIZE = 192;

    private final Goal goal;
    private final double[] predictions;
    private final double[] factors;
    private final VarianceUpdate update;
    private final BitSet taken = new BitSet();
    private double best;

    /** A candidate's number, and its estimate just before it was picked. */
    public record Pick(int candidate, double prediction, double variance, double lagrange) {}

    /** Candidates, with the best of them when so many picks were known. */
    private record Group(int[] members, int known, int leader, double score) {}

    private Suggester(Goal goal, Estimates kriged, double[] factors, VarianceUpdate update, double[] values) {
        this.goal = goal;
        this.factors = factors;
        this.update = update;
        predictions = kriged.predictions();
        best = goal.sign()
                * Arrays.stream(values).map(value -> goal.sign() * value).max().orElseThrow();
    }

    /**
     * Up to {@code count} picks; fewer if the candidates that can be estimated run out.
     *
     * @param candidates points, not blocks
     * @param kriged the candidates' estimates from this problem and neighbourhood, with the kriging variance
     * @param variances the variances to go by: those of {@code kriged}, or local ones
     */
    public static List<Pick> suggest(
            Problem problem,
            Neighbourhood neighbourhood,
            Targets candidates,
            Estimates kriged,
            double[] variances,
            Goal goal,
            int count,
            Workers workers) {
        int[] usable = IntStream.range(0, kriged.size())
                .filter(i -> !Double.isNaN(kriged.predictions()[i]))
                .toArray();
        int wanted = Math.min(count, usable.length);
        double[] factors = new double[variances.length];
        Arrays.setAll(factors, i -> kriged.variances()[i] > 0 ? variances[i] / kriged.variances()[i] : 1);
        Suggester suggester = new Suggester(
                goal,
                kriged,
                factors,
                new VarianceUpdate(problem, neighbourhood, candidates, kriged.variances(), wanted, workers),
                problem.samples().values());
        KdTree.Built tree = KdTree.build(Columns.select(candidates.axes(), usable), 0, workers);
        PriorityQueue<Group> queue = new PriorityQueue<>(
                Comparator.comparingDouble(Group::score).reversed().thenComparingInt(Group::leader));
        suggester.enqueue(Columns.select(usable, tree.origins()), 0, usable.length, queue);
        List<Pick> picks = new ArrayList<>();
        while (picks.size() < wanted) {
            workers.report("Choosing", picks.size() / (double) wanted);
            Group top = queue.remove();
            if (top.known() == picks.size()) {
                picks.add(suggester.pick(top.leader(), kriged, picks.size() + 1 < wanted));
                queue.add(top);
            } else {
                suggester.update.update(top.members(), top.known());
                queue.add(suggester.rank(top.members(), picks.size()));
            }
        }
        return picks;
    }

    private void enqueue(int[] order, int from, int to, PriorityQueue<Group> queue) {
        if (to - from <= GROUP_SIZE) {
            queue.add(rank(Arrays.copyOfRange(order, from, to), 0));
        } else {
            enqueue(order, from, KdTree.middle(from, to), queue);
            enqueue(order, KdTree.middle(from, to), to, queue);
        }
    }

    private Group rank(int[] members, int known) {
        int leader = -1;
        double top = Double.NEGATIVE_INFINITY;
        for (int member : members) {
            double score = taken.get(member) ? Double.NaN : goal.score(predictions[member], variance(member), best);
            if (score > top || (score == top && member < leader)) {
                top = score;
                leader = member;
            }
        }
        return new Group(members, known, leader, top);
    }

    private double variance(int candidate) {
        return factors[candidate] * update.variances()[candidate];
    }

    private Pick pick(int candidate, Estimates kriged, boolean more) {
        Pick pick = new Pick(candidate, predictions[candidate], variance(candidate), kriged.lagranges()[candidate]);
        taken.set(candidate);
        best = goal.sign() * Math.max(goal.sign() * best, goal.sign() * predictions[candidate]);
        if (more) {
            update.add(candidate);
        }
        return pick;
    }
}
