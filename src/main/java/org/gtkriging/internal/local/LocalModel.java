package org.gtkriging.internal.local;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.LineThinning;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.SolverContext;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.CompiledModel;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.LocalVariation;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.ScaleBand;
import org.gtkriging.internal.variogram.Structure;
import org.jspecify.annotations.Nullable;

/**
 * A model with a {@code local} term, ready to give the covariance of any patch. That depends on the samples near the patch
 * and on nothing else, so it is the same for any window, thread or partition. Thread-safe.
 */
public final class LocalModel {
    /** The least nugget, as a share of the sill. It keeps the systems of a smooth model solvable. */
    private static final double NUGGET_FLOOR = 1e-11;

    private final KrigingProblem problem;
    private final LocalVariation variation;
    private final Anisotropy anisotropy;
    private final List<Structure> leading;
    private final List<CompiledModel.Part> otherParts;
    private final double sill;
    private final double nugget;
    private final double shortest;
    private final double longest;
    private final ScaleBand whole;
    private final Map<Integer, Split> splits = new ConcurrentHashMap<>();
    private final SolverContext context;

    /** The structures with the leading anisotropy, as two bands. */
    record Split(ScaleBand below, ScaleBand above) {}

    /**
     * The model around one position.
     *
     * @param azimuth of the longest range, in degrees clockwise from the frame's north
     * @param ratio the shortest range over the longest, with the variogram's own anisotropy
     * @param sill the local sill over the variogram's
     */
    public record Summary(double azimuth, double ratio, double sill) {}

    LocalModel(KrigingProblem given, LocalVariation variation) {
        this.variation = variation;
        anisotropy = given.leadingAnisotropy();
        SampleIndex measured = given.index().measured(Workers.single());
        problem = given.withIndex(
                variation.thinning() > 0 ? LineThinning.onePerSquare(measured, variation.thinning()) : measured);
        Map<Boolean, List<Structure>> byAnisotropy = given.model().structures().stream()
                .filter(s -> s.family() != Family.NUGGET)
                .collect(Collectors.partitioningBy(s -> s.anisotropy().equals(anisotropy)));
        leading = Objects.requireNonNull(byAnisotropy.get(true));
        List<Structure> others = Objects.requireNonNull(byAnisotropy.get(false));
        longest = 8 * given.index().diameter() * anisotropy.greatestStretch();
        shortest = given.index().diameter() / (16.0 * (16 + given.index().size()));
        nugget = given.model().nugget();
        sill = given.model().sill() - nugget;
        whole = ScaleBand.whole(leading, shortest, longest);
        otherParts = others.isEmpty()
                ? List.of()
                : CompiledModel.exact(new Model(others), given.index().frame(), shortest, longest)
                        .parts();
        // Evidence is never hidden from its centre.
        Samples open = problem.samples().in(problem.index().frame().with(null));
        context = new SolverContext(
                problem.withIndex(new SampleIndex(open, problem.index().tree())),
                List.of(new CompiledModel(given.model(), 0, List.of())),
                false,
                new SolverFallbacks(),
                PanelMath.PLAIN,
                Workers.single());
    }

    /** The problem's local model; null if it has one variogram. */
    public static @Nullable LocalModel of(KrigingProblem problem) {
        LocalVariation variation = problem.model().local();
        return variation == null ? null : new LocalModel(problem, variation);
    }

    /** An estimator of local covariances for one thread. */
    public LocalEstimator estimator(PanelMath kernels) {
        return new LocalEstimator(this, kernels);
    }

    /** The model at a position in the frame, averaged over about a patch. */
    public Summary at(double[] position) {
        return estimator(PanelMath.PLAIN).summary(position);
    }

    /** The samples that are evidence, with the variogram. */
    KrigingProblem problem() {
        return problem;
    }

    LocalVariation variation() {
        return variation;
    }

    Anisotropy anisotropy() {
        return anisotropy;
    }

    /** Whether the samples lie on a surface. Elsewhere only the sill varies. */
    boolean hasPlane() {
        return problem.index().frame().dimensions() == 2;
    }

    /** For predictions from the evidence with a local covariance. */
    SolverContext context() {
        return context;
    }

    ScaleBand whole() {
        return whole;
    }

    List<CompiledModel.Part> otherParts() {
        return otherParts;
    }

    /** Without the nugget. */
    double sill() {
        return sill;
    }

    double nugget() {
        return nugget;
    }

    double leastNugget() {
        return NUGGET_FLOOR * sill;
    }

    /** The bands that meet at about a distance: at the first range times a power of 2, so that patches share their tables. */
    Split splitAt(double distance) {
        double unit = leading.get(0).range();
        return splits.computeIfAbsent(
                (int) Math.round(Math.log(distance / unit) / Math.log(2)),
                power -> new Split(
                        ScaleBand.below(Math.scalb(unit, power), leading, shortest, longest),
                        ScaleBand.above(Math.scalb(unit, power), leading, shortest, longest)));
    }
}
