package org.gtkriging.internal.concurrent;

import java.util.function.BooleanSupplier;

/** The right to compute, where several runs share a few processors. Each thread holds one slot while it works. */
public interface Slots {
    /** For a run that has the machine to itself. */
    Slots UNLIMITED = new Slots() {};

    /**
     * Waits for a slot for this thread, as long as one is needed, and tells whether it got one. Meanwhile {@code waiting} runs
     * now and then, and may throw to give up.
     */
    default boolean enterWhile(BooleanSupplier needed, Runnable waiting) {
        return true;
    }

    default void enter(Runnable waiting) {
        enterWhile(() -> true, waiting);
    }

    /** Gives this thread's slot back, if it has one. */
    default void leave() {}

    /** Whether this thread should hand its slot to another. It is asked every few ms. */
    default boolean isWanted() {
        return false;
    }
}
