package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.FIT;
import static org.gtkriging.internal.settings.SettingTable.MIN_NEIGHBOURS;
import static org.gtkriging.internal.settings.SettingTable.MODEL;
import static org.gtkriging.internal.settings.SettingTable.NEIGHBOURS;
import static org.gtkriging.internal.settings.SettingTable.RADIUS;
import static org.gtkriging.internal.settings.SettingTable.SECTORS;
import static org.gtkriging.internal.settings.SettingTable.UNCERTAINTY;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.constraint.Constraints;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.estimate.CoarseKriging;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.estimate.Estimators;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.settings.SettingValues;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.variogram.LineReading;
import org.gtkriging.internal.variogram.LocalVariation;
import org.gtkriging.internal.variogram.Model;
import org.jspecify.annotations.Nullable;

/** The estimator of one run, with its neighbourhood and the count of its solver's fallbacks. */
public final class Estimation {

    private final FittedDataset dataset;
    private final Run run;
    private final Neighbourhood neighbourhood;
    private final SolverFallbacks fallbacks = new SolverFallbacks();
    private final Estimator estimator;

    /** Estimates from {@code samples}: the dataset's own, or on a cluster those near one part of the grid. */
    public Estimation(
            FittedDataset dataset, SampleIndex samples, Neighbourhood neighbourhood, boolean withVariance, Run run) {
        this.dataset = dataset;
        this.neighbourhood = neighbourhood;
        this.run = run;
        // Lines would tell of the samples that a fold leaves out.
        Constraints lines = samples.equals(dataset.index()) ? dataset.constraints() : Constraints.NONE;
        boolean variances = withVariance || lines.shapeEstimates();
        estimator = lines.estimator(
                samples,
                some -> run.method().estimator(dataset, some, neighbourhood, variances, fallbacks, run),
                dataset.transform(),
                run.workers());
    }

    /** An estimation with variances, which will be asked about so many targets. */
    public static Estimation of(FittedDataset dataset, long targets, Run run) {
        return new Estimation(dataset, dataset.index(), neighbourhood(dataset, targets, null, run), true, run);
    }

    /** The same for targets that may be areas, each of which costs by its points. */
    public static Estimation of(FittedDataset dataset, Targets targets, Run run) {
        Neighbourhood neighbourhood = neighbourhood(dataset, targets.size(), targets.blocks(), run);
        return new Estimation(dataset, dataset.index(), neighbourhood, true, run);
    }

    /** The neighbourhood that the settings come to, once the host has admitted its cost for so many targets. */
    public static Neighbourhood neighbourhood(FittedDataset dataset, long targets, @Nullable Blocks blocks, Run run) {
        Settings settings = run.settings();
        SettingValues.Neighbours asked = settings.get(NEIGHBOURS);
        Double radius = FittedDataset.distance(settings, RADIUS, dataset.space().frame());
        Neighbourhood wanted = new Neighbourhood(
                asked.kind(),
                asked.count(),
                radius == null ? Double.POSITIVE_INFINITY : radius,
                settings.get(MIN_NEIGHBOURS),
                settings.get(SECTORS));
        Neighbourhood neighbourhood = run.method().resolve(wanted, dataset);
        Workload.admit(dataset, neighbourhood, (double) targets, blocks, run);
        return asked.kind() == Neighbourhood.Kind.AUTO ? neighbourhood.forSurveyOf(dataset.points()) : neighbourhood;
    }

    /** The same for the cells of a grid. */
    public static Neighbourhood neighbourhood(FittedDataset dataset, Grid grid, Run run) {
        Neighbourhood neighbourhood = neighbourhood(dataset, grid.cellCount(), null, run);
        return neighbourhood.large() ? neighbourhood.onGrid(grid.cellSide(dataset.space())) : neighbourhood;
    }

    public Estimator estimator() {
        return estimator;
    }

    /** Whether the variance follows the roughness of the ground, through a local model or by being rescaled. */
    public boolean hasLocalVariance() {
        KrigingProblem problem = dataset.problem();
        return run.settings().has(UNCERTAINTY)
                || (problem != null
                        && Estimators.asUsed(problem, neighbourhood).model().local() != null);
    }

    /**
     * The variances that one variogram gives at targets, whose estimates are known. Simulation and sampling design work with
     * that variogram, and scale their results to the variances of the estimates.
     */
    public double[] stationaryVariances(Targets targets, Estimates estimates) {
        if (!hasLocalVariance() && !dataset.constraints().shapeEstimates()) {
            return estimates.variances();
        }
        KrigingProblem problem = Estimators.asUsed(dataset.requireProblem(), neighbourhood);
        KrigingProblem stationary = problem.withModel(new Model(problem.model().structures()));
        return Estimators.kriging(stationary, neighbourhood, true, new SolverFallbacks(), run.workers())
                .estimate(targets, run.workers(), "Rescaling")
                .variances();
    }

    public SolverFallbacks fallbacks() {
        return fallbacks;
    }

    public Neighbourhood neighbourhood() {
        return neighbourhood;
    }

    /** The same kind of estimator, with the same model, from some of the samples. */
    public Estimator trainedOn(SampleIndex some) {
        return run.method().estimator(dataset, some, neighbourhood, true, fallbacks, run);
    }

    /** What a raster records of how it was made. */
    public Map<String, String> metadata() {
        Summary summary = describe(dataset, neighbourhood, run);
        Map<String, String> metadata = new LinkedHashMap<>();
        for (String key : List.of(
                "value",
                "points",
                "transform",
                "method",
                "model",
                "secondaryModel",
                "crossModel",
                "neighbourhood",
                "distance")) {
            Object value = summary.get(key);
            if (value != null) {
                metadata.put(key, value.toString());
            }
        }
        return metadata;
    }

    /** Warns of the fallbacks so far, and says how the estimates were made. */
    public Summary finish() {
        fallbacks.report(run.warnings());
        Summary summary = describe(dataset, neighbourhood, run);
        long coarse = fallbacks.count(SolverFallbacks.Kind.COARSE_CELL);
        return coarse == 0
                ? summary
                : summary.line("Coarse", Message.of("phrase.coarse-cells", coarse, CoarseKriging.NEAREST));
    }

    public static Summary describe(FittedDataset dataset, Neighbourhood neighbourhood, Run run) {
        String method = run.method().describe();
        String neighbours = neighbourhood.describe(dataset.space().frame());
        Summary summary = dataset.describe(run.settings());
        KrigingProblem problem = dataset.problem();
        if (problem != null) {
            boolean local = Estimators.asUsed(problem, neighbourhood).model().local() != null;
            summary.put("localModel", local);
            if (run.settings().get(MODEL).local() != null) {
                summary.line(
                        "Varies",
                        dataset.constraints().reading() == LineReading.CONTOURS
                                        && problem.model().local() == null
                                ? Message.of("phrase.local-contours")
                                : describeVariation(problem, local, run.settings()));
            }
        }
        return summary.line("Method", method)
                .line("Neighbours", neighbours)
                .put("method", method)
                .put("neighbourhood", neighbours);
    }

    /** Says whether the model varies from place to place, and if it was asked to but does not, why. */
    private static Message describeVariation(KrigingProblem problem, boolean used, Settings settings) {
        LocalVariation local = problem.model().local();
        if (problem.secondary() != null) {
            return Message.of("phrase.local-cokriging");
        }
        if (local == null) {
            return Message.of(
                    settings.get(MODEL).isAuto() && settings.has(FIT)
                            ? "phrase.local-other-fit"
                            : "phrase.local-no-evidence");
        }
        if (!used) {
            return Message.of("phrase.local-neighbourhood");
        }
        return Message.of(settings.has(UNCERTAINTY) ? "phrase.local-used-not-rescaled" : "phrase.local-used");
    }
}
