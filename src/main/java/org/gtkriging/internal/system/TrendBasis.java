package org.gtkriging.internal.system;

import java.util.Arrays;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.problem.KrigingProblem;
import org.jspecify.annotations.Nullable;

/**
 * The functions that an unknown mean is a sum of: a constant, the trend's monomials, the drifts, and last a constant
 * for the secondary variable. They are centred and scaled for the points of one system, which changes no result but
 * keeps large coordinates from costing digits.
 */
public final class TrendBasis {
    /** Points no wider than this share of their length are a line. FallbacksTest has one with rounded coordinates. */
    static final double LINE = 1e-3;

    private final KrigingProblem problem;
    private final int[] axes;
    private final int degree;
    private final int driftCount;
    private final int size;
    private final double[] centre;
    private final double[] scales;
    private final double[] variables;
    /** If the points lie on a line, its direction in the first two axes; otherwise null. */
    private double @Nullable [] line;

    private double offset;
    private double secondaryOffset;

    public TrendBasis(KrigingProblem problem) {
        this.problem = problem;
        boolean known = problem.mean().known() != null;
        degree = known
                ? -1
                : switch (problem.mean().trend()) {
                    case CONSTANT -> 0;
                    case LINEAR -> 1;
                    case QUADRATIC -> 2;
                };
        axes = degree > 0 ? problem.index().frame().spanningAxes() : new int[0];
        driftCount = known ? 0 : problem.samples().drifts().length;
        centre = new double[axes.length + driftCount];
        scales = new double[centre.length];
        variables = new double[centre.length];
        // On the whole globe the squares add up to a constant, so the last is left out.
        int squares = degree == 2 ? axes.length * (axes.length + 1) / 2 - (isGlobe() ? 1 : 0) : 0;
        size = (known ? 0 : 1) + centre.length + squares + (problem.secondary() == null ? 0 : 1);
    }

    private boolean isGlobe() {
        return problem.index().frame().global();
    }

    public int size() {
        return size;
    }

    /** The terms that only the first variable has, so that losing one reduces the trend. */
    int primarySize() {
        return problem.secondary() == null ? size : size - 1;
    }

    /** What is taken off the first variable's values, and has to be added to predictions. */
    double offset() {
        return offset;
    }

    /** Centres on points, of which at least one is of the first variable. */
    public void centreOn(int[] points, int count) {
        int first = 0;
        while (problem.isSecondary(points[first])) {
            first++;
        }
        Double known = problem.mean().known();
        offset = known == null ? problem.value(points[first]) : known;
        secondaryOffset = problem.value(problem.pointCount() - 1);
        for (int v = 0; v < centre.length; v++) {
            double[] column = v < axes.length
                    ? problem.samples().axes()[axes[v]]
                    : problem.samples().drifts()[v - axes.length];
            double low = column[points[first]];
            double high = low;
            for (int i = first; i < count; i++) {
                if (!problem.isSecondary(points[i])) {
                    low = Math.min(low, column[points[i]]);
                    high = Math.max(high, column[points[i]]);
                }
            }
            centre[v] = (low + high) / 2;
            // A spread that is only rounding error makes a column of zeros, which is then dropped.
            double noise = v < axes.length ? 1e3 * problem.index().tree().nudge(0) : 1e-10 * Math.abs(centre[v]);
            scales[v] = high - low > noise ? 2 / (high - low) : 0;
        }
        line = lineThrough(points, count, LINE);
        if (line != null) {
            double scale = scales[0] == 0 || scales[1] == 0 ? scales[0] + scales[1] : Math.min(scales[0], scales[1]);
            scales[0] = scale;
            scales[1] = scale;
        }
    }

    /** Whether the trend runs along a line of points alone. */
    boolean followsLine() {
        return line != null;
    }

    /**
     * The direction of points that are at most so wide for their length; null if they are wider, or without a trend.
     */
    double @Nullable [] lineThrough(int[] points, int count, double width) {
        if (axes.length < 2 || isGlobe()) {
            return null;
        }
        double n = 0;
        double sumX = 0;
        double sumY = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = 0; i < count; i++) {
            if (!problem.isSecondary(points[i])) {
                double x = problem.samples().axes()[0][points[i]] - centre[0];
                double y = problem.samples().axes()[1][points[i]] - centre[1];
                n++;
                sumX += x;
                sumY += y;
                xx += x * x;
                xy += x * y;
                yy += y * y;
            }
        }
        xx -= sumX * sumX / n;
        xy -= sumX * sumY / n;
        yy -= sumY * sumY / n;
        // For a thin cloud, determinant / trace^2 is the squared ratio of its principal spreads.
        if (n > 2 && xx * yy - xy * xy > width * width * (xx + yy) * (xx + yy)) {
            return null;
        }
        double angle = n > 1 ? Math.atan2(2 * xy, xx - yy) / 2 : 0;
        return new double[] {Math.cos(angle), Math.sin(angle)};
    }

    /** A point's value less its variable's offset. */
    public double value(int point) {
        return problem.value(point) - (problem.isSecondary(point) ? secondaryOffset : offset);
    }

    /** Writes the functions at a point. */
    public void atPoint(int point, double[] into) {
        Arrays.fill(into, 0, size, 0);
        if (problem.isSecondary(point)) {
            into[size - 1] = 1;
        } else {
            add(problem.samples().axes(), point, problem.samples().drifts(), point, 1, into);
        }
    }

    /** Writes the functions at a target, or their means over its block. */
    void atTarget(Targets targets, int target, double[] into) {
        Arrays.fill(into, 0, size, 0);
        Blocks blocks = targets.blocks();
        if (blocks == null || degree < 1) {
            add(targets.axes(), target, targets.drifts(), target, 1, into);
            return;
        }
        for (int i = blocks.starts()[target]; i < blocks.starts()[target + 1]; i++) {
            add(blocks.axes(), i, targets.drifts(), target, blocks.weights()[i], into);
        }
    }

    private void add(double[][] positions, int position, double[][] drifts, int row, double weight, double[] into) {
        if (degree < 0) {
            return;
        }
        into[0] += weight;
        for (int v = 0; v < centre.length; v++) {
            double raw = v < axes.length ? positions[axes[v]][position] : drifts[v - axes.length][row];
            variables[v] = (raw - centre[v]) * scales[v];
        }
        if (line != null) {
            variables[0] = line[0] * variables[0] + line[1] * variables[1];
            variables[1] = 0;
        }
        for (int v = 0; v < centre.length; v++) {
            into[1 + v] += weight * variables[v];
        }
        int term = 1 + centre.length;
        for (int a = 0; degree == 2 && a < axes.length; a++) {
            for (int b = 0; b <= a; b++) {
                if (!(isGlobe() && a == 2 && b == 2)) {
                    into[term++] += weight * variables[a] * variables[b];
                }
            }
        }
    }
}
