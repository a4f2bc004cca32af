package org.gtkriging.internal.problem;

import java.util.List;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Structure;
import org.jspecify.annotations.Nullable;

/**
 * All that a kriging system is built from: the samples, what is assumed of their mean, and the variogram model. A
 * system's <em>points</em> are the samples of both variables in one numbering, the first variable's first.
 */
public record KrigingProblem(
        SampleIndex index, Mean mean, Model model, @Nullable SecondaryVariable secondary) {
    public KrigingProblem {
        if (mean.known() != null && !model.isBounded()) {
            throw new Refusal("invalid-model.known-mean-without-sill", model);
        }
    }

    /** Ordinary kriging of one variable. */
    public static KrigingProblem ordinary(SampleIndex index, Model model) {
        return new KrigingProblem(index, Mean.ORDINARY, model, null);
    }

    /** The same assumptions about other samples of the first variable. */
    public KrigingProblem withIndex(SampleIndex other) {
        return new KrigingProblem(other, mean, model, secondary);
    }

    public KrigingProblem withModel(Model other) {
        return new KrigingProblem(index, mean, other, secondary);
    }

    /** That of the structure which rises most between neighbouring samples. With a local model the first is taken, so that it does not depend on them. */
    public Anisotropy leadingAnisotropy() {
        List<Structure> rising = model.structures().stream()
                .filter(s -> s.family() != Family.NUGGET)
                .toList();
        if (rising.stream().allMatch(s -> s.anisotropy().isNone())) {
            return Anisotropy.NONE;
        }
        return model.local() != null ? rising.get(0).anisotropy() : model.leadingAnisotropy(3 * index.spacing());
    }

    public Samples samples() {
        return index.samples();
    }

    /** The points of both variables. */
    public int pointCount() {
        return index.size() + (secondary == null ? 0 : secondary.index().size());
    }

    /** Positions in a space where the model is about the same in all directions, for finding neighbours. */
    public double[][] isotropic(double[][] axes) {
        IsotropicSpace space = new IsotropicSpace(this);
        double[][] mapped = new double[space.axisCount()][axes[0].length];
        for (int axis = 0; axis < mapped.length; axis++) {
            for (int i = 0; i < axes[0].length; i++) {
                mapped[axis][i] = space.coordinate(axes, i, axis);
            }
        }
        return mapped;
    }

    public boolean isSecondary(int point) {
        return point >= index.size();
    }

    /** The samples that a point is one of. */
    public Samples samplesOf(int point) {
        return secondary != null && isSecondary(point) ? secondary.index().samples() : index.samples();
    }

    /** A point's number among the samples of its own variable. */
    public int sampleOf(int point) {
        return isSecondary(point) ? point - index.size() : point;
    }

    public double position(int point, int axis) {
        return samplesOf(point).axes()[axis][sampleOf(point)];
    }

    /** Writes one coordinate of each point, less an origin. */
    public void positions(int[] points, int count, int axis, double origin, double[] into) {
        double[] column = index.samples().axes()[axis];
        for (int i = 0; i < count; i++) {
            into[i] = (points[i] < column.length ? column[points[i]] : position(points[i], axis)) - origin;
        }
    }

    /** Whether a sample fixes the value of a target at its position: it has no error, and the same drifts. */
    public boolean fixes(int sample, Targets targets, int target) {
        boolean same = errorVariance(sample) == 0;
        double[][] drifts = samples().drifts();
        for (int drift = 0; drift < drifts.length; drift++) {
            same &= drifts[drift][sample] == targets.drifts()[drift][target];
        }
        return same;
    }

    /** The first variable's model and, for cokriging, the cross model and the second variable's. */
    public List<Model> models() {
        return secondary == null ? List.of(model) : List.of(model, secondary.cross(), secondary.model());
    }

    /** Whether the values cannot vary, so that every system is singular and every variance 0. */
    public boolean isCertain() {
        return model.isZero() && samples().errorVariances() == null;
    }

    /** A problem with a certain one's predictions that can be solved: a pure nugget gives the mean. */
    public KrigingProblem solvable() {
        return isCertain() ? new KrigingProblem(index, mean, new Model(List.of(Structure.nugget(1))), null) : this;
    }

    public Refusal unsolvable() {
        return new Refusal("unsolvable-system.model", model, index.frame().dimensions());
    }

    public double value(int point) {
        return samplesOf(point).values()[sampleOf(point)];
    }

    public double errorVariance(int point) {
        return samplesOf(point).errorVariance(sampleOf(point));
    }
}
