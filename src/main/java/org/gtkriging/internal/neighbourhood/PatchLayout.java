package org.gtkriging.internal.neighbourhood;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Barriers;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.problem.IsotropicSpace;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.search.Box;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.LineOfSight;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.jspecify.annotations.Nullable;

/**
 * The overlapping patches of the smooth neighbourhood. Each has one kriging system, and blending their estimates (a
 * partition of unity) leaves no steps where neighbours change. The samples and the model alone fix the layout.
 *
 * <p>A cube around the points is halved recursively, until a cell with its margins holds few enough points. Each cell
 * is a patch. Its weight is 1 inside, falls by a smoothstep across each edge, and is 0 beyond the margin; the caller
 * divides by the sum of the weights. As a patch has every point at which its weight is above 0, the blend passes
 * through the points. The tree is never stored: each call walks the part that its targets touch. Immutable.
 */
public final class PatchLayout {
    // The sizes and margins are not derived: they trade time (bench/variants) for nearness to kriging from all points,
    // which SmoothKrigingTest checks.
    /** Points of the first variable in a patch. */
    static final int POINTS = 128;

    private static final int NEAREST = 88;

    /** With a local model, whose covariances cost more. In the trials, 80 lost 0.3 % of the error. */
    private static final int LOCAL_POINTS = 96;

    private static final int LOCAL_NEAREST = 72;

    /**
     * In a large survey, a ring of so many points around a patch's reach screens the rest, if noise is at most a small share of
     * the variogram at half a cell. On smooth and on rough made-up terrain, that added less than 0.5 % to the error.
     */
    private static final int RING = 36;

    private static final double QUIET = 0.1;

    /** The most points that a patch's weight may reach. */
    private static final int REACHED = 40;

    /** The fewest points that each side of a barrier gets, if it has them. */
    private static final int IN_SIGHT = 10;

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

    private final KrigingProblem problem;
    private final IsotropicSpace space;
    private final Box cube;
    private final boolean local;
    private final boolean everyPoint;
    private final boolean lean;

    /** What tells this layout from others of the same problem in a cache. */
    private final Object variant;

    private final DoubleUnaryOperator gamma;
    private final PatchCache cache;

    /** Receives a patch, the targets that it reaches, and its weight at each. */
    public interface Visitor {
        void visit(Patch patch, int[] targets, double[] weights);
    }

    public PatchLayout(KrigingProblem problem, PatchCache cache) {
        this(problem, cache, Neighbourhood.SMOOTH);
    }

    /** With all points as the neighbourhood, patches differ only in their local covariance. */
    public PatchLayout(KrigingProblem problem, PatchCache cache, Neighbourhood neighbourhood) {
        everyPoint = neighbourhood.kind() == Neighbourhood.Kind.ALL;
        local = problem.model().local() != null;
        Frame frame = problem.index().frame();
        lean = neighbourhood.large()
                && !local
                && frame.dimensions() == 2
                && !frame.global()
                && frame.barriers() == null
                && problem.secondary() == null
                && problem.samples().errorVariances() == null;
        gamma = problem.model().profile(frame, 0);
        variant = List.of(everyPoint, lean, local);
        this.cache = cache;
        this.problem = problem;
        space = new IsotropicSpace(problem);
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
    public void forEach(Targets targets, int[] chosen, Visitor visitor) {
        Blocks blocks = targets.blocks();
        PatchSelector search = new PatchSelector(problem.index().tree(), space);
        int[] small = chosen.clone();
        int count = 0;
        for (int target : chosen) {
            Box area = blocks == null || blocks.pointCount(target) == 1 ? null : space.around(blocks, target);
            if (area != null && search.exceeds(area, REACHED)) {
                visitor.visit(new Patch(pointsOfArea(area), null), new int[] {target}, new double[] {1});
            } else {
                small[count++] = target;
            }
        }
        TargetPositions positions = new TargetPositions(targets, Arrays.copyOf(small, count), space, cube);
        new Walk(positions, visitor).descend(cube, Columns.range(0, positions.bundleCount()));
    }

    private int[] pointsOfArea(Box area) {
        SecondaryVariable other = problem.secondary();
        return join(
                new PatchSelector(problem.index().tree(), space).cover(area, AREA_POINTS, POINTS),
                other == null
                        ? new int[0]
                        : new PatchSelector(other.index().tree(), space).cover(area, AREA_POINTS, POINTS));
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
        private final TargetPositions positions;
        private final Visitor visitor;
        private final PatchSelector primary = new PatchSelector(problem.index().tree(), space);
        private final @Nullable PatchSelector secondary;

        Walk(TargetPositions positions, Visitor visitor) {
            this.positions = positions;
            this.visitor = visitor;
            SecondaryVariable other = problem.secondary();
            secondary = other == null ? null : new PatchSelector(other.index().tree(), space);
        }

        void descend(Box cell, int[] reached) {
            if (reached.length == 0) {
                return;
            }
            int axis = cell.widestAxis();
            if (isCrowded(cell, MARGIN, REACHED)
                    && cell.halves()[axis] > problem.index().samePlace() / 4) {
                for (int side = -1; side <= 1; side += 2) {
                    Box half = cell.half(axis, side);
                    descend(half, positions.within(half, 1 + 2 * HOLLOW_MARGINS[0], axis, reached));
                }
            } else {
                visit(cell, reached);
            }
        }

        private boolean isCrowded(Box cell, double margin, int limit) {
            Box reach = cell.scaled(1 + 2 * margin);
            return ((local || problem.index().size() > POINTS) && primary.exceeds(reach, limit))
                    || (secondary != null && secondary.exceeds(reach, Math.max(limit, POINTS / 2)));
        }

        private void visit(Box cell, int[] candidates) {
            boolean hollow = !primary.exceeds(cell, HOLLOW) && screened(cell).length == 0;
            double margin = MARGIN;
            for (int i = 0; hollow && margin == MARGIN && i < HOLLOW_MARGINS.length; i++) {
                margin = isCrowded(cell, HOLLOW_MARGINS[i], POINTS) ? MARGIN : HOLLOW_MARGINS[i];
            }
            double scale = 1 + 2 * margin;
            int[] slots = positions.open(cell, scale, candidates);
            if (slots.length > 0) {
                Box reach = cell.scaled(scale);
                visitor.visit(
                        cache.keep(
                                Patch.class,
                                PatchCache.key(variant, cell),
                                Patch.bytes(size(hollow), local),
                                () -> new Patch(points(cell, reach, hollow), reach)),
                        positions.targets(slots),
                        positions.weights(cell, scale, slots));
            }
        }

        /** The points of a lean patch; none if the cell needs a full one. */
        private int[] screened(Box cell) {
            return lean && problem.model().nugget() <= QUIET * gamma.applyAsDouble(cell.halves()[0])
                    ? primary.ringed(cell, cell.scaled(1 + 2 * MARGIN), RING)
                    : new int[0];
        }

        private int size(boolean hollow) {
            return everyPoint ? problem.index().size() : hollow ? HOLLOW_POINTS : local ? LOCAL_POINTS : POINTS;
        }

        private int[] points(Box cell, Box reach, boolean hollow) {
            int[] few = hollow ? new int[0] : screened(cell);
            if (few.length > 0) {
                return join(few, new int[0]);
            }
            int count = size(hollow);
            int nearest = local && !hollow ? LOCAL_NEAREST : NEAREST;
            return join(
                    withHiddenSides(primary.choose(cell, reach, nearest, count), reach),
                    secondary == null ? new int[0] : secondary.choose(cell, reach, nearest, count));
        }

        /** Where a barrier cuts a patch, the nearest samples may all be on one side. This adds some for each corner. */
        private int[] withHiddenSides(int[] samples, Box reach) {
            SampleIndex index = problem.index();
            Barriers barriers = index.frame().barriers();
            if (barriers == null || samples.length == index.size()) {
                return samples;
            }
            double[] centre = space.position(reach.centre(), index.frame());
            NeighbourSearch search = new NeighbourSearch(index.tree());
            IntStream all = Arrays.stream(samples);
            for (int corner = 0; corner < 4; corner++) {
                double[] point = reach.centre().clone();
                point[0] += (corner % 2 == 0 ? -1 : 1) * reach.halves()[0];
                point[1] += (corner < 2 ? -1 : 1) * reach.halves()[1];
                double[] position = space.position(point, index.frame());
                if (barriers.separate(centre, position)) {
                    LineOfSight.nearest(index, search, position, IN_SIGHT, null);
                    all = IntStream.concat(all, Arrays.stream(search.points()));
                }
            }
            // The samples of a breakline may crowd out the measurements.
            LineOfSight.nearest(index, search, centre, IN_SIGHT, null);
            if (!Arrays.stream(samples).allMatch(index.samples()::isMeasured)) {
                all = IntStream.concat(all, Arrays.stream(search.points()));
                search.nearest(centre, REACHED, Double.POSITIVE_INFINITY, 1, index.samples()::isMeasured);
            }
            return IntStream.concat(all, Arrays.stream(search.points()))
                    .distinct()
                    .toArray();
        }
    }
}
