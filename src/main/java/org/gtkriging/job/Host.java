package org.gtkriging.job;

import java.util.function.Supplier;
import org.gtkriging.estimate.PatchMemory;

/** What a shared server adds to a run: it may refuse large work, and keep what was prepared for the next request. */
public interface Host {
    Host NONE = new Host() {};

    /** What a run needs much of. */
    enum Demand {
        POINTS,
        /** Cells or places, times the values wanted at each. */
        CELLS,
        /** The points in one system of equations. */
        NEIGHBOURS,
        REALISATIONS,
        /** Roughly, arithmetic operations. */
        WORK
    }

    /** Hears of a demand before memory or time is spent on it, and may throw a refusal. */
    default void admit(Demand demand, double amount) {}

    /** Whether anybody will read the cross-validation that ends an interpolation. */
    default boolean wantsExpectedError() {
        return true;
    }

    /**
     * What {@code making} gives, or gave before under an equal key.
     *
     * @param bytes roughly how much memory the result holds on to
     */
    default Prepared keep(Supplier<Object> key, long bytes, Supplier<Prepared> making) {
        return making.get();
    }

    /** What earlier runs have solved of the problem that {@link #keep} gave. */
    default PatchMemory patches() {
        return PatchMemory.NONE;
    }
}
