package org.gtkriging.internal.validation;

import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.estimate.Estimators;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Structure;
import org.jspecify.annotations.Nullable;

/**
 * How hard a place is to predict: the kriging variance from a few neighbours, with one variogram and no trend or drift.
 * Unlike the distance to the nearest sample, it tells a place between two tracks from one beside a single track, and
 * knows of anisotropy, noise, blocks and a second variable. Only its ratios are used.
 */
public final class ReferenceVariance {
    // Sectors reach across a void, and to the next track. Eight sectors, or 24 neighbours, did no better on six
    // terrains.
    private static final int NEIGHBOURS = 16;
    private static final int SECTORS = 4;

    /** For a method with no model. On six terrains inverse distance's error was overstated with 1, and mostly understated with 1.5. */
    private static final Model STAND_IN = new Model(List.of(new Structure(Family.POWER, 1, 1, 1.25, Anisotropy.NONE)));

    private static final double[][] NO_COLUMNS = {};

    private final KrigingProblem problem;
    private final Neighbourhood neighbourhood;

    /**
     * Gives a variance where a map with this neighbourhood has a value.
     *
     * @param problem null for a method with no model
     */
    public ReferenceVariance(SampleIndex index, @Nullable KrigingProblem problem, Neighbourhood used) {
        this.problem = problem != null
                ? new KrigingProblem(
                        index, new Mean(problem.mean().known(), Trend.CONSTANT), problem.model(), problem.secondary())
                : KrigingProblem.ordinary(index, STAND_IN);
        neighbourhood = used.minimum() > 1 || used.limit() < NEIGHBOURS
                ? new Neighbourhood(
                        Neighbourhood.Kind.NEAREST,
                        Math.min(used.limit(), Math.max(NEIGHBOURS, used.minimum() * used.sectors())),
                        used.radius(),
                        used.minimum(),
                        used.sectors())
                : new Neighbourhood(Neighbourhood.Kind.NEAREST, NEIGHBOURS, used.radius(), 1, SECTORS);
    }

    /** All the samples. */
    SampleIndex index() {
        return problem.index();
    }

    /** The search radius, as a straight distance. */
    double radius() {
        return index().frame().chord(neighbourhood.radius());
    }

    /** The variance at each target, given these samples; NaN where there is no estimate. */
    double[] at(Targets targets, SampleIndex given, Workers workers) {
        Samples samples = given.samples();
        Samples plain = new Samples(
                samples.frame(),
                samples.axes(),
                samples.values(),
                samples.errorVariances(),
                NO_COLUMNS,
                samples.rows(),
                NO_COLUMNS);
        Estimator kriging = Estimators.forFewTargets(
                problem.withIndex(new SampleIndex(plain, given.tree())), neighbourhood, workers);
        return kriging.estimate(
                        new Targets(targets.axes(), NO_COLUMNS, targets.blocks(), 0), workers, CrossValidation.TASK)
                .variances();
    }
}
