package org.gtkriging.estimate;

import java.util.Arrays;
import org.gtkriging.data.Blocks;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Targets;
import org.gtkriging.search.KdTree;
import org.jspecify.annotations.Nullable;

/**
 * A partition of unity that is fixed by the points and the model alone.
 *
 * <p>A cube around the points is halved again and again, until a cell with its margins holds few enough points. Each
 * cell is a patch. Its weight is 1 inside, falls by a smoothstep across each edge, and is 0 beyond the margin; the
 * caller divides by the sum of the weights. As a patch has every point that its weight reaches, the blend honours the
 * points. The tree is never stored: each call walks the part that its targets touch. Immutable.
 */
final class Patches {
    /** Points of the first variable in a patch. */
    static final int POINTS = 128;

    private static final int NEAREST = 88;

    /** The most points that a patch's weight may reach. */
    private static final int REACHED = 40;

    /** The most points that are taken from a large area. */
    private static final int AREA_POINTS = 1000;

    /** The margin on each side, as a share of a cell's side. */
    private static final double MARGIN = 0.2;

    /** A cell with at most so many points is hollow: a void, or outside the points. */
    private static final int HOLLOW = 3;

    /** Patches differ most where there are no points, so a hollow one has more points and, if it can, more margin. */
    private static final int HOLLOW_POINTS = 216;

    private static final double[] HOLLOW_MARGINS = {0.5, 0.4, 0.3};

    /** The cube is this many times the points' extent, so that patches keep growing outside them. */
    private static final double SURROUNDINGS = 16;

    private final Problem problem;
    private final PatchSpace space;
    private final Box cube;
    private final PatchMemory memory;

    /** Receives a patch, the targets that it reaches, and its weight at each. */
    interface Visitor {
        void visit(PatchMemory.Patch patch, int[] targets, double[] weights);
    }

    Patches(Problem problem, PatchMemory memory) {
        this.memory = memory;
        this.problem = problem;
        space = new PatchSpace(problem);
        KdTree tree = problem.index().tree();
        double[] centre = new double[space.axisCount()];
        double longest = Double.MIN_NORMAL;
        for (int axis = 0; axis < centre.length; axis++) {
            longest = Math.max(longest, space.half(tree, KdTree.ROOT, axis));
        }
        boolean roomy = centre.length <= 3;
        double[] halves = new double[centre.length];
        for (int axis = 0; axis < centre.length; axis++) {
            // A third of the way along is never near a cut, so a flat or thin set of points is not split in its plane.
            halves[axis] = (roomy ? SURROUNDINGS : 1) * longest;
            centre[axis] = space.centre(tree, KdTree.ROOT, axis) + (roomy ? halves[axis] / 3 : 0);
        }
        cube = new Box(centre, halves);
    }

    /**
     * Visits each patch that reaches any of the chosen targets. An area with more points on it than a patch reaches
     * gets one system of its own instead, of the points on and around it.
     */
    void forEach(Targets targets, int[] chosen, Visitor visitor) {
        Blocks blocks = targets.blocks();
        PatchPoints search = new PatchPoints(problem.index().tree(), space);
        int[] small = chosen.clone();
        int count = 0;
        for (int target : chosen) {
            Box area = blocks == null || blocks.pointCount(target) == 1 ? null : space.around(blocks, target);
            if (area != null && search.exceeds(area, REACHED)) {
                visitor.visit(new PatchMemory.Patch(pointsOfArea(area)), new int[] {target}, new double[] {1});
            } else {
                small[count++] = target;
            }
        }
        new Walk(targets.axes(), Arrays.copyOf(small, count), visitor).start();
    }

    private int[] pointsOfArea(Box area) {
        Secondary other = problem.secondary();
        return join(
                new PatchPoints(problem.index().tree(), space).cover(area, AREA_POINTS, POINTS),
                other == null
                        ? new int[0]
                        : new PatchPoints(other.index().tree(), space).cover(area, AREA_POINTS, POINTS));
    }

    /** The samples of both variables as points, in ascending order. */
    private int[] join(int[] samples, int[] secondarySamples) {
        int[] points = Arrays.copyOf(samples, samples.length + secondarySamples.length);
        for (int i = 0; i < secondarySamples.length; i++) {
            points[samples.length + i] = problem.index().size() + secondarySamples[i];
        }
        Arrays.sort(points);
        return points;
    }

    private final class Walk {
        private final int[] chosen;
        private final Visitor visitor;
        /** The chosen places, moved into the cube if they lie outside. */
        private final double[][] places;

        private final double[] lows;
        private final double[] highs;
        private final PatchPoints primary = new PatchPoints(problem.index().tree(), space);
        private final @Nullable PatchPoints secondary;

        Walk(double[][] axes, int[] chosen, Visitor visitor) {
            this.chosen = chosen;
            this.visitor = visitor;
            Secondary other = problem.secondary();
            secondary = other == null ? null : new PatchPoints(other.index().tree(), space);
            places = new double[space.axisCount()][chosen.length];
            lows = new double[places.length];
            highs = new double[places.length];
            for (int axis = 0; axis < places.length; axis++) {
                place(axes, axis);
            }
        }

        private void place(double[][] axes, int axis) {
            double start = cube.centre()[axis] - cube.halves()[axis];
            double end = cube.centre()[axis] + cube.halves()[axis];
            double low = end;
            double high = start;
            for (int i = 0; i < chosen.length; i++) {
                double place = space.coordinate(axes, chosen[i], axis);
                place = place < start ? start : place > end ? end : place;
                places[axis][i] = place;
                low = place < low ? place : low;
                high = place > high ? place : high;
            }
            lows[axis] = low;
            highs[axis] = high;
        }

        void start() {
            descend(cube, Columns.range(0, chosen.length));
        }

        private void descend(Box cell, int[] reached) {
            if (reached.length == 0) {
                return;
            }
            int axis = cell.widestAxis();
            if (isCrowded(cell, MARGIN, REACHED)
                    && cell.halves()[axis] > problem.index().samePlace() / 4) {
                for (int side = -1; side <= 1; side += 2) {
                    Box half = cell.half(axis, side);
                    descend(half, within(half, axis, HOLLOW_MARGINS[0], reached));
                }
            } else {
                visit(cell, reached);
            }
        }

        private boolean isCrowded(Box cell, double margin, int limit) {
            Box reach = cell.scaled(1 + 2 * margin);
            return (problem.index().size() > POINTS && primary.exceeds(reach, limit))
                    || (secondary != null && secondary.exceeds(reach, Math.max(limit, POINTS / 2)));
        }

        private void visit(Box cell, int[] candidates) {
            boolean hollow = !primary.exceeds(cell, HOLLOW);
            double margin = MARGIN;
            for (int i = 0; hollow && margin == MARGIN && i < HOLLOW_MARGINS.length; i++) {
                margin = isCrowded(cell, HOLLOW_MARGINS[i], POINTS) ? MARGIN : HOLLOW_MARGINS[i];
            }
            int[] reached = candidates;
            for (int axis = 0; axis < places.length; axis++) {
                reached = within(cell, axis, margin, reached);
            }
            if (reached.length > 0) {
                Box reach = cell.scaled(1 + 2 * margin);
                visitor.visit(
                        memory.of(cell, () -> points(cell, reach, hollow ? HOLLOW_POINTS : POINTS)),
                        Columns.select(chosen, reached),
                        weights(cell, margin, reached));
            }
        }

        private int[] within(Box cell, int axis, double margin, int[] candidates) {
            double centre = cell.centre()[axis];
            double half = cell.halves()[axis] * (1 + 2 * margin);
            if (lows[axis] > centre - half && highs[axis] < centre + half) {
                return candidates;
            }
            if (lows[axis] >= centre + half || highs[axis] <= centre - half) {
                return new int[0];
            }
            double[] column = places[axis];
            int[] kept = new int[candidates.length];
            int count = 0;
            for (int candidate : candidates) {
                kept[count] = candidate;
                count += Math.abs(column[candidate] - centre) < half ? 1 : 0;
            }
            return Arrays.copyOf(kept, count);
        }

        private int[] points(Box cell, Box reach, int count) {
            return join(
                    primary.choose(cell, reach, NEAREST, count),
                    secondary == null ? new int[0] : secondary.choose(cell, reach, NEAREST, count));
        }

        private double[] weights(Box cell, double margin, int[] reached) {
            double[] weights = new double[reached.length];
            Arrays.fill(weights, 1);
            for (int axis = 0; axis < places.length; axis++) {
                double centre = cell.centre()[axis];
                double scale = 1 / (4 * margin * cell.halves()[axis]);
                double edge = cell.halves()[axis] * (1 + 2 * margin);
                for (int i = 0; i < reached.length; i++) {
                    double t = Math.min(1, (edge - Math.abs(places[axis][reached[i]] - centre)) * scale);
                    weights[i] *= t * t * (3 - 2 * t);
                }
            }
            return weights;
        }
    }
}
