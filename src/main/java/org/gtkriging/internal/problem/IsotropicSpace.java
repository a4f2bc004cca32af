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

    /** Two axes are written out, since a loop of two turns is slow to set up and to compile. */
    private final boolean flat;

    public IsotropicSpace(KrigingProblem problem) {
        Frame frame = problem.index().frame();
        double[][] matrix = problem.leadingAnisotropy().matrix(frame);
        owns = frame.spanningAxes();
        flat = owns.length == 2;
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

    /** The squared distance from a point to a box; 0 inside it. */
    public double squaredGap(double[][] axes, int point, double[] centre, double[] halves) {
        if (flat) {
            double x = axes[0][point];
            double y = axes[1][point];
            return excess(ownFactors[0] * x + partnerFactors[0] * y - centre[0], halves[0])
                    + excess(ownFactors[1] * y + partnerFactors[1] * x - centre[1], halves[1]);
        }
        double sum = 0;
        for (int axis = 0; axis < owns.length; axis++) {
            sum += excess(coordinate(axes, point, axis) - centre[axis], halves[axis]);
        }
        return sum;
    }

    /** The same from a node's extent. */
    public double squaredGap(KdTree tree, int node, double[] centre, double[] halves) {
        if (flat) {
            return excess(centre(tree, node, 0) - centre[0], half(tree, node, 0) + halves[0])
                    + excess(centre(tree, node, 1) - centre[1], half(tree, node, 1) + halves[1]);
        }
        double sum = 0;
        for (int axis = 0; axis < owns.length; axis++) {
            sum += excess(centre(tree, node, axis) - centre[axis], half(tree, node, axis) + halves[axis]);
        }
        return sum;
    }

    /** The square of how far an offset exceeds a bound, without a branch. */
    private static double excess(double offset, double bound) {
        double gap = Math.abs(offset) - bound;
        double positive = (gap + Math.abs(gap)) / 2;
        return positive * positive;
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
