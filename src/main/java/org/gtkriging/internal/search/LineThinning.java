package org.gtkriging.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;

/**
 * Thins samples that crowd along contours, ship tracks or flight lines, until they are about as far apart along the
 * lines as across them. A variogram fitted to all of them would describe the short steps along a line, and not the
 * ground between the lines, where the map is estimated.
 *
 * <p>A sample's <em>room</em> is the radius of the largest empty discs that touch it on opposite sides. It is on a line
 * if that is several times the distance to its neighbour. Dense patches, clusters and the edges of voids have room on
 * one side at most, and stay whole.
 */
public final class LineThinning {
    // Round values. LineThinningTest checks that they thin contours, and leave scatter and lattices whole.
    private static final int LEAST_SAMPLES = 200;
    private static final int PROBES = 200;
    private static final int DIRECTIONS = 6;

    /** The median room, in spacings, above which samples lie on lines; scattered ones have about 1. */
    private static final double CROWDED = 2;

    /** How far apart thinned samples are, in rooms. Lines are about 2 apart. */
    private static final double RADIUS = 1.7;

    private final SampleIndex index;
    private final NeighbourSearch search;
    private final double[] position;

    private LineThinning(SampleIndex index) {
        this.index = index;
        search = new NeighbourSearch(index.tree());
        position = new double[index.frame().axisCount()];
    }

    /** Fewer samples if most lie on lines on a surface, and otherwise the index itself. */
    public static SampleIndex of(SampleIndex index, Workers workers) {
        double room = roomBetweenLines(index);
        if (room > 0) {
            LineThinning thinning = new LineThinning(index);
            double spacing = index.spacing();
            for (double radius = RADIUS * room; radius > spacing; radius /= 1.5) {
                int[] kept = thinning.spacedSubset(radius);
                if (kept.length >= LEAST_SAMPLES) {
                    return index.select(kept, workers);
                }
            }
        }
        return index;
    }

    /** In each square of a lattice, the sample nearest to its centre. That choice depends on no sample outside the square. */
    public static SampleIndex onePerSquare(SampleIndex index, double side) {
        int[] spanning = index.frame().spanningAxes();
        double[][] axes = index.tree().axes();
        double[] offsets = new double[index.size()];
        Map<List<Long>, Integer> nearest = new HashMap<>();
        for (int sample = 0; sample < offsets.length; sample++) {
            List<Long> square = new ArrayList<>(spanning.length);
            for (int axis : spanning) {
                // The lattice starts an irrational way from the lowest sample, so that regular samples meet no edge and
                // no tie.
                double position =
                        (axes[axis][sample] - index.tree().low(KdTree.ROOT, axis)) / side + 1 / (Math.E + axis);
                square.add(Math.round(position));
                offsets[sample] += Math.pow(position - Math.round(position), 2);
            }
            nearest.merge(square, sample, (held, other) -> offsets[other] < offsets[held] ? other : held);
        }
        return index.select(
                nearest.values().stream().mapToInt(Integer::intValue).sorted().toArray(), Workers.single());
    }

    /** Whether most samples lie on lines on a surface. */
    public static boolean isNeeded(SampleIndex index) {
        return roomBetweenLines(index) > 0;
    }

    /** The samples' median room if they lie on lines, and otherwise 0. */
    private static double roomBetweenLines(SampleIndex index) {
        if (index.frame().dimensions() != 2 || index.size() < 2 * LEAST_SAMPLES) {
            return 0;
        }
        LineThinning thinning = new LineThinning(index);
        double spacing = index.spacing();
        int[] probes = Columns.spread(index.size(), PROBES);
        double[] rooms = new double[probes.length];
        Arrays.setAll(rooms, i -> thinning.room(probes[i], spacing / 2));
        double room = Columns.median(rooms);
        return room > CROWDED * spacing ? room : 0;
    }

    /** The radius of the largest nearly empty discs on opposite sides of a sample; 0 for a line with no other near. */
    private double room(int sample, double least) {
        double room = 0;
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            double angle = Math.PI * direction / DIRECTIONS;
            room = Math.max(room, Math.min(clearance(sample, angle, least), clearance(sample, angle + Math.PI, least)));
        }
        return room < index.diameter() ? room : 0;
    }

    private double clearance(int sample, double angle, double least) {
        double radius = least;
        for (; radius < index.diameter(); radius *= 1.3) {
            step(sample, angle, radius);
            if (search.nearest(position, 1, 0.85 * radius, 1, null) > 0) {
                break;
            }
        }
        return radius;
    }

    /**
     * Puts {@link #position} a straight distance from a sample along the surface, at an angle to some fixed direction.
     */
    private void step(int sample, double angle, double distance) {
        Columns.row(index.tree().axes(), sample, position);
        if (!index.frame().isCurved()) {
            position[0] += distance * Math.sin(angle);
            position[1] += distance * Math.cos(angle);
            return;
        }
        double earth = index.frame().radius();
        double around = Math.atan2(position[1], position[0]);
        double tilt = Math.atan2(Math.hypot(position[0], position[1]), position[2] + earth);
        double sink = Math.min(1, distance / (2 * earth));
        double level = Math.sqrt(1 - sink * sink);
        double ahead = level * Math.cos(angle);
        double aside = level * Math.sin(angle);
        double outward = ahead * Math.cos(tilt) - sink * Math.sin(tilt);
        position[0] += distance * (outward * Math.cos(around) - aside * Math.sin(around));
        position[1] += distance * (outward * Math.sin(around) + aside * Math.cos(around));
        position[2] -= distance * (ahead * Math.sin(tilt) + sink * Math.cos(tilt));
    }

    /** Samples more than a radius apart, with one within that radius of every other. */
    private int[] spacedSubset(double radius) {
        BitSet kept = new BitSet();
        BitSet covered = new BitSet();
        for (int sample = 0; sample < index.size(); sample = covered.nextClearBit(sample + 1)) {
            kept.set(sample);
            int found = search.within(Columns.row(index.tree().axes(), sample, position), radius);
            for (int i = 0; i < found; i++) {
                covered.set(search.point(i));
            }
        }
        return kept.stream().toArray();
    }
}
