package org.gtkriging.internal.run;

import java.util.function.Supplier;
import org.gtkriging.internal.neighbourhood.PatchCache;

/** What a shared server adds to a run: it may refuse large work, and keep a fitted dataset for the next request. */
public interface Host {
    Host NONE = new Host() {};

    /** A cluster, where no one machine has the samples to cross-validate. */
    Host CLUSTER = new Host() {
        @Override
        public boolean wantsExpectedError() {
            return false;
        }
    };

    /** What a run needs much of. */
    enum Demand {
        POINTS,
        /** Cells or targets, times the values wanted at each. */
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
    default FittedDataset keep(Supplier<Object> key, long bytes, Supplier<FittedDataset> making) {
        return making.get();
    }

    /** What earlier runs have solved of the problem that {@link #keep} gave. */
    default PatchCache patches() {
        return PatchCache.forOneRun();
    }
}
