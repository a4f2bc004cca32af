package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.BLOCK;
import static org.gtkriging.internal.settings.SettingTable.CROSS_MODEL;
import static org.gtkriging.internal.settings.SettingTable.DRIFT;
import static org.gtkriging.internal.settings.SettingTable.FIT;
import static org.gtkriging.internal.settings.SettingTable.INDICATOR;
import static org.gtkriging.internal.settings.SettingTable.MEAN;
import static org.gtkriging.internal.settings.SettingTable.MODEL;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY_MODEL;
import static org.gtkriging.internal.settings.SettingTable.TRANSFORM;
import static org.gtkriging.internal.settings.SettingTable.TREND;
import static org.gtkriging.internal.settings.SettingTable.UNCERTAINTY;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.gtkriging.internal.band.Bands;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.constraint.Constraints;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.estimate.Estimators;
import org.gtkriging.internal.fit.ContourFit;
import org.gtkriging.internal.fit.FitRequest;
import org.gtkriging.internal.fit.FittedModel;
import org.gtkriging.internal.fit.ModelFitting;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.text.Excerpt;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.validation.LocalUncertainty;
import org.gtkriging.internal.variogram.LineReading;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.jspecify.annotations.Nullable;

/** Kriging of the kind that the settings ask for. */
record KrigingMethod(Settings settings) implements Method {
    @Override
    public boolean hasModel() {
        return true;
    }

    @Override
    public FittedModel fit(
            SampleIndex index, @Nullable SampleIndex secondary, Constraints lines, Warnings warnings, Workers workers) {
        boolean automatic =
                lines.reading() == LineReading.CONTOURS && settings.get(MODEL).isAuto();
        FitRequest request = new FitRequest(
                automatic ? ModelTemplate.STATIONARY : settings.get(MODEL),
                settings.get(FIT),
                FittedDataset.binning(settings, index.frame()),
                settings.get(SECONDARY_MODEL),
                settings.get(CROSS_MODEL));
        SampleIndex measured = index.measured(workers);
        Mean mean = FittedDataset.mean(settings);
        Bands bands = lines.bands();
        FittedModel fit = automatic
                        && bands != null
                        && lines.areMostlyContours(measured.size())
                        && secondary == null
                        && !settings.has(FIT)
                ? ofContours(measured, bands, lines.interval(), request, workers)
                : ModelFitting.fit(measured, mean, secondary, request, warnings, workers);
        return new FittedModel(fit.problem().withIndex(index), fit.bins());
    }

    private FittedModel ofContours(
            SampleIndex index, Bands bands, double interval, FitRequest request, Workers workers) {
        FittedModel fit = ContourFit.of(index, bands.usualGap(), FittedDataset.mean(settings), request, workers);
        // The interval tells the slope of the values as they were measured, and not of what a trend leaves of them.
        return Stream.of(TRANSFORM, INDICATOR, TREND, DRIFT).anyMatch(settings::has)
                ? fit
                : ContourFit.asRoughAs(fit, bands.meanGap(), bands.winding(), interval);
    }

    @Override
    public Neighbourhood resolve(Neighbourhood wanted, FittedDataset dataset) {
        return wanted.resolve(dataset.requireProblem());
    }

    @Override
    public Estimator estimator(
            FittedDataset dataset,
            SampleIndex samples,
            Neighbourhood neighbourhood,
            boolean withVariance,
            SolverFallbacks fallbacks,
            Run run) {
        // What a server has cached holds for the dataset's own samples only.
        PatchCache cache = samples.equals(dataset.index()) ? run.host().patches() : PatchCache.forOneRun();
        KrigingProblem problem = dataset.requireProblem().withIndex(samples);
        Estimator kriging = Estimators.kriging(problem, neighbourhood, withVariance, fallbacks, run.workers(), cache);
        return withVariance
                        && settings.has(UNCERTAINTY)
                        && Estimators.asUsed(problem, neighbourhood).model().local() == null
                ? new LocalUncertainty(kriging, problem)
                : kriging;
    }

    @Override
    public String describe() {
        List<String> parts = new ArrayList<>();
        if (settings.has(MEAN)) {
            parts.add("simple kriging about " + Numbers.exact(settings.get(MEAN)));
        } else if (settings.has(TREND)) {
            parts.add("universal kriging with a " + settings.get(TREND).name().toLowerCase(Locale.ROOT) + " trend");
        } else {
            parts.add(
                    settings.has(SECONDARY)
                            ? "ordinary cokriging"
                            : settings.has(DRIFT) ? "kriging" : "ordinary kriging");
        }
        settings.get(DRIFT, List.of()).forEach(drift -> parts.add("drift " + Excerpt.of(drift.name())));
        if (settings.has(TRANSFORM)) {
            parts.add("of " + settings.get(TRANSFORM).kind().subject());
        }
        if (settings.has(INDICATOR)) {
            parts.add("of the chance to exceed " + Numbers.exact(settings.get(INDICATOR)));
        }
        if (settings.has(BLOCK)) {
            parts.add("over blocks");
        }
        if (settings.has(UNCERTAINTY)) {
            parts.add("with local uncertainty");
        }
        return String.join(", ", parts);
    }
}
