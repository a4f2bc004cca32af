package org.gtkriging;

import java.util.List;
import java.util.Objects;
import org.gtkriging.internal.command.Outcome;
import org.gtkriging.internal.run.Run;

/** An empirical variogram; {@link #model} is the model fitted to the same points. */
public final class VariogramResult extends Result {
    /**
     * The pairs of points within one range of distances.
     *
     * @param distance the mean over the pairs, in metres where the points have a CRS
     * @param gamma the semivariance, in the square of the values' unit
     * @param pairs how many pairs there are
     */
    public record Bin(double distance, double gamma, long pairs) {}

    VariogramResult(Outcome outcome, Run run) {
        super(outcome, run);
    }

    /** The bins that hold a pair, by rising distance. */
    public List<Bin> bins() {
        return Objects.requireNonNull(outcome.variogram()).bins().stream()
                .map(bin -> new Bin(bin.distance(), bin.gamma(), bin.pairs()))
                .toList();
    }
}
