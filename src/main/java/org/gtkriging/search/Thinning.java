package org.gtkriging.search;

import java.util.Arrays;
import java.util.BitSet;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Workers;

/**
 * Thins samples that crowd along contours, tracks or survey lines until they are about as far apart along the lines as
 * across them. Such a sample follows trivially from the next on its line, which says nothing about the ground between
 * the lines, where the map is.
 *
 * <p>A sample is on a line if there is room for an empty disc on both sides of it that is many times wider than the
 * way to its neighbour. Dense patches, clusters and the edges of voids have room on one side at most, and stay whole.
 */
public final class Thinning {
    private static final int LEAST_SAMPLES = 200;
    private static final int PROBES = 200;
    private static final int DIRECTIONS = 6;

    /** The median room, in spacings, above which samples lie on lines; scattered ones have about 1. */
    private static final double CROWDED = 2;

    /** How far apart thinned samples are, in rooms. Lines are about 2 apart. */
    private static final double RADIUS = 1.7;

    private final SampleIndex index;
    private final NeighbourSearch search;
    private final double[] place;

    private Thinning(SampleIndex index) {
        this.index = index;
        search = new NeighbourSearch(index.tree());
        place = new double[index.frame().axisCount()];
    }

    /** Fewer samples if most lie on lines on a surface, and otherwise the index itself. */
    public static SampleIndex of(SampleIndex index, Workers workers) {
        if (index.frame().dimensions() != 2 || index.size() < 2 * LEAST_SAMPLES) {
            return index;
        }
        Thinning thinning = new Thinning(index);
        double spacing = index.spacing();
        int[] probes = Columns.spread(index.size(), PROBES);
        double[] rooms = new double[probes.length];
        Arrays.setAll(rooms, i -> thinning.room(probes[i], spacing / 2));
        double room = Columns.median(rooms);
        if (room > CROWDED * spacing) {
            for (double radius = RADIUS * room; radius > spacing; radius /= 1.5) {
                int[] kept = thinning.net(radius);
                if (kept.length >= LEAST_SAMPLES) {
                    return index.select(kept, workers);
                }
            }
        }
        return index;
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
            if (search.nearest(place, 1, 0.85 * radius, 1, null) > 0) {
                break;
            }
        }
        return radius;
    }

    /** Puts {@link #place} a straight distance from a sample along the surface, at an angle to some fixed direction. */
    private void step(int sample, double angle, double distance) {
        Columns.row(index.tree().axes(), sample, place);
        if (!index.frame().isCurved()) {
            place[0] += distance * Math.sin(angle);
            place[1] += distance * Math.cos(angle);
            return;
        }
        double earth = index.frame().radius();
        double around = Math.atan2(place[1], place[0]);
        double tilt = Math.atan2(Math.hypot(place[0], place[1]), place[2] + earth);
        double sink = Math.min(1, distance / (2 * earth));
        double level = Math.sqrt(1 - sink * sink);
        double ahead = level * Math.cos(angle);
        double aside = level * Math.sin(angle);
        double outward = ahead * Math.cos(tilt) - sink * Math.sin(tilt);
        place[0] += distance * (outward * Math.cos(around) - aside * Math.sin(around));
        place[1] += distance * (outward * Math.sin(around) + aside * Math.cos(around));
        place[2] -= distance * (ahead * Math.sin(tilt) + sink * Math.cos(tilt));
    }

    /** Samples more than a radius apart, with one within that radius of every other. */
    private int[] net(double radius) {
        BitSet kept = new BitSet();
        BitSet covered = new BitSet();
        for (int sample = 0; sample < index.size(); sample = covered.nextClearBit(sample + 1)) {
            kept.set(sample);
            int found = search.within(Columns.row(index.tree().axes(), sample, place), radius);
            for (int i = 0; i < found; i++) {
                covered.set(search.point(i));
            }
        }
        return kept.stream().toArray();
    }
}
