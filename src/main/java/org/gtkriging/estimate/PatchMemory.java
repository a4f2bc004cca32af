package org.gtkriging.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The points and the dual weights of the patches of one problem, kept from run to run. A map tile then costs only its
 * cells. Results are the same with and without it. Thread-safe.
 */
public final class PatchMemory {
    public static final PatchMemory NONE = new PatchMemory(0);

    /** A patch's points and weights, with its key. */
    private static final int BYTES_A_PATCH = 2000;

    private final long mostPatches;
    private final Map<List<Double>, Patch> patches = new ConcurrentHashMap<>();

    /** The points of a patch in ascending order, and once it has been solved for predictions, their system. */
    static final class Patch {
        final int[] points;
        volatile @Nullable Factorisation solved;

        Patch(int[] points) {
            this.points = points;
        }
    }

    /** A memory that stops growing at about this size. */
    public PatchMemory(long bytes) {
        mostPatches = bytes / BYTES_A_PATCH;
    }

    /** The patch of a cell, which its centre identifies. */
    Patch of(Box cell, Supplier<int[]> points) {
        if (mostPatches == 0) {
            return new Patch(points.get());
        }
        List<Double> key = Arrays.stream(cell.centre()).boxed().toList();
        Patch patch = patches.get(key);
        if (patch == null) {
            patch = new Patch(points.get());
            if (patches.size() < mostPatches) {
                patches.putIfAbsent(key, patch);
            }
        }
        return patch;
    }
}
