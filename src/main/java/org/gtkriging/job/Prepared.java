package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.ANGLE_TOLERANCE;
import static org.gtkriging.settings.SettingTable.CROSS_MODEL;
import static org.gtkriging.settings.SettingTable.CUTOFF;
import static org.gtkriging.settings.SettingTable.DIRECTION;
import static org.gtkriging.settings.SettingTable.DISTANCE;
import static org.gtkriging.settings.SettingTable.DUPLICATES;
import static org.gtkriging.settings.SettingTable.ESTIMATOR;
import static org.gtkriging.settings.SettingTable.FIT;
import static org.gtkriging.settings.SettingTable.IDW;
import static org.gtkriging.settings.SettingTable.INDICATOR;
import static org.gtkriging.settings.SettingTable.LAG;
import static org.gtkriging.settings.SettingTable.MEAN;
import static org.gtkriging.settings.SettingTable.MIN_PAIRS;
import static org.gtkriging.settings.SettingTable.MODEL;
import static org.gtkriging.settings.SettingTable.SECONDARY_MODEL;
import static org.gtkriging.settings.SettingTable.TOLERANCE;
import static org.gtkriging.settings.SettingTable.TREND;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Json;
import org.gtkriging.data.Length;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Samples;
import org.gtkriging.data.Warnings;
import org.gtkriging.estimate.Mean;
import org.gtkriging.estimate.Problem;
import org.gtkriging.estimate.Secondary;
import org.gtkriging.fit.FitRequest;
import org.gtkriging.fit.Fitting;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.Space;
import org.gtkriging.search.Duplicates;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.settings.Setting;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Values;
import org.gtkriging.variogram.Binning;
import org.gtkriging.variogram.Model;
import org.gtkriging.variogram.Structure;
import org.jspecify.annotations.Nullable;

/**
 * All that follows from the points alone: their space, their index and their model. It knows no grid, target or
 * neighbourhood, and is immutable, so that a server may keep it for the next map tile.
 *
 * @param problem with inverse distance weighting, its model has no structures
 * @param warnings those that arose in preparing
 */
public record Prepared(
        Space space, String valueName, List<String> coordinateNames, Problem problem, List<String> warnings) {
    /** Besides the points themselves, these settings decide what is prepared. */
    private static final List<Setting<?>> DECISIVE =
            List.of(DUPLICATES, TOLERANCE, DISTANCE, MEAN, TREND, SECONDARY_MODEL, CROSS_MODEL, IDW);

    private static final int BYTES_A_POINT = 120;

    static Prepared of(Measurements points, Run run) {
        Settings decisive =
                run.settings().keeping(setting -> setting.group() == Setting.Group.MODEL || DECISIVE.contains(setting));
        Prepared prepared = run.host()
                .keep(
                        () -> List.of(points.fingerprint(), decisive),
                        (long) BYTES_A_POINT * points.size(),
                        () -> make(points, decisive, run));
        prepared.warnings.forEach(run.warnings()::add);
        Scale.of(run.settings()).warnOfUnits(prepared.problem, run.settings(), run.warnings());
        return prepared;
    }

    private static Prepared make(Measurements points, Settings settings, Run run) {
        Warnings warnings = new Warnings();
        try {
            Frame frame = points.space().frame();
            Duplicates rule = settings.get(DUPLICATES);
            Double tolerance = distance(settings, TOLERANCE, frame);
            Warnings merges = new Warnings();
            SampleIndex index = SampleIndex.of(points.samples(), rule, tolerance, merges, run.workers());
            String note = Scale.of(run.settings()).unitNote();
            merges.list().forEach(merge -> warnings.add(merge.contains("differ by") ? merge + note : merge));
            Samples others = points.secondary();
            SampleIndex secondary =
                    others == null ? null : SampleIndex.of(others, rule, tolerance, warnings, run.workers());
            Mean mean = new Mean(settings.find(MEAN), settings.get(TREND));
            FitRequest request = new FitRequest(
                    settings.get(MODEL),
                    settings.get(FIT),
                    binning(settings, frame),
                    settings.get(SECONDARY_MODEL),
                    settings.get(CROSS_MODEL));
            Problem problem = settings.has(IDW)
                    ? new Problem(index, mean, new Model(List.of()), null)
                    : Fitting.fit(index, mean, secondary, request, warnings, run.workers());
            return new Prepared(points.space(), points.valueName(), points.coordinateNames(), problem, warnings.list());
        } finally {
            warnings.list().forEach(run.warnings()::add);
        }
    }

    static Binning binning(Settings settings, Frame frame) {
        return new Binning(
                settings.get(ESTIMATOR),
                distance(settings, CUTOFF, frame),
                distance(settings, LAG, frame),
                settings.get(MIN_PAIRS),
                settings.find(DIRECTION),
                settings.get(ANGLE_TOLERANCE));
    }

    /** A setting's distance in the frame's unit, or null. */
    static @Nullable Double distance(Settings settings, Setting<Length> setting, Frame frame) {
        Length length = settings.find(setting);
        return length == null ? null : length.in(frame.unit(), setting.option());
    }

    public SampleIndex index() {
        return problem.index();
    }

    /** The model as a function of distance, as bins like these would measure it. */
    public DoubleUnaryOperator curve(Binning binning) {
        Double direction = binning.direction();
        return problem.model().profile(space.frame(), direction == null ? Double.NaN : direction);
    }

    /** The lowest and the highest value, in the unit of results. */
    Values.Bounds valueRange(Scale scale) {
        DoubleSummaryStatistics values =
                Arrays.stream(index().samples().values()).summaryStatistics();
        return new Values.Bounds(scale.back(values.getMin()), scale.back(values.getMax()));
    }

    /** What every job says: the points, their space and the model. */
    Summary describe(Settings settings) {
        CoordinateReferenceSystem crs = space.crs();
        String distance = space.isGeodesic() ? "geodesic" : "planar";
        String unit = switch (space.frame().unit()) {
            case METRES -> "metres";
            case DEGREES -> "degrees";
            case BARE -> "the coordinates' own unit";
        };
        Summary summary = describePoints(index().size(), settings, new Summary())
                .line("CRS", (crs == null ? "none" : Crs.name(crs)) + "; " + distance + " distances in " + unit)
                .put("value", valueName)
                .put("crs", crs == null ? null : Crs.name(crs))
                .put("distance", distance);
        if (settings.has(IDW)) {
            return summary.put("model", null).put("structures", List.of());
        }
        summary.line("Model", problem.model().toString())
                .put("model", problem.model().toString())
                .put(
                        "structures",
                        problem.model().structures().stream()
                                .map(Prepared::json)
                                .toList());
        if (!settings.get(MODEL).isComplete()) {
            summary.line("Fitted by", settings.get(FIT).describe())
                    .put("fit", settings.get(FIT).describe());
        }
        Secondary secondary = problem.secondary();
        if (secondary != null) {
            summary.line(
                            "Secondary",
                            secondary.model() + ", from "
                                    + Numbers.count(secondary.index().size(), "point"))
                    .line("Cross", secondary.cross().toString())
                    .put("secondaryPoints", secondary.index().size())
                    .put("secondaryModel", secondary.model().toString())
                    .put("crossModel", secondary.cross().toString());
        }
        return summary;
    }

    Summary describePoints(long count, Settings settings, Summary summary) {
        Values.Bounds range = valueRange(Scale.of(settings));
        String values = settings.has(INDICATOR)
                ? ""
                : ", from " + Numbers.brief(range.min()) + " to " + Numbers.brief(range.max());
        return summary.line("Points", Numbers.count(count) + " of " + ColumnNames.excerpt(valueName) + values)
                .put("points", count);
    }

    private static Map<String, @Nullable Object> json(Structure structure) {
        Map<String, @Nullable Object> members =
                Json.object("type", structure.family().text());
        members.putAll(structure.parameters());
        return members;
    }
}
