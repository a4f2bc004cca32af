package org.gtkriging.settings;

import static org.gtkriging.settings.SettingTable.ANGLE_TOLERANCE;
import static org.gtkriging.settings.SettingTable.AT;
import static org.gtkriging.settings.SettingTable.BLOCK;
import static org.gtkriging.settings.SettingTable.BLOCK_POINTS;
import static org.gtkriging.settings.SettingTable.CELL_SIZE;
import static org.gtkriging.settings.SettingTable.CROSS_MODEL;
import static org.gtkriging.settings.SettingTable.CRS;
import static org.gtkriging.settings.SettingTable.CUTOFF;
import static org.gtkriging.settings.SettingTable.DIRECTION;
import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.ERROR_VARIANCE;
import static org.gtkriging.settings.SettingTable.ESTIMATOR;
import static org.gtkriging.settings.SettingTable.EXTENT;
import static org.gtkriging.settings.SettingTable.FIT;
import static org.gtkriging.settings.SettingTable.FOLDS;
import static org.gtkriging.settings.SettingTable.IDW;
import static org.gtkriging.settings.SettingTable.INDICATOR;
import static org.gtkriging.settings.SettingTable.LAG;
import static org.gtkriging.settings.SettingTable.LIKE;
import static org.gtkriging.settings.SettingTable.MEAN;
import static org.gtkriging.settings.SettingTable.MIN_NEIGHBOURS;
import static org.gtkriging.settings.SettingTable.MIN_PAIRS;
import static org.gtkriging.settings.SettingTable.MODEL;
import static org.gtkriging.settings.SettingTable.NEIGHBOURS;
import static org.gtkriging.settings.SettingTable.NODATA;
import static org.gtkriging.settings.SettingTable.REPORT;
import static org.gtkriging.settings.SettingTable.SECONDARY;
import static org.gtkriging.settings.SettingTable.SECONDARY_MODEL;
import static org.gtkriging.settings.SettingTable.SECTORS;
import static org.gtkriging.settings.SettingTable.SIZE;
import static org.gtkriging.settings.SettingTable.SURFACES;
import static org.gtkriging.settings.SettingTable.TEST;
import static org.gtkriging.settings.SettingTable.TRANSFORM;
import static org.gtkriging.settings.SettingTable.TREND;
import static org.gtkriging.settings.SettingTable.UNCERTAINTY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.fit.FitMethod;

/** Refuses settings that mean nothing together, and settings that would have no effect. */
public final class Combinations {
    /** The settings that shape the empirical variogram. */
    private static final List<Setting<?>> BINNING =
            List.of(ESTIMATOR, CUTOFF, LAG, MIN_PAIRS, DIRECTION, ANGLE_TOLERANCE);

    private final Settings settings;

    private Combinations(Settings settings) {
        this.settings = settings;
    }

    public static void check(Settings settings, Command command) {
        settings.given().forEach(setting -> checkApplies(setting, command));
        Combinations given = new Combinations(settings);
        given.checkKind(command);
        given.checkModel();
        given.checkNeighbourhood();
        given.checkResults(command);
    }

    public static void checkApplies(Setting<?> setting, Command command) {
        if (!setting.appliesTo(command)) {
            throw new Refusal(command.word() + " has no use for " + setting + ", which is for "
                    + Arrays.stream(Command.values())
                            .filter(setting::appliesTo)
                            .map(Command::word)
                            .collect(Collectors.joining(", "))
                    + ". Leave it out.");
        }
    }

    /** Only least squares looks at the bins. That is no ground to refuse: a script may share its settings among jobs. */
    public static void warnOfIdleBins(Settings settings, Command command, Warnings warnings) {
        boolean fitted = settings.get(FIT) == FitMethod.WLS || settings.get(FIT) == FitMethod.OLS;
        if (!fitted && command != Command.VARIOGRAM && !settings.has(REPORT)) {
            BINNING.stream()
                    .filter(settings::has)
                    .forEach(
                            setting -> warnings.add(
                                    setting
                                            + " has no effect here: it shapes the variogram's bins, to which only --fit wls and ols fit the model."));
        }
    }

    private void checkKind(Command command) {
        excludes(MEAN, "a known mean leaves no trend to estimate", TREND, DRIFT);
        excludes(SECONDARY, "cokriging is ordinary, with one unknown mean for each variable", MEAN, TREND, DRIFT);
        excludes(TRANSFORM, "the mean of a block's logarithms does not give the mean of its values", BLOCK);
        excludes(TRANSFORM, "a threshold splits values and their logarithms alike", INDICATOR);
        excludes(INDICATOR, "an error in the values is no error variance of their indicator", ERROR_VARIANCE);
        excludes(IDW, "inverse distance weighting has no model", MODEL, FIT, MEAN, TREND, DRIFT, SECONDARY);
        excludes(IDW, "inverse distance weighting has no variance", UNCERTAINTY, ERROR_VARIANCE, TRANSFORM);
        excludes(IDW, "inverse distance weighting is for points", BLOCK, BLOCK_POINTS);
        needs(SECONDARY_MODEL, SECONDARY);
        needs(CROSS_MODEL, SECONDARY);
        if (command != Command.PREDICT) {
            needs(BLOCK_POINTS, BLOCK);
        }
        double mean = settings.get(MEAN, 0.0);
        if (settings.has(INDICATOR) && (mean < 0 || mean > 1)) {
            throw new Refusal("With --indicator, --mean is the share of values above the threshold. Give 0 to 1.");
        }
    }

    private void checkModel() {
        needs(ANGLE_TOLERANCE, DIRECTION);
        BINNING.forEach(setting -> excludes(IDW, "inverse distance weighting has no variogram", setting));
        if (settings.has(FIT) && settings.get(MODEL).isComplete() && !settings.has(SECONDARY)) {
            throw new Refusal("--fit has nothing to fit, since --model gives every parameter. Leave out --fit, or the"
                    + " parameters that it should find.");
        }
    }

    private void checkNeighbourhood() {
        Values.Neighbours neighbours = settings.get(NEIGHBOURS);
        boolean counted = neighbours.kind() == Neighbourhood.Kind.NEAREST;
        if (settings.has(SECTORS) && !counted && settings.has(NEIGHBOURS)) {
            throw new Refusal("--sectors shares out a number of nearest points. Give --neighbours such a number.");
        }
        if (counted && neighbours.count() < settings.get(SECTORS)) {
            throw new Refusal("--neighbours is below --sectors, which leaves no point for a sector. Raise it.");
        }
        if (counted && neighbours.count() < settings.get(MIN_NEIGHBOURS)) {
            throw new Refusal("--min-neighbours is above --neighbours, so nothing would be estimated. Lower it.");
        }
    }

    private void checkResults(Command command) {
        excludes(AT, "the places are given, so there is no grid", EXTENT, CELL_SIZE, SIZE, CRS, LIKE, NODATA);
        excludes(TEST, "points are either held out in a set of their own, or left out in turn", FOLDS);
        if (command == Command.PREDICT && !settings.has(AT)) {
            throw new Refusal("The places to predict at are missing. Give them with --at.");
        }
        for (Surface surface : settings.get(SURFACES, List.of())) {
            if (settings.has(IDW) && !surface.equals(Surface.PREDICTION)) {
                throw new Refusal("--idw gives no variance, and so no " + surface.name() + ". Leave out --surfaces.");
            }
            if (settings.has(INDICATOR) && surface.needsDistribution()) {
                throw new Refusal("--indicator predicts a probability, which has no " + surface.name()
                        + ". Take that out of --surfaces, or leave out --indicator.");
            }
        }
    }

    private void excludes(Setting<?> setting, String reason, Setting<?>... others) {
        for (Setting<?> other : others) {
            if (settings.has(setting) && settings.has(other)) {
                throw new Refusal(setting + " and " + other + " do not go together: " + reason + ". Leave one out.");
            }
        }
    }

    private void needs(Setting<?> setting, Setting<?> other) {
        if (settings.has(setting) && !settings.has(other)) {
            throw new Refusal(setting + " has no effect without " + other + ". Give that too, or leave it out.");
        }
    }
}
