package org.gtkriging.estimate;

import java.util.Comparator;
import java.util.List;
import org.gtkriging.data.Blocks;
import org.gtkriging.data.Frame;
import org.gtkriging.search.KdTree;
import org.gtkriging.variogram.Anisotropy;
import org.gtkriging.variogram.Family;
import org.gtkriging.variogram.Structure;

/**
 * The space that patches are laid out in: the frame without the Earth's curvature, stretched so that the model is
 * about the same in all directions at the points' spacing.
 */
final class PatchSpace {
    /** Each axis here mixes at most two of the frame's: its own and a partner. */
    private final int[] owns;

    private final int[] partners;
    private final double[] ownFactors;
    private final double[] partnerFactors;

    PatchSpace(Problem problem) {
        Frame frame = problem.index().frame();
        double[][] matrix = leadingAnisotropy(problem).matrix(frame);
        owns = frame.spanningAxes();
        partners = new int[owns.length];
        ownFactors = new double[owns.length];
        partnerFactors = new double[owns.length];
        for (int axis = 0; axis < owns.length; axis++) {
            int own = owns[axis];
            partners[axis] = own < 2 && owns.length > 1 ? 1 - own : own;
            ownFactors[axis] = matrix[own][own];
            partnerFactors[axis] = partners[axis] == own ? 0 : matrix[own][partners[axis]];
        }
    }

    /** That of the structure which rises most between neighbouring points. */
    private static Anisotropy leadingAnisotropy(Problem problem) {
        List<Structure> structures = problem.model().structures();
        if (structures.stream().allMatch(s -> s.anisotropy().isNone())) {
            return Anisotropy.NONE;
        }
        double lag = 3 * problem.index().spacing();
        return structures.stream()
                .filter(s -> s.family() != Family.NUGGET)
                .max(Comparator.comparingDouble(s -> s.curve().applyAsDouble(lag)))
                .map(Structure::anisotropy)
                .orElse(Anisotropy.NONE);
    }

    int axisCount() {
        return owns.length;
    }

    double coordinate(double[][] axes, int point, int axis) {
        return ownFactors[axis] * axes[owns[axis]][point] + partnerFactors[axis] * axes[partners[axis]][point];
    }

    /** The box around an area's points. */
    Box around(Blocks blocks, int block) {
        double[] centre = new double[owns.length];
        double[] halves = new double[owns.length];
        for (int axis = 0; axis < owns.length; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = blocks.starts()[block]; i < blocks.starts()[block + 1]; i++) {
                double place = coordinate(blocks.axes(), i, axis);
                low = Math.min(low, place);
                high = Math.max(high, place);
            }
            centre[axis] = (low + high) / 2;
            halves[axis] = (high - low) / 2;
        }
        return new Box(centre, halves);
    }

    /** The middle of a node's extent along an axis. */
    double centre(KdTree tree, int node, int axis) {
        int own = owns[axis];
        int partner = partners[axis];
        return (ownFactors[axis] * (tree.low(node, own) + tree.high(node, own))
                        + partnerFactors[axis] * (tree.low(node, partner) + tree.high(node, partner)))
                / 2;
    }

    /** Half of a node's extent along an axis, or more. */
    double half(KdTree tree, int node, int axis) {
        int own = owns[axis];
        int partner = partners[axis];
        return (Math.abs(ownFactors[axis]) * (tree.high(node, own) - tree.low(node, own))
                        + Math.abs(partnerFactors[axis]) * (tree.high(node, partner) - tree.low(node, partner)))
                / 2;
    }
}
