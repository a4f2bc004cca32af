package org.gtkriging.internal.run;

import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAdder;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.settings.SettingValues;

/** Counts the results that are negative although no measured value is. Thread-safe. */
public final class NegativeResults {
    /** A result this little below 0, as a share of the highest value, is 0 but for rounding. */
    private static final double ROUNDING = 1e-6;

    private final double limit;
    private final LongAdder count = new LongAdder();
    private final DoubleAccumulator lowest = new DoubleAccumulator(Math::min, 0);

    public NegativeResults(FittedDataset dataset) {
        SettingValues.Bounds measured = dataset.valueRange();
        limit = measured.min() < 0 ? Double.NEGATIVE_INFINITY : -ROUNDING * measured.max();
    }

    public void add(double result) {
        if (result < limit) {
            addAll(1, result);
        }
    }

    /** Adds what was counted elsewhere. */
    void addAll(long others, double lowestOfThem) {
        count.add(others);
        lowest.accumulate(lowestOfThem);
    }

    long count() {
        return count.sum();
    }

    double lowest() {
        return lowest.get();
    }

    /** {@code all} is what the results are among, such as "1,200 cells". */
    public void report(String all, Warnings warnings) {
        if (count() > 0) {
            warnings.add("negative-results", count(), all, lowest());
        }
    }
}
