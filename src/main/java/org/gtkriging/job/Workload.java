package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.BLOCK;
import static org.gtkriging.settings.SettingTable.BLOCK_POINTS;
import static org.gtkriging.settings.SettingTable.FOLDS;
import static org.gtkriging.settings.SettingTable.IDW;

import java.util.Arrays;
import org.gtkriging.data.Columns;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.estimate.Problem;
import org.gtkriging.estimate.Secondary;
import org.gtkriging.geo.Support;
import org.gtkriging.search.NeighbourSearch;
import org.gtkriging.search.SampleIndex;

/** Tells the host, before any of it is done, roughly how much work a neighbourhood makes. */
final class Workload {
    /** The size of system that the engine's own choices cost at most, for each target. */
    private static final double CHOSEN_SYSTEM = 256;

    /** Radii are judged at so many of the points. */
    private static final int PROBES = 16;

    private Workload() {}

    static void admit(Problem problem, Neighbourhood neighbourhood, double targets, Run run) {
        if (run.host() == Host.NONE) {
            return;
        }
        Secondary secondary = problem.secondary();
        double size = systemSize(problem.index(), neighbourhood)
                + (secondary == null ? 0 : systemSize(secondary.index(), neighbourhood));
        double blockPoints = run.settings().has(BLOCK) || run.settings().has(BLOCK_POINTS)
                ? Math.pow(run.settings().get(BLOCK_POINTS, Support.USUAL_SIDE), 2)
                : 1;
        // An evaluation of the model counts as 20 operations.
        double each = 20 * blockPoints * (size + blockPoints);
        double once = 0;
        if (!run.settings().has(IDW)) {
            run.host().admit(Host.Demand.NEIGHBOURS, size);
            boolean shared = neighbourhood.kind() == Neighbourhood.Kind.SMOOTH
                    || (neighbourhood.kind() == Neighbourhood.Kind.ALL && Double.isInfinite(neighbourhood.radius()));
            once = shared ? Math.pow(size, 3) / 3 : 0;
            each += shared ? size * size : Math.pow(size, 3) / 3;
        }
        // Each fold has an index of its own, at some 1,000 operations a point.
        once += 1000.0 * problem.pointCount();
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
