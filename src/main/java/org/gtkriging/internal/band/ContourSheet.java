package org.gtkriging.internal.band;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.line.SegmentIndex;
import org.gtkriging.internal.line.Stations;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Level lines, read as a map reader would: from what lies on either side of each. That gives the interval, the lines
 * whose label contradicts their neighbours, and the uphill side of the others, in whichever direction they were drawn.
 */
public final class ContourSheet {
    // Round shares. Whole sheets agree in over 95 % of their sightings.
    private static final double MOST = 0.6;
    private static final double NEARLY_ALL = 0.85;

    /** What a sighting that skips a level counts for, in finding the uphill side. */
    private static final double SKIPPING = 0.01;

    /** A ring with nothing within is suspect if it is so many intervals from the line around it: more than an index contour. */
    private static final double LONE_JUMP = 5.5;

    private final Stations stations;
    private final double[] levels;
    private final int[] contradicting;
    private final int[] members;
    private final SegmentIndex index;
    private final Sightings sightings;
    private final Ladder ladder;
    private final boolean regular;
    /** For each line, 1 if its left is uphill, -1 if its right is, and 0 if that is not known. */
    private final int[] uphill;

    private ContourSheet(
            SegmentIndex all, Stations stations, double[] levels, Sightings first, double interval, Workers workers) {
        this.stations = stations;
        this.levels = levels;
        int[] level = levelLines(levels);
        double[][] pairs = pairs(stations, levels, first);
        regular = IntStream.range(0, pairs[0].length)
                        .mapToDouble(i -> Math.abs(pairs[0][i] - pairs[1][i]) / interval)
                        .filter(steps -> Math.abs(2 * steps - Math.rint(2 * steps)) <= 4 * Ladder.ROUNDING)
                        .count()
                >= NEARLY_ALL * pairs[0].length;
        contradicting = contradicting(level, first, interval);
        int[] trusted = Arrays.stream(level)
                .filter(line -> Arrays.binarySearch(contradicting, line) < 0)
                .toArray();
        ladder = Ladder.of(Columns.select(levels, trusted), pairs, interval);
        members = Arrays.stream(trusted)
                .filter(line -> ladder.rung(levels[line]) >= 0)
                .toArray();
        boolean same = members.length == level.length;
        index = same ? all : new SegmentIndex(all.lines(), line -> Arrays.binarySearch(members, line) >= 0);
        sightings = same ? first : new Sightings(index, stations, members, workers);
        uphill = new int[levels.length];
        findUphillSides();
    }

    /**
     * Reads the lines; null if no two of different levels see each other.
     *
     * @param index of just the lines that have a level
     * @param levels of all lines; NaN for one that has none
     */
    public static @Nullable ContourSheet of(SegmentIndex index, Stations stations, double[] levels, Workers workers) {
        Sightings first = new Sightings(index, stations, levelLines(levels), workers);
        double[][] pairs = pairs(stations, levels, first);
        double[] differences = new double[pairs[0].length];
        Arrays.setAll(differences, i -> Math.abs(pairs[0][i] - pairs[1][i]));
        return differences.length == 0
                ? null
                : new ContourSheet(index, stations, levels, first, Ladder.usualInterval(differences), workers);
    }

    private static int[] levelLines(double[] levels) {
        return IntStream.range(0, levels.length)
                .filter(line -> !Double.isNaN(levels[line]))
                .toArray();
    }

    /** The levels of the lines that see each other, where they differ. */
    private static double[][] pairs(Stations stations, double[] levels, Sightings sightings) {
        DoubleStream.Builder own = DoubleStream.builder();
        DoubleStream.Builder seen = DoubleStream.builder();
        for (int line : levelLines(levels)) {
            stations.of(line).forEach(station -> {
                for (int side = Sightings.LEFT; side <= Sightings.RIGHT; side++) {
                    int other = sightings.line(station, side);
                    if (other >= 0 && Math.abs(levels[other] - levels[line]) > 1e-6 * Math.abs(levels[line])) {
                        own.add(levels[line]);
                        seen.add(levels[other]);
                    }
                }
            });
        }
        return new double[][] {own.build().toArray(), seen.build().toArray()};
    }

    /** A wrong label also puts its neighbours out of order, but by less, so only the worst of them is taken. */
    private int[] contradicting(int[] level, Sightings first, double interval) {
        double[] misfits = new double[levels.length];
        int[][] neighbours = new int[levels.length][];
        for (int line : level) {
            int left = usualNeighbour(line, Sightings.LEFT, first);
            int right = usualNeighbour(line, Sightings.RIGHT, first);
            neighbours[line] =
                    IntStream.of(left, right).filter(other -> other >= 0).toArray();
            double[] steps = Arrays.stream(neighbours[line])
                    .mapToDouble(other -> (levels[line] - levels[other]) / interval)
                    .toArray();
            double misfit = Math.abs(Arrays.stream(steps).average().orElse(0));
            boolean suspect = steps.length == 2
                    ? steps[0] * steps[1] > -Ladder.ROUNDING && misfit > 1 - Ladder.ROUNDING
                    : misfit > LONE_JUMP;
            misfits[line] = suspect ? misfit : 0;
        }
        return Arrays.stream(level)
                .filter(line -> misfits[line] > 0
                        && Arrays.stream(neighbours[line]).allMatch(other -> misfits[other] <= misfits[line]))
                .toArray();
    }

    /** Another line of the level that most of a side sees, or -1. */
    private int usualNeighbour(int line, int side, Sightings first) {
        List<Integer> seen = stations.of(line)
                .map(station -> first.line(station, side))
                .filter(other -> other >= 0 && other != line)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> levels[other]))
                .toList();
        if (seen.size() < Math.max(3, stations.of(line).count() / 4)) {
            return -1;
        }
        int middle = seen.get(seen.size() / 2);
        return seen.stream().filter(other -> levels[other] == levels[middle]).count() >= MOST * seen.size()
                ? middle
                : -1;
    }

    /** A line that sees only its own level learns from those that do know: what lies between them is one band. */
    private void findUphillSides() {
        for (int line : members) {
            vote(line, (other, facing) -> {
                int steps = ladder.rung(levels[other]) - ladder.rung(levels[line]);
                return Math.abs(steps) <= 1 ? steps : SKIPPING * Math.signum((double) steps);
            });
        }
        for (boolean learnt = true; learnt; ) {
            learnt = false;
            int[] known = uphill.clone();
            for (int line : members) {
                if (known[line] == 0) {
                    vote(
                            line,
                            (other, facing) -> ladder.rung(levels[other]) != ladder.rung(levels[line])
                                    ? 0
                                    : facing == Sightings.LEFT ? known[other] : -known[other]);
                    learnt |= uphill[line] != 0;
                }
            }
        }
    }

    /** The {@code rise} is positive if a line, seen on that side of it, says that the ground there is uphill. */
    private void vote(int line, ToDoubleBiFunction<Integer, Integer> rise) {
        double sum = 0;
        double all = 0;
        for (int station : stations.of(line).toArray()) {
            for (int side = Sightings.LEFT; side <= Sightings.RIGHT; side++) {
                int other = sightings.line(station, side);
                double vote = other < 0 ? 0 : rise.applyAsDouble(other, sightings.facing(station, side));
                sum += side == Sightings.LEFT ? vote : -vote;
                all += Math.abs(vote);
            }
        }
        uphill[line] = Math.abs(sum) > MOST * all ? (int) Math.signum(sum) : 0;
    }

    /** The band on one side of a line of the ladder, or -1 if that is not known. */
    int band(int line, int side) {
        return uphill[line] == 0
                ? -1
                : ladder.rung(levels[line]) + ((uphill[line] > 0) == (side == Sightings.LEFT) ? 1 : 0);
    }

    /** Whether the lines that a station sees agree with its own on the bands between them. */
    boolean isAgreed(int line, int station) {
        for (int side = Sightings.LEFT; side <= Sightings.RIGHT; side++) {
            int other = sightings.line(station, side);
            if (uphill[line] == 0 || (other >= 0 && band(other, sightings.facing(station, side)) != band(line, side))) {
                return false;
            }
        }
        return true;
    }

    /** Whether these are contours, rather than profiles or tracks that happen to have one value each. */
    public boolean isConvincing() {
        long all = Arrays.stream(levelLines(levels)).flatMap(stations::of).count();
        long agreed = Arrays.stream(members)
                .mapToLong(line -> stations.of(line)
                        .filter(station -> isAgreed(line, station))
                        .count())
                .sum();
        boolean rings = Arrays.stream(members).anyMatch(index.lines()::isClosed);
        return ladder.levels().length >= (rings ? 2 : 3)
                && (regular ? 3 * agreed >= all : rings && agreed >= NEARLY_ALL * all);
    }

    /** The share of the sightings that meet a line of their own level, as across a ridge or a valley. */
    double shareOfOwnLevel() {
        long seen = 0;
        long own = 0;
        for (int line : members) {
            for (int station : stations.of(line).toArray()) {
                for (int side = Sightings.LEFT; side <= Sightings.RIGHT; side++) {
                    int other = sightings.line(station, side);
                    seen += other >= 0 ? 1 : 0;
                    own += other >= 0 && ladder.rung(levels[other]) == ladder.rung(levels[line]) ? 1 : 0;
                }
            }
        }
        return own / (double) Math.max(1, seen);
    }

    public double interval() {
        return Numbers.round(ladder.interval(), 4);
    }

    /** The lines whose level does not fit between those of their neighbours. They bound no band. */
    public int[] contradicting() {
        return contradicting;
    }

    /** The lines that bound bands: neither those, nor supplementary ones. */
    int[] members() {
        return members;
    }

    SegmentIndex index() {
        return index;
    }

    Stations stations() {
        return stations;
    }

    Ladder ladder() {
        return ladder;
    }
}
