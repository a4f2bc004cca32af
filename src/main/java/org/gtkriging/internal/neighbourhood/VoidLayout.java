package org.gtkriging.internal.neighbourhood;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.linalg.BlockedCholesky;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.problem.IsotropicSpace;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.search.Box;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.system.DenseSolver;
import org.gtkriging.internal.system.Factorisation;
import org.jspecify.annotations.Nullable;

/**
 * The few large systems that predict in voids and outside the samples, where neighbouring patches disagree.
 *
 * <p>A cube around the samples is halved until one system can hold the rim of every void that a cell reaches (see
 * {@link VoidSelector}). Cells are therefore small along a shore and large far from it. A cell's weight falls by a
 * smoothstep across each edge; the caller divides by the sum of the weights. The samples' positions and the model's
 * anisotropy alone fix the layout. Thread-safe.
 */
public final class VoidLayout {
    /** A cell's weight reaches so many times as far as the cell: it has half a side of margin. */
    private static final double REACH = 2;

    /** A cell that reaches more samples is halved unseen. A round number that bounds the search for its probes. */
    private static final int MOST_REACHED = 4000;

    /** The cube is this many times the samples' extent, as that of the patches is. */
    private static final double SURROUNDINGS = 16;

    /** With more axes a target would lie in too many cells, so the patches serve everywhere. */
    private static final int MOST_AXES = 3;

    /** The cells that are kept: about 13 MB of points and dual weights for each variable. */
    private static final int KEPT = 2048;

    private final KrigingProblem problem;
    private final IsotropicSpace space;
    private final List<KdTree> trees;
    private final List<LocalSpacing> spacings;
    private final Box cube;
    /** By their centres, the least recently used first. */
    private final Map<List<Double>, Cell> cells = new LinkedHashMap<>(16, 0.75f, true);

    /** Receives a cell, the targets that it reaches, and its weight at each. */
    public interface Visitor {
        void visit(Cell cell, int[] targets, double[] weights);
    }

    /** A cell's system. The first thread that needs it chooses and solves it, and the others wait. */
    public static final class Cell {
        private boolean chosen;
        private int[] points = {};
        private @Nullable Factorisation solved;

        private Cell() {}

        /** In ascending order. */
        public synchronized int[] points() {
            return points;
        }

        /** Chooses the points unless that was done, and tells whether there are any. */
        private synchronized boolean choose(Supplier<int[]> choice) {
            points = chosen ? points : choice.get();
            chosen = true;
            return points.length > 0;
        }

        /** Makes this system the current one of a solver that wants no variances. */
        public synchronized Factorisation recall(DenseSolver solver) {
            if (solved != null) {
                solver.resume(solved);
                return solved;
            }
            Factorisation system = solver.factor(points(), null);
            if (system.plain() == null) {
                solved = new Factorisation(
                        points(), null, new BlockedCholesky(PanelMath.BEST), system.duals(), null, system.incidents());
            }
            return system;
        }
    }

    public VoidLayout(KrigingProblem problem) {
        this.problem = problem;
        space = new IsotropicSpace(problem);
        KdTree tree = problem.index().tree();
        SecondaryVariable other = problem.secondary();
        trees = other == null ? List.of(tree) : List.of(tree, other.index().tree());
        int dimensions = problem.index().frame().dimensions();
        spacings = trees.stream()
                .map(samples -> new LocalSpacing(samples, space, dimensions))
                .toList();
        double longest = Double.MIN_NORMAL;
        for (int axis = 0; axis < space.axisCount(); axis++) {
            longest = Math.max(longest, space.half(tree, KdTree.ROOT, axis));
        }
        double[] halves = new double[space.axisCount()];
        Arrays.fill(halves, SURROUNDINGS * longest);
        double[] centre = new double[halves.length];
        Arrays.setAll(centre, axis -> space.centre(tree, KdTree.ROOT, axis) + halves[axis] / 3);
        cube = new Box(centre, halves);
    }

    /**
     * Visits each cell that reaches any of the chosen targets in a void.
     *
     * @return for every target, the share of its prediction that the cells give: see {@link VoidDepth}
     */
    public double[] forEach(Targets targets, int[] chosen, Visitor visitor) {
        // Up to this size every patch has all the samples, and they agree.
        if (space.axisCount() > MOST_AXES || problem.index().size() <= PatchLayout.POINTS) {
            return new double[targets.size()];
        }
        Walk walk = new Walk(new TargetPositions(targets, chosen, space, cube), visitor);
        double[] shares = walk.depth.shares(targets, chosen, walk.positions);
        walk.descend(
                cube, Arrays.stream(chosen).filter(target -> shares[target] > 0).toArray());
        return shares;
    }

    /** The cells at one target, each with its part of the prediction. The patches give what is left of 1. */
    public Map<Cell, Double> at(Targets targets, int target) {
        Map<Cell, Double> parts = new LinkedHashMap<>();
        int[] only = {0};
        double share = forEach(
                targets.select(new int[] {target}), only, (cell, reached, weights) -> parts.put(cell, weights[0]))[0];
        double total = parts.values().stream().mapToDouble(Double::doubleValue).sum();
        parts.replaceAll((cell, weight) -> share * weight / total);
        return parts;
    }

    private synchronized Cell cell(Box box) {
        Cell cell = cells.computeIfAbsent(Arrays.stream(box.centre()).boxed().toList(), centre -> new Cell());
        if (cells.size() > KEPT) {
            cells.remove(cells.keySet().iterator().next());
        }
        return cell;
    }

    private final class Walk {
        private final TargetPositions positions;
        private final Visitor visitor;
        private final List<IsotropicSearch> variables;
        private final VoidDepth depth;

        Walk(TargetPositions positions, Visitor visitor) {
            this.positions = positions;
            this.visitor = visitor;
            variables =
                    trees.stream().map(tree -> new IsotropicSearch(tree, space)).toList();
            depth = new VoidDepth(cube, space, variables, spacings);
        }

        void descend(Box box, int[] reached) {
            if (reached.length == 0) {
                return;
            }
            Cell cell = cell(box);
            if (cell.choose(() -> points(box))) {
                visitor.visit(cell, reached, weights(box, reached));
                return;
            }
            int axis = box.widestAxis();
            for (int side = -1; side <= 1; side += 2) {
                Box half = box.half(axis, side);
                descend(half, positions.within(half, REACH, axis, reached));
            }
        }

        /** None if the cell has to be halved. */
        private int[] points(Box box) {
            Box reach = box.scaled(REACH);
            if (trees.stream().anyMatch(tree -> new PatchSelector(tree, space).exceeds(reach, MOST_REACHED))) {
                return new int[0];
            }
            List<VoidDepth.Probe> probes = depth.probes(reach);
            List<VoidSelector> selectors = variables.stream()
                    .map(samples -> new VoidSelector(samples, probes))
                    .toList();
            // Halving a cell that is smaller than its probes would not shorten its rim.
            if (!selectors.stream().allMatch(VoidSelector::holdsTheRim)
                    && probes.stream().anyMatch(probe -> probe.cell().halves()[0] < box.halves()[0])) {
                return new int[0];
            }
            return IntStream.range(0, selectors.size())
                    .flatMap(variable -> Arrays.stream(selectors.get(variable).choose())
                            .map(sample -> sample + variable * problem.index().size()))
                    .toArray();
        }

        private double[] weights(Box box, int[] reached) {
            double[] weights = new double[reached.length];
            Arrays.fill(weights, 1);
            for (int axis = 0; axis < space.axisCount(); axis++) {
                for (int i = 0; i < reached.length; i++) {
                    double t = Math.min(1, (REACH / 2 - positions.offset(box, axis, reached[i])) / (REACH - 1));
                    weights[i] *= t * t * (3 - 2 * t);
                }
            }
            return weights;
        }
    }
}
