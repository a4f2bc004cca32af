package org.gtkriging.estimate;

import java.util.Arrays;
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
    /** {@code [axis here][axis of the frame]}. */
    private final double[][] matrix;

    PatchSpace(Problem problem) {
        Frame frame = problem.index().frame();
        double[][] whole = leadingAnisotropy(problem).matrix(frame);
        matrix = Arrays.stream(frame.spanningAxes())
                .mapToObj(axis -> whole[axis])
                .toArray(double[][]::new);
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
        return matrix.length;
    }

    double coordinate(double[][] axes, int point, int axis) {
        double[] row = matrix[axis];
        double sum = 0;
        for (int old = 0; old < row.length; old++) {
            sum += row[old] * axes[old][point];
        }
        return sum;
    }

    /** The box around an area's points. */
    Box around(Blocks blocks, int block) {
        double[] centre = new double[matrix.length];
        double[] halves = new double[matrix.length];
        for (int axis = 0; axis < matrix.length; axis++) {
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
        double sum = 0;
        for (int old = 0; old < matrix[axis].length; old++) {
            sum += matrix[axis][old] * (tree.low(node, old) + tree.high(node, old));
        }
        return sum / 2;
    }

    /** Half of a node's extent along an axis, or more. */
    double half(KdTree tree, int node, int axis) {
        double sum = 0;
        for (int old = 0; old < matrix[axis].length; old++) {
            sum += Math.abs(matrix[axis][old]) * (tree.high(node, old) - tree.low(node, old));
        }
        return sum / 2;
    }
}
