package org.gtkriging.internal.estimate;

import java.util.Arrays;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.gtkriging.internal.search.KdTree;

/** Gives a value and its variance at any place. Thread-safe; a target's result does not depend on the others. */
public interface Estimator {
    /** Estimates on the calling thread. Best for a tile, or other targets that lie close together. */
    Estimates estimate(Targets targets);

    /** Estimates the error-free value at each chosen sample of the index from all the others. */
    Estimates leaveOneOut(int[] samples);

    /** Whether its estimates have {@linkplain Estimates#bounds bounds}. */
    default boolean isBounded() {
        return false;
    }

    /** Estimates any number of targets, in any order, on all threads. */
    default Estimates estimate(Targets targets, Workers workers, String task) {
        int[] usable = TargetGroups.usable(targets);
        int[] order = Columns.select(
                usable,
                KdTree.build(Columns.select(targets.axes(), usable), 0, workers).origins());
        // About 32 pieces, to balance the threads, but each large enough to share systems among its targets.
        int size = Math.max(96, Math.min(16_384, order.length / 32));
        Estimates all = Estimates.missing(targets.size(), isBounded());
        workers.forEach(task, (order.length + size - 1) / size, piece -> {
            int[] chosen = Arrays.copyOfRange(order, piece * size, Math.min(order.length, (piece + 1) * size));
            all.set(chosen, estimate(targets.select(chosen)));
        });
        return all;
    }
}
