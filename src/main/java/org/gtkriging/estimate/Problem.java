package org.gtkriging.estimate;

import java.util.List;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Samples;
import org.gtkriging.data.Targets;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.variogram.Model;
import org.gtkriging.variogram.Structure;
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

    /** Places in a space where the model is about the same in all directions, for finding neighbours. */
    public double[][] isotropic(double[][] axes) {
        PatchSpace space = new PatchSpace(this);
        double[][] mapped = new double[space.axisCount()][axes[0].length];
        for (int axis = 0; axis < mapped.length; axis++) {
            for (int i = 0; i < axes[0].length; i++) {
                mapped[axis][i] = space.coordinate(axes, i, axis);
            }
        }
        return mapped;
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

    /** Writes one coordinate of each point, less an origin. */
    void positions(int[] points, int count, int axis, double origin, double[] into) {
        double[] column = index.samples().axes()[axis];
        for (int i = 0; i < count; i++) {
            into[i] = (points[i] < column.length ? column[points[i]] : position(points[i], axis)) - origin;
        }
    }

    /** Whether a sample fixes the value of a target at its place: it has no error, and the same drifts. */
    boolean fixes(int sample, Targets targets, int target) {
        boolean same = errorVariance(sample) == 0;
        double[][] drifts = samples().drifts();
        for (int drift = 0; drift < drifts.length; drift++) {
            same &= drifts[drift][sample] == targets.drifts()[drift][target];
        }
        return same;
    }

    /** The first variable's model and, for cokriging, the cross model and the second variable's. */
    List<Model> models() {
        return secondary == null ? List.of(model) : List.of(model, secondary.cross(), secondary.model());
    }

    /** Whether the values cannot vary, so that every system is singular and every variance 0. */
    boolean isCertain() {
        return model.isZero() && samples().errorVariances() == null;
    }

    /** A problem with a certain one's predictions that can be solved: a pure nugget gives the mean. */
    Problem solvable() {
        return isCertain() ? new Problem(index, mean, new Model(List.of(Structure.nugget(1))), null) : this;
    }

    Refusal unsolvable() {
        return new Refusal("The kriging system of " + model + " cannot be solved for these points: the model"
                + " is not valid for them, or too smooth. Add a nugget, or choose a model that is valid in "
                + Numbers.count(index.frame().dimensions(), "dimension") + ", such as matern.");
    }

    double value(int point) {
        return samplesOf(point).values()[sampleOf(point)];
    }

    double errorVariance(int point) {
        return samplesOf(point).errorVariance(sampleOf(point));
    }
}
