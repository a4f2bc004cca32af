package org.gtkriging.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.ChebyshevSquare;
import org.gtkriging.internal.problem.IsotropicSpace;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.search.Box;
import org.gtkriging.internal.system.DenseSolver;
import org.gtkriging.internal.system.Factorisation;
import org.gtkriging.internal.system.SolverContext;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.CompiledModel;
import org.gtkriging.internal.variogram.Family;
import org.jspecify.annotations.Nullable;

/**
 * The prediction of a void's system, for the price of a few points in place of hundreds. It is a sum of covariances times
 * dual weights, and the terms of points that are far from a box vary so smoothly across it that one polynomial stands for
 * them all. Boxes are halves of halves of the system's reach, whatever the targets, and are worked out when first needed.
 * The result is within a thousandth of the kriging standard deviation of the plain sum. Thread-safe.
 */
final class FarField {
    /** A point is far beyond so many half-diagonals from a box's centre. The error then falls by about 5 with each degree. */
    private static final double FAR = 2.5;

    /** The same for a Matern structure beyond this smoothness, whose dual weights are far larger for its deviation. */
    private static final double FAR_IF_SMOOTH = 4.5;

    private static final double SMOOTH = 2.5;

    /** Boxes are halved so often, but not once their near points cost less than the polynomial. */
    private static final int DEPTH = 8;

    private static final int FEW = 6;

    /** A box with more near points than this is worth halving further, down to the last depth. */
    private static final int MANY = 24;

    private static final int LAST_DEPTH = 16;

    /** About what one takes once its boxes along a shore are worked out. */
    static final int BYTES = 100_000;

    private final KrigingProblem problem;
    private final List<CompiledModel.Part> parts;
    private final IsotropicSpace space;
    private final Factorisation system;
    private final Node root;
    private final double far;

    /** A box, the rows of the points that are near it, and the sum of all the other terms. */
    private static final class Node {
        final Box box;
        final int[] near;
        final ChebyshevSquare rest;
        final AtomicReferenceArray<@Nullable Node> halves = new AtomicReferenceArray<>(2);

        Node(Box box, int[] near, ChebyshevSquare rest) {
            this.box = box;
            this.near = near;
            this.rest = rest;
        }
    }

    /** For a solver's current system, which has dual weights. */
    FarField(SolverContext context, IsotropicSpace space, Factorisation system, Box reach, DenseSolver solver) {
        problem = context.problem();
        parts = context.models().get(0).parts();
        this.space = space;
        this.system = system;
        far = problem.model().structures().stream().anyMatch(s -> s.family() == Family.MATERN && s.shape() > SMOOTH)
                ? FAR_IF_SMOOTH
                : FAR;
        int count = system.points().length;
        double[] mean = new double[ChebyshevSquare.NODES];
        Arrays.fill(mean, solver.offset() + (system.duals().length > count ? system.duals()[count] : 0));
        root = new Node(reach, Columns.range(0, count), new ChebyshevSquare(mean));
    }

    /** Whether a problem lies in a plane, with a constant mean, and a model that has no kink but at 0 and no steep fall. */
    static boolean suits(KrigingProblem problem) {
        Frame frame = problem.index().frame();
        return frame.dimensions() == 2
                && !frame.isCurved()
                && frame.barriers() == null
                && problem.secondary() == null
                && problem.mean().trend() == Trend.CONSTANT
                && problem.samples().drifts().length == 0
                && problem.model().structures().stream()
                        .allMatch(s -> s.family() == Family.NUGGET
                                || s.family() == Family.EXPONENTIAL
                                || (s.family() == Family.MATERN && s.shape() <= 2 * SMOOTH));
    }

    /** The predictions at some targets, by a solver that wants no variances. */
    double[] predict(Targets targets, int[] chosen, DenseSolver solver) {
        double[][] positions = new double[2][chosen.length];
        int[] slots = new int[chosen.length];
        int inside = 0;
        int outside = slots.length;
        for (int i = 0; i < chosen.length; i++) {
            boolean within = true;
            for (int axis = 0; axis < 2; axis++) {
                positions[axis][i] = space.coordinate(targets.axes(), chosen[i], axis);
                within &= Math.abs(positions[axis][i] - root.box.centre()[axis])
                        <= root.box.halves()[axis];
            }
            slots[within ? inside++ : --outside] = i;
        }
        Descent descent = new Descent(targets, chosen, positions, new double[chosen.length], solver);
        descend(root, 0, Arrays.copyOf(slots, inside), descent);
        // Targets beyond the cube that the layout halves. The root's polynomial is a constant, so it holds there too.
        finish(root, Arrays.copyOfRange(slots, inside, slots.length), descent);
        return descent.predictions;
    }

    private record Descent(
            Targets targets, int[] chosen, double[][] positions, double[] predictions, DenseSolver solver) {}

    private void descend(Node node, int depth, int[] slots, Descent descent) {
        if (depth == LAST_DEPTH || node.near.length <= (depth < DEPTH ? FEW : MANY)) {
            finish(node, slots, descent);
            return;
        }
        int axis = node.box.widestAxis();
        int[] sorted = new int[slots.length];
        int below = 0;
        int above = slots.length;
        for (int slot : slots) {
            sorted[descent.positions[axis][slot] < node.box.centre()[axis] ? below++ : --above] = slot;
        }
        for (int side = 0; side < 2; side++) {
            int[] part = side == 0 ? Arrays.copyOf(sorted, below) : Arrays.copyOfRange(sorted, below, slots.length);
            if (part.length > 0) {
                Node half = node.halves.get(side);
                if (half == null) {
                    half = within(node, node.box.half(axis, 2 * side - 1), descent.solver);
                    node.halves.set(side, half);
                }
                descend(half, depth + 1, part, descent);
            }
        }
    }

    private void finish(Node node, int[] slots, Descent descent) {
        double[] values = restAt(node, Columns.select(descent.positions, slots));
        addTerms(node.near, descent.targets, Columns.select(descent.chosen, slots), values, descent.solver);
        for (int i = 0; i < slots.length; i++) {
            descent.predictions[slots[i]] = values[i];
        }
    }

    /** Changes the positions. */
    private static double[] restAt(Node node, double[][] positions) {
        for (int axis = 0; axis < 2; axis++) {
            for (int i = 0; i < positions[axis].length; i++) {
                positions[axis][i] = (positions[axis][i] - node.box.centre()[axis])
                        / node.box.halves()[axis];
            }
        }
        return node.rest.at(positions[0], positions[1]);
    }

    private Node within(Node parent, Box box, DenseSolver solver) {
        double[][] positions = new double[2][ChebyshevSquare.NODES];
        for (int axis = 0; axis < 2; axis++) {
            for (int i = 0; i < ChebyshevSquare.NODES; i++) {
                positions[axis][i] = box.centre()[axis] + box.halves()[axis] * ChebyshevSquare.node(i, axis);
            }
        }
        double[][] nodes = inFrame(positions);
        boolean[] isNear = near(nodes, parent.near);
        int[] near = IntStream.range(0, isNear.length)
                .filter(i -> isNear[i])
                .map(i -> parent.near[i])
                .toArray();
        int[] distant = IntStream.range(0, isNear.length)
                .filter(i -> !isNear[i])
                .map(i -> parent.near[i])
                .toArray();
        double[] values = restAt(parent, positions);
        addTerms(distant, Targets.of(nodes), Columns.range(0, values.length), values, solver);
        return new Node(box, near, new ChebyshevSquare(values));
    }

    private double[][] inFrame(double[][] positions) {
        Frame frame = problem.index().frame();
        double[][] axes = new double[frame.axisCount()][positions[0].length];
        for (int i = 0; i < positions[0].length; i++) {
            double[] at = space.position(new double[] {positions[0][i], positions[1][i]}, frame);
            axes[0][i] = at[0];
            axes[1][i] = at[1];
        }
        return axes;
    }

    /** For each row, whether its point is near the nodes' box after any part's anisotropy. */
    private boolean[] near(double[][] nodes, int[] rows) {
        double[][] all =
                Columns.join(nodes, Columns.select(problem.samples().axes(), Columns.select(system.points(), rows)));
        int last = ChebyshevSquare.NODES - 1;
        boolean[] near = new boolean[rows.length];

        for (CompiledModel.Part part : parts) {
            double[][] mapped = all;
            if (part.matrix() != null) {
                mapped = new double[all.length][all[0].length];
                Anisotropy.map(part.matrix(), all, all[0].length, mapped);
            }
            double east = (mapped[0][0] + mapped[0][last]) / 2;
            double north = (mapped[1][0] + mapped[1][last]) / 2;
            double diagonal = 0;
            for (int i = 0; i < all[0].length; i++) {
                double square =
                        (mapped[0][i] - east) * (mapped[0][i] - east) + (mapped[1][i] - north) * (mapped[1][i] - north);
                if (i <= last) {
                    diagonal = Math.max(diagonal, square);
                } else {
                    near[i - last - 1] |= square <= far * far * diagonal;
                }
            }
        }
        return near;
    }

    private void addTerms(int[] rows, Targets targets, int[] chosen, double[] values, DenseSolver solver) {
        if (rows.length == 0 || chosen.length == 0) {
            return;
        }
        Factorisation part = new Factorisation(
                Columns.select(system.points(), rows),
                null,
                system.matrix(),
                Columns.select(system.duals(), rows),
                null,
                0);
        solver.resume(part);
        solver.solveAll(part, targets, chosen, from -> {
            for (int lane = 0; lane < solver.batch.count; lane++) {
                values[from + lane] += solver.batch.predictions[lane] - solver.offset();
            }
        });
    }
}
