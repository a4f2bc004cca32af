package org.gtkriging.internal.problem;

import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.search.Box;
import org.gtkriging.internal.search.KdTree;

/**
 * Coordinates in which the model is about isotropic at the samples' spacing, so that the nearest samples are also the
 * most correlated. They leave out the Earth's curvature. Patches and simulation paths are laid out in them.
 */
public final class IsotropicSpace {
    /** Each axis here mixes at most two of the frame's: its own and a partner. */
    private final int[] owns;

    private final int[] partners;
    private final double[] ownFactors;
    private final double[] partnerFactors;

    public IsotropicSpace(KrigingProblem problem) {
        Frame frame = problem.index().frame();
        double[][] matrix = problem.leadingAnisotropy().matrix(frame);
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

    /** The position in the frame of a point of this space, with 0 on any axis that this space leaves out. */
    public double[] position(double[] point, Frame frame) {
        double[] position = new double[frame.axisCount()];
        for (int axis = 0; axis < owns.length; axis++) {
            int other = partners[axis] == owns[axis] ? axis : partners[axis];
            double determinant = ownFactors[axis] * ownFactors[other] - partnerFactors[axis] * partnerFactors[other];
            position[owns[axis]] =
                    (ownFactors[other] * point[axis] - partnerFactors[axis] * point[other]) / determinant;
        }
        return position;
    }

    public int axisCount() {
        return owns.length;
    }

    public double coordinate(double[][] axes, int point, int axis) {
        return ownFactors[axis] * axes[owns[axis]][point] + partnerFactors[axis] * axes[partners[axis]][point];
    }

    /** The box around an area's points. */
    public Box around(Blocks blocks, int block) {
        double[] centre = new double[owns.length];
        double[] halves = new double[owns.length];
        for (int axis = 0; axis < owns.length; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = blocks.starts()[block]; i < blocks.starts()[block + 1]; i++) {
                double position = coordinate(blocks.axes(), i, axis);
                low = Math.min(low, position);
                high = Math.max(high, position);
            }
            centre[axis] = (low + high) / 2;
            halves[axis] = (high - low) / 2;
        }
        return new Box(centre, halves);
    }

    /** The middle of a node's extent along an axis. */
    public double centre(KdTree tree, int node, int axis) {
        int own = owns[axis];
        int partner = partners[axis];
        return (ownFactors[axis] * (tree.low(node, own) + tree.high(node, own))
                        + partnerFactors[axis] * (tree.low(node, partner) + tree.high(node, partner)))
                / 2;
    }

    /** Half of a node's extent along an axis, or more. */
    public double half(KdTree tree, int node, int axis) {
        int own = owns[axis];
        int partner = partners[axis];
        return (Math.abs(ownFactors[axis]) * (tree.high(node, own) - tree.low(node, own))
                        + Math.abs(partnerFactors[axis]) * (tree.high(node, partner) - tree.low(node, partner)))
                / 2;
    }
}
