package org.gtkriging.internal.neighbourhood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gtkriging.internal.data.Columns;

/**
 * Chooses the samples of one variable for a cell of the {@link VoidLayout}: the rim of the void where the cell reaches
 * it, a few from the shore in every direction, and then ever sparser ones from ever farther away. All cells thin the
 * samples alike, so that neighbours share most of the distant ones and agree on the large scale.
 */
final class VoidSelector {
    // The counts are round numbers from a few trials on terrain with lakes and islands, and on a satellite image with
    // gaps. With 384 points and narrower margins, a hillshade showed the cells in a lake among 100,000 samples.
    /** The most samples in a system. */
    private static final int POINTS = 528;

    /** A rim with more samples leaves too little room for the others. */
    private static final int RIM = 240;

    /** The samples nearest to each probe that count as the rim. */
    private static final int RIM_A_PROBE = 8;

    /** The samples at the end of each ray, enough for a height and a slope. */
    private static final int SHORE_A_RAY = 3;

    /** The steps after which a ray has left the samples behind, or is grazing them. */
    private static final int RAY_STEPS = 12;

    /** Every system has the same so many samples from everywhere, or up to twice as many. */
    private static final int COMMON = 40;

    /** The probes that search each thinned set, and the samples that each finds. */
    private static final int SEARCHES = 16;

    private static final int FOUND = 48;

    private final IsotropicSearch samples;
    private final List<double[]> centres = new ArrayList<>();
    private final VoidDepth.Probe deepest;
    private final Set<Integer> chosen = new HashSet<>();

    /** There is at least one probe. */
    VoidSelector(IsotropicSearch samples, List<VoidDepth.Probe> probes) {
        this.samples = samples;
        deepest = probes.stream()
                .max(Comparator.comparingDouble(VoidDepth.Probe::depth))
                .orElseThrow();
        // Probes that have the same nearest sample would find much the same others.
        Set<Integer> seen = new HashSet<>();
        for (VoidDepth.Probe probe : probes) {
            if (seen.add(probe.nearest())) {
                centres.add(probe.cell().centre());
            }
        }
        for (int i = 0; i < centres.size() && chosen.size() <= RIM; i++) {
            add(samples.nearest(centres.get(i), RIM_A_PROBE, 1));
        }
    }

    boolean holdsTheRim() {
        return chosen.size() <= RIM || samples.size() <= POINTS;
    }

    /** The samples, in ascending order. */
    int[] choose() {
        if (samples.size() <= POINTS) {
            return Columns.range(0, samples.size());
        }
        addShores();
        int stride = Integer.highestOneBit(samples.size() / COMMON);
        for (int sample = 0; sample < samples.size(); sample += stride) {
            chosen.add(sample);
        }
        // The strides that follow, each a quarter of the last and down to 1, share the room that is left.
        for (int left = (Integer.numberOfTrailingZeros(stride) + 1) / 2; left > 0; left--) {
            stride = Math.max(1, stride / 4);
            addNearest(stride, (POINTS - chosen.size()) / left);
        }
        return chosen.stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    /** Follows rays from the deepest probe through a lattice on a cube around it: 48 in a plane, 56 in space. */
    private void addShores() {
        int axes = deepest.cell().centre().length;
        int side = axes < 3 ? 13 : 4;
        for (int node = 0; node < Math.pow(side, axes); node++) {
            double[] direction = new double[axes];
            for (int axis = 0, rest = node; axis < axes; axis++, rest /= side) {
                direction[axis] = 2.0 * (rest % side) / (side - 1) - 1;
            }
            if (Arrays.stream(direction).anyMatch(part -> Math.abs(part) >= 1)) {
                add(shore(direction, 1.0 / (side - 1)));
            }
        }
    }

    /** Steps along a ray by the distance to the nearest sample, until that lies within a cone around the ray. */
    private int[] shore(double[] direction, double cone) {
        double[] start = deepest.cell().centre();
        double length =
                Math.sqrt(Arrays.stream(direction).map(part -> part * part).sum());
        double[] position = new double[start.length];
        double travelled = deepest.depth();
        for (int step = 1; ; step++) {
            for (int axis = 0; axis < position.length; axis++) {
                position[axis] = start[axis] + travelled * direction[axis] / length;
            }
            int[] found = samples.nearest(position, SHORE_A_RAY, 1);
            if (samples.distance(0) <= cone * travelled || step == RAY_STEPS) {
                return found;
            }
            travelled += samples.distance(0);
        }
    }

    /** Adds up to so many of a thinned set: each probe's nearest, then each one's second nearest, and so on. */
    private void addNearest(int stride, int count) {
        int total = chosen.size() + count;
        List<int[]> searches = new ArrayList<>();
        for (int probe : Columns.spread(centres.size(), SEARCHES)) {
            searches.add(samples.nearest(centres.get(probe), FOUND, stride));
        }
        for (int rank = 0; rank < FOUND; rank++) {
            for (int[] found : searches) {
                if (rank < found.length && chosen.size() < total) {
                    chosen.add(found[rank]);
                }
            }
        }
    }

    private void add(int[] found) {
        for (int sample : found) {
            chosen.add(sample);
        }
    }
}
