package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.ANGLE_TOLERANCE;
import static org.gtkriging.internal.settings.SettingTable.CROSS_MODEL;
import static org.gtkriging.internal.settings.SettingTable.CUTOFF;
import static org.gtkriging.internal.settings.SettingTable.DIRECTION;
import static org.gtkriging.internal.settings.SettingTable.DISTANCE;
import static org.gtkriging.internal.settings.SettingTable.DUPLICATES;
import static org.gtkriging.internal.settings.SettingTable.ESTIMATOR;
import static org.gtkriging.internal.settings.SettingTable.FIT;
import static org.gtkriging.internal.settings.SettingTable.IDW;
import static org.gtkriging.internal.settings.SettingTable.INDICATOR;
import static org.gtkriging.internal.settings.SettingTable.LAG;
import static org.gtkriging.internal.settings.SettingTable.MEAN;
import static org.gtkriging.internal.settings.SettingTable.MIN_PAIRS;
import static org.gtkriging.internal.settings.SettingTable.MODEL;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY_MODEL;
import static org.gtkriging.internal.settings.SettingTable.TOLERANCE;
import static org.gtkriging.internal.settings.SettingTable.TREND;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.constraint.Constraints;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.distribution.ValueTransform;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.fit.FittedModel;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.search.DuplicateRule;
import org.gtkriging.internal.search.MergedDuplicates;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingValues;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.text.Excerpt;
import org.gtkriging.internal.text.Json;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.variogram.LineReading;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Structure;
import org.jspecify.annotations.Nullable;

/**
 * The samples with all that follows from them alone: their space, their index and their fitted model. It knows no grid,
 * target or neighbourhood, and is immutable, so a server may keep it for the next map tile.
 *
 * @param index the samples; on a cluster, only the outermost and those with the lowest and the highest value
 * @param points how many samples there are in all
 * @param fit the samples with their model; null if the method has no model
 * @param warnings those that arose in merging and fitting
 * @param constraints those of this run, which a server does not keep
 */
public record FittedDataset(
        MetricSpace space,
        String valueName,
        List<String> coordinateNames,
        ValueTransform transform,
        SampleIndex index,
        long points,
        @Nullable FittedModel fit,
        List<Message> warnings,
        Constraints constraints) {
    /** Besides the points themselves, these settings decide what is fitted. */
    private static final List<Setting<?>> DECISIVE =
            List.of(DUPLICATES, TOLERANCE, DISTANCE, MEAN, TREND, SECONDARY_MODEL, CROSS_MODEL, IDW);

    /** Positions, coordinates, value, row and the tree come to about 70 bytes in two dimensions; this allows for more. */
    private static final int BYTES_A_POINT = 120;

    public static FittedDataset of(InputDataset input, Run run) {
        Settings decisive =
                run.settings().keeping(setting -> setting.group() == Setting.Group.MODEL || DECISIVE.contains(setting));
        FittedDataset dataset = run.host()
                .keep(
                        () -> List.of(
                                input.fingerprint(),
                                decisive,
                                input.constraints().describe()),
                        (long) BYTES_A_POINT * input.size(),
                        () -> fit(input, decisive, run));
        dataset.warnings.forEach(run.warnings()::add);
        if (dataset.fit != null) {
            Transforms.warnOfUnits(dataset.transform, dataset.fit.problem(), run.settings(), run.warnings());
        }
        return new FittedDataset(
                dataset.space,
                dataset.valueName,
                dataset.coordinateNames,
                dataset.transform,
                dataset.index,
                dataset.points,
                dataset.fit,
                dataset.warnings,
                input.constraints());
    }

    private static FittedDataset fit(InputDataset input, Settings settings, Run run) {
        Warnings found = new Warnings();
        try {
            DuplicateRule rule = settings.get(DUPLICATES);
            Double tolerance = distance(settings, TOLERANCE, input.space().frame());
            SampleIndex index = SampleIndex.merging(
                    input.samples(),
                    rule,
                    tolerance,
                    merged -> found.add(message(merged, rule, input.transform())),
                    run.workers());
            Samples others = input.secondary();
            SampleIndex secondary = others == null
                    ? null
                    : SampleIndex.merging(
                            others,
                            rule,
                            tolerance,
                            merged -> found.add(input.secondaryOrigins().locate(merged.message(rule))),
                            run.workers());
            FittedModel fit = Method.of(settings).fit(index, secondary, input.constraints(), found, run.workers());
            return new FittedDataset(
                    input.space(),
                    input.valueName(),
                    input.coordinateNames(),
                    input.transform(),
                    index,
                    IntStream.range(0, index.size())
                            .filter(index.samples()::isMeasured)
                            .count(),
                    fit,
                    found.list().stream().map(input::locate).toList(),
                    Constraints.NONE);
        } catch (Refusal refusal) {
            found.list().forEach(warning -> run.warnings().add(input.locate(warning)));
            throw new Refusal(input.locate(refusal.reason()));
        }
    }

    private static Message message(MergedDuplicates merged, DuplicateRule rule, ValueTransform transform) {
        return merged.widest() == 0 || transform.equals(ValueTransform.NONE)
                ? merged.message(rule)
                : Message.of("duplicates-merged.transformed", merged.message(rule), transform.unit());
    }

    /** A dataset that stands for so many points on a cluster, whose model was fitted elsewhere. */
    public static FittedDataset ofExtremes(InputDataset extremes, long points, @Nullable Model model, Run run) {
        SampleIndex index =
                SampleIndex.ofDistinct(extremes.samples().select(Columns.range(0, extremes.size())), run.workers());
        FittedModel fit = model == null
                ? null
                : new FittedModel(new KrigingProblem(index, mean(run.settings()), model, null), null);
        return new FittedDataset(
                extremes.space(),
                extremes.valueName(),
                extremes.coordinateNames(),
                extremes.transform(),
                index,
                points,
                fit,
                List.of(),
                Constraints.NONE);
    }

    public static Mean mean(Settings settings) {
        return new Mean(settings.find(MEAN), settings.get(TREND));
    }

    public static Binning binning(Settings settings, Frame frame) {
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
        return length == null ? null : length.in(frame.unit(), setting.mention());
    }

    public @Nullable KrigingProblem problem() {
        return fit == null ? null : fit.problem();
    }

    /** The problem, for the commands that only take kriging. */
    public KrigingProblem requireProblem() {
        return Objects.requireNonNull(fit).problem();
    }

    /** The model as a function of distance, as bins like these would measure it. */
    public DoubleUnaryOperator curve(Binning binning) {
        Double direction = binning.direction();
        return requireProblem().model().profile(space.frame(), direction == null ? Double.NaN : direction);
    }

    /** The lowest and the highest value, in the unit of results. */
    SettingValues.Bounds valueRange() {
        double[] range = CoordinateStatistics.range(index().samples().values());
        return new SettingValues.Bounds(transform.back(range[0]), transform.back(range[1]));
    }

    /** What every command reports: the points, their space and the model. */
    public Summary describe(Settings settings) {
        CoordinateReferenceSystem crs = space.crs();
        String distance = space.isGeodesic() ? "geodesic" : "planar";
        String unit = switch (space.frame().unit()) {
            case METRES -> "metres";
            case DEGREES -> "degrees";
            case BARE -> "the coordinates' own unit";
        };
        SettingValues.Bounds range = valueRange();
        String values = settings.has(INDICATOR)
                ? ""
                : ", from " + Numbers.brief(range.min()) + " to " + Numbers.brief(range.max());
        Summary summary = new Summary()
                .line("Points", Numbers.count(points) + " of " + Excerpt.of(valueName) + values)
                .put("points", points)
                .line("CRS", (crs == null ? "none" : Crs.name(crs)) + "; " + distance + " distances in " + unit)
                .put("value", valueName)
                .put("crs", crs == null ? null : Crs.name(crs))
                .put("distance", distance);
        if (!constraints.describe().isEmpty()) {
            summary.line("Lines", constraints.describe());
        }
        LineReading reading = constraints.reading();
        if (reading != null) {
            summary.put("lines", reading.word()).put("contourInterval", constraints.interval());
        }
        Transforms.describe(transform, settings, summary);
        KrigingProblem problem = problem();
        if (problem == null) {
            return summary.put("model", null).put("structures", List.of());
        }
        String model = constraints.text(problem.model());
        summary.line("Model", model)
                .put("model", model)
                .put(
                        "structures",
                        problem.model().structures().stream()
                                .map(FittedDataset::json)
                                .toList());
        if (!settings.get(MODEL).isComplete()) {
            summary.line("Fitted by", settings.get(FIT).describe())
                    .put("fit", settings.get(FIT).describe());
        }
        SecondaryVariable secondary = problem.secondary();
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

    private static Map<String, @Nullable Object> json(Structure structure) {
        Map<String, @Nullable Object> members =
                Json.object("type", structure.family().text());
        members.putAll(structure.parameters());
        return members;
    }
}
