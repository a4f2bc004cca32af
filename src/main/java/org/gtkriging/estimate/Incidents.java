package org.gtkriging.estimate;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Warnings;

/** Counts the estimates that did not come from the system as it was asked for. Thread-safe. */
public final class Incidents {
    /** What can happen to an estimate. */
    enum Kind {
        TOO_FEW_NEIGHBOURS(
                "Too few points lie within reach of %s, which got no value. A larger radius or a lower minimum of"
                        + " neighbours would fill them."),
        TREND_REDUCED(
                "At %s the neighbours could not support the whole trend or drift, as they lie on a line, are too few"
                        + " or share one drift value; the terms concerned were left out there. More neighbours or a"
                        + " simpler trend would avoid it."),
        REGULARISED("At %s the model is too smooth for points this close, so the system was solved with a tiny nugget"
                + " added. The surface may still overshoot: add a nugget to the model."),
        INDEFINITE("At %s the model is not a valid covariance for the points, so the variance there cannot be trusted."
                + " Choose a model that is valid in this many dimensions, such as matern, or add a nugget.");

        private final String sentence;

        Kind(String sentence) {
            this.sentence = sentence;
        }

        /** This kind as a member of a set of bits. */
        int bit() {
            return this == TOO_FEW_NEIGHBOURS ? 1 : this == TREND_REDUCED ? 2 : this == REGULARISED ? 4 : 8;
        }
    }

    private final Map<Kind, LongAdder> counts = new EnumMap<>(Kind.class);

    public Incidents() {
        for (Kind kind : Kind.values()) {
            counts.put(kind, new LongAdder());
        }
    }

    /** Counts so many estimates for each kind in a set of bits. */
    void add(int kinds, int estimates) {
        if (kinds != 0) {
            counts.forEach((kind, count) -> count.add((kinds & kind.bit()) == 0 ? 0 : estimates));
        }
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

    /** Adds a sentence for each kind that happened. */
    public void report(Warnings warnings) {
        counts.forEach((kind, count) -> {
            if (count.sum() > 0) {
                warnings.add(kind.sentence.replace("%s", Numbers.count(count.sum(), "place")));
            }
        });
    }
}
