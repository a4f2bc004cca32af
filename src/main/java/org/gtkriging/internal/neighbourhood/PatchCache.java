package org.gtkriging.internal.neighbourhood;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.gtkriging.internal.linalg.BlockedCholesky;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.search.Box;
import org.gtkriging.internal.system.DenseSolver;
import org.gtkriging.internal.system.Factorisation;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the points and dual kriging weights of the patches of one problem (see {@link PatchLayout}), so that a server
 * does not solve them again for each map tile. Results are the same with and without it. Thread-safe.
 */
public final class PatchCache {
    public static final PatchCache NONE = new PatchCache(0);

    /** A patch's 128 points and weights at 12 bytes each, rounded up for its key and its objects. */
    private static final int BYTES_A_PATCH = 2000;

    private final long mostPatches;
    private final Map<List<Double>, Patch> patches = new ConcurrentHashMap<>();

    /** The points of a patch in ascending order, and once it has been solved for predictions, their system. */
    public static final class Patch {
        public final int[] points;

        /** Where its weight is above 0, in the {@link IsotropicSpace}; null for the system of one large area. */
        public final @Nullable Box reach;

        private volatile @Nullable Factorisation solved;

        Patch(int[] points, @Nullable Box reach) {
            this.points = points;
            this.reach = reach;
        }

        /** Makes this patch's system the solver's current one for predictions alone, and factors it only once. */
        public Factorisation recall(DenseSolver solver, Supplier<Factorisation> factoring) {
            Factorisation system = solved;
            if (system != null) {
                solver.resume(system);
                return system;
            }
            system = factoring.get();
            if (system.plain() == null) {
                solved = new Factorisation(
                        points,
                        system.local(),
                        new BlockedCholesky(PanelMath.BEST),
                        system.duals(),
                        null,
                        system.incidents());
            }
            return system;
        }
    }

    /** A cache that stops growing at about this size. */
    public PatchCache(long bytes) {
        mostPatches = bytes / BYTES_A_PATCH;
    }

    /** The patch of a cell, which its centre identifies. */
    Patch of(Box cell, Box reach, Supplier<int[]> points) {
        if (mostPatches == 0) {
            return new Patch(points.get(), reach);
        }
        List<Double> key = Arrays.stream(cell.centre()).boxed().toList();
        Patch patch = patches.get(key);
        if (patch == null) {
            patch = new Patch(points.get(), reach);
            if (patches.size() < mostPatches) {
                patches.putIfAbsent(key, patch);
            }
        }
        return patch;
    }
}
