package org.gtkriging.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.neighbourhood.PatchLayout;
import org.gtkriging.internal.neighbourhood.VoidLayout;
import org.gtkriging.internal.problem.KrigingProblem;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The smooth surface against brute force. The patches define it, so what they promise is checked apart. */
class SmoothPathTest {
    @Test
    void agreesWithABlendOfBruteForceSolutions() {
        Comparison comparison = new Comparison();
        for (int seed = 0; seed < 40; seed++) {
            check(comparison, RandomCase.of(seed, Neighbourhood.Kind.SMOOTH));
        }
        comparison.assertNearlyAllCompared();
    }

    @Test
    void agreesWithBruteForceOutsideTheSamples() {
        Comparison comparison = new Comparison();
        int inVoids = 0;
        for (int seed = 50; seed < 56; seed++) {
            RandomCase given = RandomCase.of(seed, Neighbourhood.Kind.SMOOTH);
            Targets targets = given.targets();
            Blocks blocks = targets.blocks();
            for (double[] east :
                    blocks == null ? List.of(targets.axes()[0]) : List.of(targets.axes()[0], blocks.axes()[0])) {
                Arrays.setAll(east, i -> east[i] + 110);
            }
            inVoids += new VoidLayout(given.problem(), PatchCache.forOneRun())
                            .at(targets, 4)
                            .isEmpty()
                    ? 0
                    : 1;
            check(comparison, given);
        }
        comparison.assertNearlyAllCompared();
        assertThat(inVoids).isGreaterThan(2);
    }

    private static void check(Comparison comparison, RandomCase given) {
        BruteForceKriging solver = new BruteForceKriging(given.problem());
        PatchLayout layout = layout(given.problem());
        VoidLayout voids = new VoidLayout(given.problem(), PatchCache.forOneRun());
        comparison.check(given, (targets, target, leftOut) -> {
            double[] result = blend(solver, layout, targets, target, leftOut);
            if (result == null) {
                return null;
            }
            double ofPatches = result[0];
            for (Map.Entry<VoidLayout.Cell, Double> cell :
                    voids.at(targets, target).entrySet()) {
                double[] inVoid = solver.solve(
                        Arrays.stream(cell.getKey().points()).boxed().toList(), targets, target);
                if (inVoid == null) {
                    return null;
                }
                result[0] += cell.getValue() * (inVoid[0] - ofPatches);
            }
            return result;
        });
    }

    @Property(tries = 8, seed = "4", shrinking = ShrinkingMode.OFF)
    void everyPatchWithWeightAtASampleContainsIt(@ForAll long seed) {
        KrigingProblem problem = RandomCase.of(seed, Neighbourhood.Kind.SMOOTH).problem();
        PatchLayout layout = layout(problem);
        int[] samples = Columns.range(0, problem.samples().size());
        assertThat(new VoidLayout(problem, PatchCache.forOneRun())
                        .forEach(problem.samples().asTargets(), samples, (cell, reached, weights) -> {}))
                .containsOnly(0);
        for (int sample : samples) {
            for (List<Integer> patch :
                    shares(layout, problem.samples().asTargets(), sample).keySet()) {
                assertThat(patch).contains(sample);
            }
        }
    }

    /** Halves each step of a line through and far beyond the samples towards the larger change: a jump would stay. */
    @Property(tries = 8, seed = "5", shrinking = ShrinkingMode.OFF)
    void weightsArePositiveAndContinuous(@ForAll long seed) {
        KrigingProblem problem = RandomCase.of(seed, Neighbourhood.Kind.SMOOTH).problem();
        PatchLayout layout = layout(problem);
        double[] direction =
                new Random(seed).doubles(problem.samples().axes().length, -1, 1).toArray();
        DoubleFunction<Map<List<Integer>, Double>> along = t -> {
            double[][] axes = new double[direction.length][];
            Arrays.setAll(axes, a -> new double[] {problem.samples().axes()[a][0] + 20 * Math.sinh(t) * direction[a]});
            return shares(layout, Targets.of(axes), 0);
        };
        for (int step = -28; step < 28; step++) {
            double from = step / 4.0;
            Map<List<Integer>, Double> start = along.apply(from);
            Map<List<Integer>, Double> end = along.apply(from + 0.25);
            for (double half = 0.125; half > 1e-8 && change(start, end) > 1e-4; half /= 2) {
                Map<List<Integer>, Double> middle = along.apply(from + half);
                if (change(start, middle) > change(middle, end)) {
                    end = middle;
                } else {
                    start = middle;
                    from += half;
                }
            }
            assertThat(change(start, end)).as("the jump at %s", from).isLessThanOrEqualTo(1e-4);
        }
    }

    private static PatchLayout layout(KrigingProblem problem) {
        return new PatchLayout(problem, new PatchCache(100_000_000));
    }

    /** The samples of each patch at a target, with its share of the weight. Asserts that there is weight to share. */
    private static Map<List<Integer>, Double> shares(PatchLayout layout, Targets targets, int target) {
        Map<List<Integer>, Double> shares = new HashMap<>();
        layout.forEach(targets, new int[] {target}, (patch, reached, weights) -> {
            assertThat(weights[0]).isPositive();
            shares.merge(Arrays.stream(patch.points).boxed().toList(), weights[0], Double::sum);
        });
        assertThat(shares).isNotEmpty();
        double total = shares.values().stream().mapToDouble(weight -> weight).sum();
        shares.replaceAll((patch, weight) -> weight / total);
        return shares;
    }

    /** The share of the weight that moves to other patches. */
    private static double change(Map<List<Integer>, Double> from, Map<List<Integer>, Double> to) {
        return from.entrySet().stream()
                .mapToDouble(share -> Math.max(0, share.getValue() - to.getOrDefault(share.getKey(), 0.0)))
                .sum();
    }

    private static double @Nullable [] blend(
            BruteForceKriging solver, PatchLayout layout, Targets targets, int target, int leftOut) {
        double[] sum = new double[3];
        for (Map.Entry<List<Integer>, Double> share :
                shares(layout, targets, target).entrySet()) {
            double[] result = solver.solve(
                    share.getKey().stream().filter(i -> i != leftOut).toList(), targets, target);
            if (result == null) {
                return null;
            }
            Arrays.setAll(sum, i -> sum[i] + share.getValue() * result[i]);
        }
        return sum;
    }
}
