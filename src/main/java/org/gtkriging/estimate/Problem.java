package org.gtkriging.estimate;

import org.gtkriging.data.Refusal;
import org.gtkriging.data.Samples;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.variogram.Model;
import org.jspecify.annotations.Nullable;

/**
 * All that a kriging system is built from. Systems number their points in one sequence: the samples first, and then
 * those of the secondary variable.
 */
public record Problem(
        SampleIndex index, Mean mean, Model model, @Nullable Secondary secondary) {
    public Problem {
        if (mean.known() != null && !model.isBounded()) {
            throw new Refusal("A known mean needs a model with a sill, and " + model
                    + " has none. Leave the mean out, or choose a bounded model such as spherical or matern.");
        }
    }

    /** Ordinary kriging of one variable. */
    public static Problem ordinary(SampleIndex index, Model model) {
        return new Problem(index, Mean.ORDINARY, model, null);
    }

    /** The same assumptions about other samples of the first variable. */
    public Problem withIndex(SampleIndex other) {
        return new Problem(other, mean, model, secondary);
    }

    public Samples samples() {
        return index.samples();
    }

    /** The points of both variables. */
    public int pointCount() {
        return index.size() + (secondary == null ? 0 : secondary.index().size());
    }

    boolean isSecondary(int point) {
        return point >= index.size();
    }

    /** The samples that a point is one of. */
    Samples samplesOf(int point) {
        return secondary != null && isSecondary(point) ? secondary.index().samples() : index.samples();
    }

    /** A point's number among the samples of its own variable. */
    int sampleOf(int point) {
        return isSecondary(point) ? point - index.size() : point;
    }

    double position(int point, int axis) {
        return samplesOf(point).axes()[axis][sampleOf(point)];
    }

    double value(int point) {
        return samplesOf(point).values()[sampleOf(point)];
    }

    double errorVariance(int point) {
        return samplesOf(point).errorVariance(sampleOf(point));
    }
}
