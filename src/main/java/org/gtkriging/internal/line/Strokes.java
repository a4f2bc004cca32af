package org.gtkriging.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;

/**
 * Joins pieces of lines into whole ones. A piece is a list of points, whose positions are {@code axes[axis][point]}.
 * JTS's LineMerger would lose the points' numbers, and stops at every junction.
 */
public final class Strokes {
    private final double[][] axes;
    private final List<int[]> pieces;
    /** End 2i is the start of piece i, and 2i + 1 its end. This has the end that each is joined to, or -1. */
    private final int[] partners;

    private Strokes(double[][] axes, List<int[]> pieces) {
        this.axes = axes;
        this.pieces = pieces;
        partners = new int[2 * pieces.size()];
        Arrays.fill(partners, -1);
    }

    /** The pieces without repeated positions, and broken where one is unknown. Those with no length are left out. */
    public static List<int[]> tidy(double[][] axes, List<int[]> pieces) {
        List<int[]> tidy = new ArrayList<>();
        for (int[] piece : pieces) {
            int[] kept = new int[piece.length];
            int count = 0;
            for (int i = 0; i <= piece.length; i++) {
                if (i == piece.length || !Double.isFinite(axes[0][piece[i]] + axes[1][piece[i]])) {
                    if (count > 1) {
                        tidy.add(Arrays.copyOf(kept, count));
                    }
                    count = 0;
                } else if (count == 0
                        || axes[0][piece[i]] != axes[0][kept[count - 1]]
                        || axes[1][piece[i]] != axes[1][kept[count - 1]]) {
                    kept[count++] = piece[i];
                }
            }
        }
        return tidy;
    }

    /** One of each set of pieces that are equal in all these columns, in either direction. */
    public static List<int[]> distinct(double[][] columns, List<int[]> pieces) {
        Map<List<Double>, List<int[]>> byEnds = new HashMap<>();
        List<int[]> distinct = new ArrayList<>();
        for (int[] piece : pieces) {
            List<Double> ends = Arrays.stream(columns)
                    .map(column -> column[piece[0]] + column[piece[piece.length - 1]])
                    .toList();
            List<int[]> alike = byEnds.computeIfAbsent(ends, key -> new ArrayList<>());
            if (alike.stream()
                    .noneMatch(other -> equal(columns, piece, other) || equal(columns, reversed(piece), other))) {
                alike.add(piece);
                distinct.add(piece);
            }
        }
        return distinct;
    }

    private static boolean equal(double[][] columns, int[] one, int[] other) {
        return one.length == other.length
                && Arrays.deepEquals(Columns.select(columns, one), Columns.select(columns, other));
    }

    /** Joins pieces wherever just two end with the same numbers in all these columns, which start with the axes. */
    public static List<int[]> join(double[][] columns, List<int[]> pieces) {
        return new Strokes(columns, pieces).join(2);
    }

    /** The same, and at a junction the two that run straightest. */
    public static List<int[]> joinThrough(double[][] axes, List<int[]> pieces) {
        return new Strokes(axes, join(axes, pieces)).join(Integer.MAX_VALUE);
    }

    private List<int[]> join(int mostEnds) {
        Map<List<Double>, List<Integer>> nodes = new HashMap<>();
        for (int end = 0; end < partners.length; end++) {
            int point = point(end, 0);
            nodes.computeIfAbsent(
                            Arrays.stream(axes).map(axis -> axis[point] + 0.0).toList(), key -> new ArrayList<>())
                    .add(end);
        }
        nodes.values().stream().filter(ends -> ends.size() <= mostEnds).forEach(this::pair);
        List<int[]> strokes = new ArrayList<>();
        BitSet used = new BitSet();
        // First from the free ends; what is left are rings.
        for (int step = 0; step < 2 * partners.length; step++) {
            int end = step % partners.length;
            if (!used.get(end / 2) && (partners[end] < 0 || step >= partners.length)) {
                strokes.add(follow(end, used));
            }
        }
        return strokes;
    }

    /** Pairs each end with the free one that points most nearly the other way, in the order of their directions. */
    private void pair(List<Integer> ends) {
        List<Integer> free = new ArrayList<>(ends);
        free.sort(Comparator.comparingDouble(this::direction));
        while (free.size() > 1) {
            int best = 0;
            int half = free.size() / 2;
            for (int i = 1; i < free.size(); i++) {
                best = turn(free, i, half) < turn(free, best, half) ? i : best;
            }
            Integer one = free.get(best);
            Integer other = free.get((best + half) % free.size());
            partners[one] = other;
            partners[other] = one;
            free.removeAll(List.of(one, other));
        }
    }

    private double turn(List<Integer> ends, int i, int apart) {
        return Math.cos(direction(ends.get(i)) - direction(ends.get((i + apart) % ends.size())));
    }

    /** From an end to the middle of its piece. */
    private double direction(int end) {
        int from = point(end, 0);
        int to = point(end, pieces.get(end / 2).length / 2);
        return Math.atan2(axes[1][to] - axes[1][from], axes[0][to] - axes[0][from]);
    }

    private int point(int end, int steps) {
        int[] piece = pieces.get(end / 2);
        return piece[end % 2 == 0 ? steps : piece.length - 1 - steps];
    }

    private int[] follow(int start, BitSet used) {
        IntStream.Builder points = IntStream.builder().add(point(start, 0));
        for (int end = start; end >= 0 && !used.get(end / 2); end = partners[end ^ 1]) {
            used.set(end / 2);
            for (int step = 1; step < pieces.get(end / 2).length; step++) {
                points.add(point(end, step));
            }
        }
        return points.build().toArray();
    }

    private static int[] reversed(int[] piece) {
        return IntStream.range(0, piece.length)
                .map(i -> piece[piece.length - 1 - i])
                .toArray();
    }
}
