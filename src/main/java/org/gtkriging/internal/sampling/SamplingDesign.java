package org.gtkriging.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.KdTree;

/**
 * Greedy sampling design: picks the best candidate position to measure, one after another. Each pick then counts as
 * measured, at its prediction.
 *
 * <p>A measurement never raises a candidate's score, so old scores are upper bounds: only the groups of candidates that
 * come to the top are brought up to date. With all points the update is exact; with a local neighbourhood it is that of
 * the 64 nearest samples.
 */
public final class SamplingDesign {
    /** The most candidates that are updated together: eight full batches. */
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

    private SamplingDesign(Goal goal, Estimates kriged, double[] factors, VarianceUpdate update, double[] values) {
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
            KrigingProblem problem,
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
        VarianceUpdate update =
                new VarianceUpdate(problem, neighbourhood, candidates, kriged.variances(), wanted, workers);
        SamplingDesign design = new SamplingDesign(
                goal, kriged, factors, update, problem.samples().values());
        KdTree.Built tree = KdTree.build(Columns.select(candidates.axes(), usable), 0, workers);
        PriorityQueue<Group> queue = new PriorityQueue<>(
                Comparator.comparingDouble(Group::score).reversed().thenComparingInt(Group::leader));
        TargetGroups.Visitor enqueue =
                (list, from, to) -> queue.add(design.rank(Arrays.copyOfRange(list, from, to), 0));
        TargetGroups.forEachOfNode(Columns.select(usable, tree.origins()), 0, usable.length, GROUP_SIZE, enqueue);
        List<Pick> picks = new ArrayList<>();
        while (picks.size() < wanted) {
            workers.report("Choosing", picks.size() / (double) wanted);
            Group top = queue.remove();
            if (top.known() == picks.size()) {
                picks.add(design.pick(top.leader(), kriged, picks.size() + 1 < wanted));
                queue.add(top);
            } else {
                update.update(top.members(), top.known());
                queue.add(design.rank(top.members(), picks.size()));
            }
        }
        return picks;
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
