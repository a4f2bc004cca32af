package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.BLOCK;
import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.IDW;
import static org.gtkriging.settings.SettingTable.INDICATOR;
import static org.gtkriging.settings.SettingTable.MEAN;
import static org.gtkriging.settings.SettingTable.MIN_NEIGHBOURS;
import static org.gtkriging.settings.SettingTable.NEIGHBOURS;
import static org.gtkriging.settings.SettingTable.RADIUS;
import static org.gtkriging.settings.SettingTable.SECONDARY;
import static org.gtkriging.settings.SettingTable.SECTORS;
import static org.gtkriging.settings.SettingTable.TRANSFORM;
import static org.gtkriging.settings.SettingTable.TREND;
import static org.gtkriging.settings.SettingTable.UNCERTAINTY;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gtkriging.data.Numbers;
import org.gtkriging.estimate.Estimator;
import org.gtkriging.estimate.Estimators;
import org.gtkriging.estimate.Incidents;
import org.gtkriging.estimate.InverseDistance;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.estimate.PatchMemory;
import org.gtkriging.estimate.Problem;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Values;
import org.gtkriging.validation.LocalUncertainty;

/** The estimator that the settings ask for, with its neighbourhood and its count of incidents. */
public final class Estimation {
    private final Prepared prepared;
    private final Run run;
    private final Neighbourhood neighbourhood;
    private final Incidents incidents = new Incidents();
    private final Estimator kriging;
    private final Estimator estimator;

    Estimation(Prepared prepared, Neighbourhood neighbourhood, boolean withVariance, Run run) {
        this.prepared = prepared;
        this.neighbourhood = neighbourhood;
        this.run = run;
        kriging = make(prepared.problem(), withVariance, run.host().patches());
        estimator = withVariance ? rescaled(kriging, prepared.problem()) : kriging;
    }

    /** An estimator that will be asked about so many targets. */
    static Estimation of(Prepared prepared, boolean withVariance, long targets, Run run) {
        return new Estimation(prepared, neighbourhood(prepared, targets, run), withVariance, run);
    }

    static Neighbourhood neighbourhood(Prepared prepared, long targets, Run run) {
        Settings settings = run.settings();
        Values.Neighbours asked = settings.get(NEIGHBOURS);
        Double radius = Prepared.distance(settings, RADIUS, prepared.space().frame());
        Neighbourhood wanted = new Neighbourhood(
                asked.kind(),
                asked.count(),
                radius == null ? Double.POSITIVE_INFINITY : radius,
                settings.get(MIN_NEIGHBOURS),
                settings.get(SECTORS));
        Neighbourhood neighbourhood = settings.has(IDW)
                ? InverseDistance.resolve(prepared.index(), wanted)
                : wanted.resolve(prepared.problem());
        Workload.admit(prepared.problem(), neighbourhood, (double) targets, run);
        return neighbourhood;
    }

    private Estimator make(Problem problem, boolean withVariance, PatchMemory memory) {
        Settings settings = run.settings();
        if (settings.has(IDW)) {
            return new InverseDistance(problem.index(), settings.get(IDW), neighbourhood);
        }
        return Estimators.kriging(problem, neighbourhood, withVariance, incidents, run.workers(), memory);
    }

    private Estimator rescaled(Estimator textbook, Problem problem) {
        return run.settings().has(UNCERTAINTY) ? new LocalUncertainty(textbook, problem) : textbook;
    }

    /** The estimator before its variances are rescaled. */
    Estimator kriging() {
        return kriging;
    }

    Incidents incidents() {
        return incidents;
    }

    public Estimator estimator() {
        return estimator;
    }

    Neighbourhood neighbourhood() {
        return neighbourhood;
    }

    /** The same kind of estimator, with the same model, from some of the points. */
    Estimator trainedOn(SampleIndex some) {
        Problem problem = prepared.problem().withIndex(some);
        return rescaled(make(problem, true, PatchMemory.NONE), problem);
    }

    /** What a raster records of how it was made. */
    Map<String, String> metadata() {
        return metadata(prepared, describe(prepared, neighbourhood, run.settings()));
    }

    static Map<String, String> metadata(Prepared prepared, Summary summary) {
        Map<String, String> metadata = new LinkedHashMap<>();
        metadata.put("value", prepared.valueName());
        for (String key :
                List.of("points", "method", "model", "secondaryModel", "crossModel", "neighbourhood", "distance")) {
            Object value = summary.get(key);
            if (value != null) {
                metadata.put(key, value.toString());
            }
        }
        return metadata;
    }

    /** Warns of the incidents so far, and says how the estimates were made. */
    Summary finish() {
        incidents.report(run.warnings());
        return describe(prepared, neighbourhood, run.settings());
    }

    static Summary describe(Prepared prepared, Neighbourhood neighbourhood, Settings settings) {
        String neighbours = neighbourhood.describe(prepared.space().frame());
        return prepared.describe(settings)
                .line("Method", method(settings))
                .line("Neighbours", neighbours)
                .put("method", method(settings))
                .put("neighbourhood", neighbours);
    }

    private static String method(Settings settings) {
        List<String> parts = new ArrayList<>();
        if (settings.has(IDW)) {
            parts.add("inverse distance weighting with power " + Numbers.exact(settings.get(IDW)));
        } else if (settings.has(MEAN)) {
            parts.add("simple kriging about " + Numbers.exact(settings.get(MEAN)));
        } else if (settings.has(TREND)) {
            parts.add("universal kriging with a " + settings.get(TREND).name().toLowerCase(Locale.ROOT) + " trend");
        } else {
            parts.add(
                    settings.has(SECONDARY)
                            ? "ordinary cokriging"
                            : settings.has(DRIFT) ? "kriging" : "ordinary kriging");
        }
        settings.get(DRIFT, List.of()).forEach(drift -> parts.add("drift " + ColumnNames.excerpt(drift.name())));
        if (settings.has(TRANSFORM)) {
            parts.add("of the logarithm");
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
