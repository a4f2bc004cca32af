package org.gtkriging.internal.system;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.gtkriging.internal.diagnostic.Warnings;

/** Counts the targets that got no estimate, or one from a system that had to be changed. Thread-safe. */
public final class SolverFallbacks {
    /** What can happen to an estimate. */
    public enum Kind {
        TOO_FEW_NEIGHBOURS(1, "too-few-neighbours"),
        TREND_REDUCED(2, "trend-reduced"),
        REGULARISED(4, "system-regularised"),
        INDEFINITE(8, "system-indefinite"),

        /** A cell that is coarser than the points got its nearest in place of patches. That is no fault, so it has no warning. */
        COARSE_CELL(16, "");

        private final int bit;
        private final String warning;

        Kind(int bit, String warning) {
            this.bit = bit;
            this.warning = warning;
        }

        /** This kind as a member of a set of bits. */
        public int bit() {
            return bit;
        }
    }

    private final Map<Kind, LongAdder> counts = new EnumMap<>(Kind.class);

    public SolverFallbacks() {
        for (Kind kind : Kind.values()) {
            counts.put(kind, new LongAdder());
        }
    }

    /** Counts so many estimates for each kind in a set of bits. */
    public void add(int kinds, int estimates) {
        if (kinds != 0) {
            counts.forEach((kind, count) -> count.add((kinds & kind.bit()) == 0 ? 0 : estimates));
        }
    }

    public long count(Kind kind) {
        return Objects.requireNonNull(counts.get(kind)).sum();
    }

    /** The count of each kind, for {@link #addAll}. */
    public long[] counts() {
        return counts.values().stream().mapToLong(LongAdder::sum).toArray();
    }

    /** Adds what was counted elsewhere. */
    public void addAll(long[] others) {
        int next = 0;
        for (LongAdder count : counts.values()) {
            count.add(others[next++]);
        }
    }

    /** Adds a warning for each kind that happened. */
    public void report(Warnings warnings) {
        counts.forEach((kind, count) -> {
            if (count.sum() > 0 && !kind.warning.isEmpty()) {
                warnings.add(kind.warning, count.sum());
            }
        });
    }
}
