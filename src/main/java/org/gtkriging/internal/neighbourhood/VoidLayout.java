package org.gtkriging.internal.neighbourhood;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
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

    /** A cell's points and dual weights, for each variable. */
    private static final int BYTES = 7000;

    /** Seams cannot show in a gap of a few cells, however dense the points around it: their spacing counts as at least so many cells. */
    private static final double CELLS_A_SPACING = 2.5;

    private final KrigingProblem problem;
    private final double leastSpacing;
    private final IsotropicSpace space;
    private final List<KdTree> trees;
    private final List<LocalSpacing> spacings;
    private final Box cube;
    private final PatchCache cache;

    /** What tells this layout from another of the same problem in the cache. */
    private final Object variant;

    /** They fill as they are asked, to at most about a byte for each sample. */
    private record Spacings(List<LocalSpacing> ofVariables) {}

    /** Receives a cell, the targets that it reaches, and its weight at each. */
    public interface Visitor {
        void visit(Cell cell, int[] targets, double[] weights);
    }

    /** A cell's system. The first thread that needs it chooses and solves it, and the others wait. */
    public static final class Cell {
        /** Where its weight is above 0. */
        public final Box reach;

        private boolean chosen;
        private int[] points = {};
        private @Nullable Factorisation solved;

        private Cell(Box reach) {
            this.reach = reach;
        }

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
            solved = system.withoutMatrix();
            return system;
        }
    }

    public VoidLayout(KrigingProblem problem, PatchCache cache) {
        this(problem, cache, 0);
    }

    /** For a grid with cells of this side, or 0. */
    public VoidLayout(KrigingProblem problem, PatchCache cache, double cell) {
        leastSpacing = CELLS_A_SPACING * cell;
        this.cache = cache;
        variant = List.of(problem.model().local() != null, cell);
        this.problem = problem;
        space = new IsotropicSpace(problem);
        KdTree tree = problem.index().tree();
        SecondaryVariable other = problem.secondary();
        trees = other == null ? List.of(tree) : List.of(tree, other.index().tree());
        int dimensions = problem.index().frame().dimensions();
        Supplier<Spacings> measuring = () -> new Spacings(trees.stream()
                .map(samples -> new LocalSpacing(samples, space, dimensions))
                .toList());
        spacings = cache.keep(Spacings.class, variant, problem.pointCount(), measuring).ofVariables;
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
        List<IsotropicSearch> variables =
                trees.stream().map(tree -> new IsotropicSearch(tree, space)).toList();
        VoidDepth depth = new VoidDepth(cube, space, variables, spacings, leastSpacing, cache, variant);
        double[] shares = depth.shares(targets, chosen);
        int[] inVoids =
                Arrays.stream(chosen).filter(target -> shares[target] > 0).toArray();
        TargetPositions positions = new TargetPositions(targets, inVoids, space, cube);
        new Walk(positions, visitor, variables, depth).descend(cube, Columns.range(0, positions.bundleCount()));
        return shares;
    }

    public IsotropicSpace space() {
        return space;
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

    private final class Walk {
        private final TargetPositions positions;
        private final Visitor visitor;
        private final List<IsotropicSearch> variables;
        private final VoidDepth depth;

        Walk(TargetPositions positions, Visitor visitor, List<IsotropicSearch> variables, VoidDepth depth) {
            this.positions = positions;
            this.visitor = visitor;
            this.variables = variables;
            this.depth = depth;
        }

        void descend(Box box, int[] reached) {
            if (reached.length == 0) {
                return;
            }
            Cell cell = cache.keep(
                    Cell.class,
                    PatchCache.key(variant, box),
                    (long) BYTES * trees.size(),
                    () -> new Cell(box.scaled(REACH)));
            if (cell.choose(() -> points(box))) {
                int[] slots = positions.open(box, REACH, reached);
                if (slots.length > 0) {
                    visitor.visit(cell, positions.targets(slots), positions.weights(box, REACH, slots));
                }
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
    }
}
