package org.gtkriging.internal.neighbourhood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.problem.IsotropicSpace;
import org.gtkriging.internal.search.Box;
import org.jspecify.annotations.Nullable;

/**
 * How far a place lies in a void or outside the samples, as a share: 0 at and among the samples of either variable,
 * 1 far from them, and with a continuous slope between.
 *
 * <p>A cube is halved into cells that grow with their distance from the samples. Each is a <em>probe</em>, whose share
 * follows from the distance between its centre and the nearest sample, in {@link LocalSpacing spacings}. Quadratic
 * B-splines average the probes' shares, and a smoothstep of that mean is the result. No probe with a share above 0
 * reaches a sample. Each thread needs its own.
 */
final class VoidDepth {
    /**
     * The depths, in spacings, between which a probe's share rises from 0 to 1. Chosen among a few pairs on
     * three terrains: a later or steeper rise shows along a shore, and an earlier one takes gaps from the patches.
     */
    private static final double SHALLOW = 2;

    private static final double DEEP = 5;

    /** A mean share this near 0 or 1 counts as that. A round number, which saves systems that would hardly count. */
    private static final double NEGLIGIBLE = 0.1;

    /** A quadratic B-spline spans three cells. */
    private static final double REACH = 3;

    /** The least spacing as a share of the cube, well above rounding error, so that halving always ends. */
    private static final double FINEST = 1e-12;

    /** A cell with more samples than this round number is looked into by halves. */
    private static final int MANY = 48;

    private static final int CONTENT_BYTES = 200;

    private static final int PROBE_BYTES = 350;

    private enum Content {
        MANY_SAMPLES,
        VOID,
        NO_VOID
    }

    private final double leastSpacing;
    private final PatchCache cache;
    private final Object variant;
    private final Box cube;
    private final IsotropicSpace space;
    private final List<IsotropicSearch> variables;
    private final List<LocalSpacing> spacings;

    private record Probed(@Nullable Probe probe) {}

    /** A cell, the sample nearest to its centre, the distance to that, and the spacing there. */
    record Probe(Box cell, int nearest, double depth, double spacing) {
        /** A block of some radius is shallower by its width, as the systems hold only the rims of voids. */
        double share(double radius) {
            double t = ((depth - 2 * radius) / spacing - SHALLOW) / (DEEP - SHALLOW);
            return t <= 0 ? 0 : t >= 1 ? 1 : t;
        }
    }

    /** A probe with the bundles of targets under its spline. */
    private record Reach(Probe probe, int[] bundles) {}

    VoidDepth(
            Box cube,
            IsotropicSpace space,
            List<IsotropicSearch> variables,
            List<LocalSpacing> spacings,
            double leastSpacing,
            PatchCache cache,
            Object variant) {
        this.leastSpacing = Math.max(leastSpacing, FINEST * cube.halves()[0]);
        this.cache = cache;
        this.variant = variant;
        this.cube = cube;
        this.space = space;
        this.variables = variables;
        this.spacings = spacings;
    }

    /** The share at each chosen target, and 0 at the others. */
    double[] shares(Targets targets, int[] chosen) {
        TargetPositions positions = new TargetPositions(targets, chosen, space, cube);
        List<Reach> reaches = new ArrayList<>();
        BitSet deep = new BitSet();
        findCandidates(cube, Columns.range(0, positions.bundleCount()), positions, deep);
        descend(cube, deep.stream().toArray(), positions, reaches);
        deep.clear();
        for (Reach reach : reaches) {
            if (reach.probe().share(0) > 0) {
                Arrays.stream(reach.bundles()).forEach(deep::set);
            }
        }
        double[] shares = new double[targets.size()];
        if (deep.isEmpty()) {
            return shares;
        }
        double[] radii = new double[targets.size()];
        Blocks blocks = targets.blocks();
        for (int i = 0; blocks != null && i < chosen.length; i++) {
            radii[chosen[i]] = radius(space.around(blocks, chosen[i]));
        }
        double[] totals = new double[targets.size()];
        for (Reach reach : reaches) {
            int[] bundles = Arrays.stream(reach.bundles()).filter(deep::get).toArray();
            if (bundles.length > 0) {
                add(reach.probe(), positions, bundles, radii, shares, totals);
            }
        }
        for (int target : chosen) {
            double t = totals[target] > 0 ? (shares[target] / totals[target] - NEGLIGIBLE) / (1 - 2 * NEGLIGIBLE) : 0;
            shares[target] = t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);
        }
        return shares;
    }

    /** Adds a probe's weighted share, and its weight, at the targets under its spline. */
    private void add(
            Probe probe, TargetPositions positions, int[] bundles, double[] radii, double[] shares, double[] totals) {
        int[] slots = positions.open(probe.cell(), REACH, bundles);
        int[] reached = positions.targets(slots);
        for (int i = 0; i < slots.length; i++) {
            double weight = 1;
            for (int axis = 0; axis < space.axisCount(); axis++) {
                weight *= spline(positions.offset(probe.cell(), axis, slots[i]));
            }
            shares[reached[i]] += weight * probe.share(radii[reached[i]]);
            totals[reached[i]] += weight;
        }
    }

    /** The probes that give a share above 0 to any place in a box. */
    List<Probe> probes(Box box) {
        List<Probe> found = new ArrayList<>();
        collect(cube, box, found);
        return found;
    }

    /** Marks the bundles that a probe with a share may reach. What a cell holds is kept, so that most places cost no probe. */
    private void findCandidates(Box cell, int[] reached, TargetPositions positions, BitSet marked) {
        Content content = reached.length == 0
                ? Content.NO_VOID
                : cache.keep(Content.class, PatchCache.key(variant, cell), CONTENT_BYTES, () -> content(cell));
        if (content == Content.VOID) {
            Arrays.stream(reached).forEach(marked::set);
        }
        int axis = cell.widestAxis();
        for (int side = -1; content == Content.MANY_SAMPLES && side <= 1; side += 2) {
            Box half = cell.half(axis, side);
            findCandidates(half, positions.within(half, REACH, axis, reached), positions, marked);
        }
    }

    /** A probe that holds a sample has no share, so such a cell needs none to be passed over or halved. */
    private Content content(Box cell) {
        if (2 * radius(cell) <= SHALLOW * leastSpacing && variables.get(0).exceeds(cell, 0)) {
            return Content.NO_VOID;
        }
        if (variables.get(0).exceeds(cell, MANY)) {
            return Content.MANY_SAMPLES;
        }
        return hasShare(cell) ? Content.VOID : Content.NO_VOID;
    }

    private boolean hasShare(Box cell) {
        Probe probe = probe(cell);
        int axis = cell.widestAxis();
        return probe == null ? hasShare(cell.half(axis, -1)) || hasShare(cell.half(axis, 1)) : probe.share(0) > 0;
    }

    private void descend(Box cell, int[] reached, TargetPositions positions, List<Reach> reaches) {
        if (reached.length == 0) {
            return;
        }
        Probe probe = recall(cell);
        if (probe != null) {
            reaches.add(new Reach(probe, reached));
            return;
        }
        int axis = cell.widestAxis();
        for (int side = -1; side <= 1; side += 2) {
            Box half = cell.half(axis, side);
            descend(half, positions.within(half, REACH, axis, reached), positions, reaches);
        }
    }

    private void collect(Box cell, Box box, List<Probe> found) {
        for (int axis = 0; axis < space.axisCount(); axis++) {
            if (Math.abs(cell.centre()[axis] - box.centre()[axis]) > REACH * cell.halves()[axis] + box.halves()[axis]) {
                return;
            }
        }
        Probe probe = recall(cell);
        if (probe == null) {
            collect(cell.half(cell.widestAxis(), -1), box, found);
            collect(cell.half(cell.widestAxis(), 1), box, found);
        } else if (probe.share(0) > 0) {
            found.add(probe);
        }
    }

    /** As {@link #probe}, but only once for each cell. */
    private @Nullable Probe recall(Box cell) {
        return cache.keep(Probed.class, PatchCache.key(variant, cell), PROBE_BYTES, () -> new Probed(probe(cell)))
                .probe;
    }

    /** Null if the cell has to be halved. */
    private @Nullable Probe probe(Box cell) {
        int nearest = 0;
        double depth = Double.POSITIVE_INFINITY;
        double spacing = Double.POSITIVE_INFINITY;
        for (int variable = 0; variable < variables.size(); variable++) {
            IsotropicSearch samples = variables.get(variable);
            int sample = samples.nearest(cell.centre(), 1, 1)[0];
            if (samples.distance(0) < depth) {
                nearest = sample;
                depth = samples.distance(0);
                // A sparse second variable does not widen the spacing of the first.
                spacing = Math.min(spacing, spacings.get(variable).near(sample));
            }
        }
        spacing = Math.max(spacing, leastSpacing);
        double shallow = SHALLOW * spacing;
        double radius = radius(cell);
        boolean amongSamples = depth + radius <= shallow;
        return amongSamples || REACH * radius <= Math.max(shallow, depth - shallow)
                ? new Probe(cell, nearest, depth, spacing)
                : null;
    }

    private static double spline(double offset) {
        return offset < 0.5 ? 0.75 - offset * offset : (1.5 - offset) * (1.5 - offset) / 2;
    }

    private static double radius(Box box) {
        double sum = 0;
        for (double half : box.halves()) {
            sum += half * half;
        }
        return Math.sqrt(sum);
    }
}
