package org.gtkriging.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.variogram.Model;
import org.jspecify.annotations.Nullable;

/**
 * Kriging as docs/method.md states it, with only the variogram and the data from the product. A result is the
 * prediction, the variance and the Lagrange term; NaN where there should be no estimate; or null where the neighbours
 * do not determine the trend, which {@link FallbacksTest} covers. A curved frame must be regional and have no heights.
 */
final class BruteForceKriging {
    /** For leaving no sample out. */
    static final int NONE = -1;

    /** The largest condition number of the basis; the product takes a thousand times longer than wide for a line. */
    private static final double DETERMINED = 1e3;

    private final Frame frame;
    private final @Nullable Double knownMean;
    private final Trend trend;

    /** The first variable's samples, and then the second's. */
    private final List<Sample> samples = new ArrayList<>();

    /** The first, the cross and the second model, so that two variables' numbers add up to their model's. */
    private final List<Model> models = new ArrayList<>();

    private final List<ToDoubleFunction<double[]>> gammas;
    private final double[][] gammaBetween;
    private final Map<List<Integer>, KrigingSystem> systems = new HashMap<>();

    private record Sample(int variable, double[] position, double[] drifts, double value, double errorVariance) {}

    /** One of the weighted points that stand for a target. */
    private record Part(double[] position, double weight) {}

    BruteForceKriging(KrigingProblem problem) {
        frame = problem.samples().frame();
        knownMean = problem.mean().known();
        trend = problem.mean().trend();
        add(0, problem.samples());
        models.add(problem.model());
        SecondaryVariable secondary = problem.secondary();
        if (secondary != null) {
            add(1, secondary.index().samples());
            models.addAll(List.of(secondary.cross(), secondary.model()));
        }
        gammas = models.stream().map(model -> model.gamma(frame)).toList();
        gammaBetween = new double[samples.size()][samples.size()];
        Arrays.stream(gammaBetween).forEach(row -> Arrays.fill(row, Double.NaN));
    }

    private void add(int variable, Samples from) {
        for (int i = 0; i < from.size(); i++) {
            samples.add(new Sample(
                    variable, row(from.axes(), i), row(from.drifts(), i), from.values()[i], from.errorVariance(i)));
        }
    }

    /** The result from all or the nearest samples, less the one that is left out. */
    double @Nullable [] estimate(Neighbourhood neighbourhood, Targets targets, int target, int leftOut) {
        double[] position = row(targets.axes(), target);
        List<Integer> chosen = new ArrayList<>(neighbours(neighbourhood, 0, position, leftOut));
        if (chosen.size() < neighbourhood.minimum()) {
            return new double[] {Double.NaN, Double.NaN, Double.NaN};
        }
        chosen.addAll(neighbours(neighbourhood, 1, position, leftOut));
        return solve(chosen, targets, target);
    }

    /** The result from exactly these samples. */
    double @Nullable [] solve(List<Integer> chosen, Targets targets, int target) {
        return systems.computeIfAbsent(chosen, KrigingSystem::new).solve(targets, target);
    }

    private List<Integer> neighbours(Neighbourhood neighbourhood, int variable, double[] position, int leftOut) {
        int sectors = neighbourhood.sectors();
        int[] room = new int[sectors];
        Arrays.fill(
                room,
                neighbourhood.kind() == Neighbourhood.Kind.ALL
                        ? samples.size()
                        : Math.max(1, neighbourhood.count() / sectors));
        double[] squares = samples.stream()
                .mapToDouble(sample -> square(lag(position, sample.position())))
                .toArray();
        List<Integer> byDistance = IntStream.range(0, samples.size())
                .filter(i -> i != leftOut && samples.get(i).variable() == variable)
                .filter(i -> alongSurface(Math.sqrt(squares[i])) <= neighbourhood.radius())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> squares[i])
                        .thenComparing(i -> samples.get(i).position(), BruteForceKriging::breakTie))
                .toList();
        List<Integer> chosen = new ArrayList<>();
        for (int i : byDistance) {
            // A sector includes its first edge, on which lattice points lie but for rounding.
            double turns = sectors == 1 ? 0 : bearing(position, samples.get(i).position()) / (2 * Math.PI) + 1e-12;
            if (room[Math.floorMod((int) Math.floor(turns * sectors), sectors)]-- > 0) {
                chosen.add(i);
            }
        }
        chosen.sort(null);
        return chosen;
    }

    /** Of samples equally far away, the one with the larger east + 0.618 north comes first. Ties need a 2D lattice. */
    private static int breakTie(double[] a, double[] b) {
        return Double.compare(b[0] + 0.618 * b[1], a[0] + 0.618 * a[1]);
    }

    private double alongSurface(double chord) {
        return frame.radius() == 0 ? chord : 2 * frame.radius() * Math.asin(chord / (2 * frame.radius()));
    }

    /** Radians clockwise from north; on the sphere, the initial course of the great circle. */
    private double bearing(double[] from, double[] to) {
        if (frame.radius() == 0) {
            return Math.atan2(to[0] - from[0], to[1] - from[1]);
        }
        double[] a = longitudeAndLatitude(from);
        double[] b = longitudeAndLatitude(to);
        return Math.atan2(
                Math.sin(b[0] - a[0]) * Math.cos(b[1]),
                Math.cos(a[1]) * Math.sin(b[1]) - Math.sin(a[1]) * Math.cos(b[1]) * Math.cos(b[0] - a[0]));
    }

    private double[] longitudeAndLatitude(double[] position) {
        double up = position[2] + frame.radius();
        double sin = Math.sin(frame.latitude());
        double cos = Math.cos(frame.latitude());
        return new double[] {
            Math.atan2(position[0], up * cos - position[1] * sin),
            Math.asin((position[1] * cos + up * sin) / frame.radius())
        };
    }

    /** Gamma, less the sill if the mean is known. The nugget averages out of an area, so there it counts at lag 0. */
    private double gamma(int model, double[] from, double[] to, boolean area) {
        double[] lag = lag(from, to);
        double atZero = area ? models.get(model).nugget() : 0;
        return (square(lag) == 0 ? atZero : gammas.get(model).applyAsDouble(lag))
                - (knownMean == null ? 0 : models.get(model).sill());
    }

    private double gamma(int i, int j) {
        if (Double.isNaN(gammaBetween[i][j])) {
            Sample a = samples.get(i);
            Sample b = samples.get(j);
            gammaBetween[i][j] = gamma(a.variable() + b.variable(), a.position(), b.position(), false)
                    - (i == j ? a.errorVariance() : 0);
            gammaBetween[j][i] = gammaBetween[i][j];
        }
        return gammaBetween[i][j];
    }

    private static List<Part> parts(Targets targets, int target) {
        Blocks blocks = targets.blocks();
        if (blocks == null) {
            return List.of(new Part(row(targets.axes(), target), 1));
        }
        return IntStream.range(blocks.starts()[target], blocks.starts()[target + 1])
                .mapToObj(i -> new Part(row(blocks.axes(), i), blocks.weights()[i]))
                .toList();
    }

    private static double[] row(double[][] columns, int row) {
        return Arrays.stream(columns).mapToDouble(column -> column[row]).toArray();
    }

    private static double[] lag(double[] from, double[] to) {
        double[] lag = new double[from.length];
        Arrays.setAll(lag, axis -> to[axis] - from[axis]);
        return lag;
    }

    private static double square(double[] lag) {
        double sum = 0;
        for (double part : lag) {
            sum += part * part;
        }
        return sum;
    }

    /** The decomposed matrix [G F; F' 0] of some samples, of which the first is of the first variable. */
    private final class KrigingSystem {
        private final List<Sample> members;
        private final Sample origin;
        private final double extent;
        private final boolean cokriging;
        private final int size;
        private final boolean determined;
        private final LinearSolverDense<DMatrixRMaj> solver;

        KrigingSystem(List<Integer> chosen) {
            members = chosen.stream().map(samples::get).toList();
            origin = members.get(0);
            extent = members.stream()
                    .filter(member -> member.variable() == 0)
                    .mapToDouble(member -> Math.sqrt(square(lag(origin.position(), member.position()))))
                    .reduce(Double.MIN_NORMAL, Math::max);
            cokriging = members.stream().anyMatch(member -> member.variable() == 1);
            double[][] basis = members.stream()
                    .map(member -> basis(member.variable(), member.position(), member.drifts()))
                    .toArray(double[][]::new);
            int n = members.size();
            int terms = basis[0].length;
            determined = terms == 0 || (n >= terms && NormOps_DDRM.conditionP2(new DMatrixRMaj(basis)) < DETERMINED);
            size = n + terms;
            DMatrixRMaj matrix = new DMatrixRMaj(size, size);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < size; j++) {
                    double entry = j < n ? gamma(chosen.get(i), chosen.get(j)) : basis[i][j - n];
                    matrix.set(i, j, entry);
                    matrix.set(j, i, entry);
                }
            }
            solver = LinearSolverFactory_DDRM.lu(size);
            solver.setA(matrix);
        }

        /** The constant, monomials and drifts of the first variable's mean, and the constant of the second's. */
        private double[] basis(int variable, double[] position, double[] drifts) {
            List<Double> terms = new ArrayList<>();
            if (knownMean == null) {
                terms.add(1.0);
                double[] x = lag(origin.position(), position);
                for (int a = 0; trend != Trend.CONSTANT && a < frame.dimensions(); a++) {
                    terms.add(x[a] / extent);
                    for (int b = a; trend == Trend.QUADRATIC && b < frame.dimensions(); b++) {
                        terms.add(x[a] * x[b] / (extent * extent));
                    }
                }
                for (int drift = 0; drift < origin.drifts().length; drift++) {
                    terms.add(variable == 0 ? (drifts[drift] - origin.drifts()[drift]) / RandomCase.DRIFT_SPAN : 0);
                }
            }
            terms.replaceAll(term -> variable == 0 ? term : 0);
            if (cokriging) {
                terms.add((double) variable);
            }
            return terms.stream().mapToDouble(term -> term).toArray();
        }

        double @Nullable [] solve(Targets targets, int target) {
            if (!determined) {
                return null;
            }
            int n = members.size();
            List<Part> parts = parts(targets, target);
            boolean area = parts.size() > 1;
            DMatrixRMaj right = new DMatrixRMaj(size, 1);
            double withinTarget = 0;
            for (Part part : parts) {
                double[] basis = basis(0, part.position(), row(targets.drifts(), target));
                for (int i = 0; i < size; i++) {
                    double entry = i < n
                            ? gamma(members.get(i).variable(), members.get(i).position(), part.position(), area)
                            : basis[i - n];
                    right.add(i, 0, part.weight() * entry);
                }
                for (Part other : parts) {
                    withinTarget += part.weight() * other.weight() * gamma(0, part.position(), other.position(), area);
                }
            }
            DMatrixRMaj solution = new DMatrixRMaj(size, 1);
            solver.solve(right.copy(), solution);
            double mean = knownMean == null ? 0 : knownMean;
            return new double[] {
                mean
                        + IntStream.range(0, n)
                                .mapToDouble(
                                        i -> solution.get(i) * (members.get(i).value() - mean))
                                .sum(),
                CommonOps_DDRM.dot(solution, right) - withinTarget,
                IntStream.range(n, size)
                        .mapToDouble(i -> solution.get(i) * right.get(i))
                        .sum()
            };
        }
    }
}
