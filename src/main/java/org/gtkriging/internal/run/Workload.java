package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.BLOCK;
import static org.gtkriging.internal.settings.SettingTable.BLOCK_POINTS;
import static org.gtkriging.internal.settings.SettingTable.FOLDS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.estimate.Estimators;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.targets.Support;
import org.jspecify.annotations.Nullable;

/** Tells the host, before any of it is done, roughly how much work a neighbourhood makes. */
final class Workload {
    /** The smooth neighbourhood costs a target no more than one system of this size: two patches of 128 samples, or one of 216. */
    private static final double CHOSEN_SYSTEM = 256;

    /** The samples within a radius are counted around so many of them. Not critical: the cost need only be roughly right. */
    private static final int PROBES = 16;

    /** About the operations that estimating one patch's local model takes. */
    private static final double LOCAL_MODEL = 4e6;

    private Workload() {}

    static void admit(
            FittedDataset dataset, Neighbourhood neighbourhood, double targets, @Nullable Blocks blocks, Run run) {
        if (run.host() == Host.NONE) {
            return;
        }
        KrigingProblem problem = dataset.problem();
        SecondaryVariable secondary = problem == null ? null : problem.secondary();
        double size = systemSize(dataset.index(), neighbourhood)
                + (secondary == null ? 0 : systemSize(secondary.index(), neighbourhood));
        double blockPoints = run.settings().has(BLOCK) || run.settings().has(BLOCK_POINTS)
                ? Math.pow(run.settings().get(BLOCK_POINTS, Support.USUAL_SIDE), 2)
                : 1;
        // An evaluation of the model counts as 20 operations.
        double each = 20 * blockPoints * (size + blockPoints);
        if (blocks != null) {
            each = IntStream.range(0, (int) targets)
                    .mapToDouble(blocks::pointCount)
                    .map(points -> 20 * points * (size + points))
                    .average()
                    .orElse(0);
        }
        double once = 0;
        if (problem != null) {
            run.host().admit(Host.Demand.NEIGHBOURS, size);
            boolean shared = neighbourhood.kind() == Neighbourhood.Kind.SMOOTH
                    || (neighbourhood.kind() == Neighbourhood.Kind.ALL && Double.isInfinite(neighbourhood.radius()));
            once = shared ? Math.pow(size, 3) / 3 : 0;
            each += shared ? size * size : Math.pow(size, 3) / 3;
            if (Estimators.asUsed(problem, neighbourhood).model().local() != null) {
                // A target lies in about two patches, and there is one for about every eight samples.
                once += LOCAL_MODEL * Math.min(2 * targets, 1 + problem.pointCount() / 8.0);
            }
        }
        // Each fold has an index of its own, at some 1,000 operations a point.
        once += 1000.0 * (problem == null ? dataset.index().size() : problem.pointCount());
        run.host().admit(Host.Demand.WORK, once * run.settings().get(FOLDS, 1) + each * targets);
    }

    private static double systemSize(SampleIndex index, Neighbourhood neighbourhood) {
        double most = switch (neighbourhood.kind()) {
            case NEAREST -> Math.min(index.size(), neighbourhood.count());
            case ALL -> index.size();
            default -> Math.min(index.size(), CHOSEN_SYSTEM);
        };
        if (Double.isInfinite(neighbourhood.radius())) {
            return most;
        }
        NeighbourSearch search = new NeighbourSearch(index.tree());
        double[][] axes = index.samples().axes();
        double radius = index.frame().chord(neighbourhood.radius());
        int within = Arrays.stream(Columns.spread(index.size(), PROBES))
                .map(point -> search.within(Columns.row(axes, point, new double[axes.length]), radius))
                .max()
                .orElse(0);
        return Math.min(most, within);
    }
}
