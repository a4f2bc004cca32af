package org.gtkriging.internal.neighbourhood;

import java.util.function.Supplier;
import org.gtkriging.internal.problem.LocalCovariance;
import org.gtkriging.internal.search.Box;
import org.gtkriging.internal.system.DenseSolver;
import org.gtkriging.internal.system.Factorisation;
import org.jspecify.annotations.Nullable;

/** The points of a patch in ascending order, and what has been worked out for them so far. Thread-safe. */
public final class Patch {
    public final int[] points;

    /** Where its weight is above 0, in the {@link IsotropicSpace}; null for the system of one large area. */
    public final @Nullable Box reach;

    private volatile @Nullable LocalCovariance local;
    private volatile @Nullable Factorisation solved;

    Patch(int[] points, @Nullable Box reach) {
        this.points = points;
        this.reach = reach;
    }

    /** About the most that one holds: its points and weights at 12 bytes each, and a local covariance's lattice. */
    static int bytes(int points, boolean hasLocal) {
        return 500 + 12 * points + (hasLocal ? 4000 : 0);
    }

    /** Its own covariance, which is estimated only once; null for the one variogram. */
    public @Nullable LocalCovariance covariance(Supplier<@Nullable LocalCovariance> estimating) {
        LocalCovariance known = local;
        if (known == null) {
            known = estimating.get();
            local = known;
        }
        return known;
    }

    /** Makes this patch's system the solver's current one for predictions alone, and factors it only once. */
    public Factorisation recall(DenseSolver solver, Supplier<Factorisation> factoring) {
        Factorisation system = solved;
        if (system != null) {
            solver.resume(system);
            return system;
        }
        system = factoring.get();
        solved = system.withoutMatrix();
        return system;
    }
}
