package org.gtkriging.internal.settings;

import static org.gtkriging.internal.settings.SettingTable.ANGLE_TOLERANCE;
import static org.gtkriging.internal.settings.SettingTable.AT;
import static org.gtkriging.internal.settings.SettingTable.BLOCK;
import static org.gtkriging.internal.settings.SettingTable.BLOCK_POINTS;
import static org.gtkriging.internal.settings.SettingTable.BOUNDARY;
import static org.gtkriging.internal.settings.SettingTable.BOUNDARY_VALUE;
import static org.gtkriging.internal.settings.SettingTable.BREAKLINES;
import static org.gtkriging.internal.settings.SettingTable.CELL_SIZE;
import static org.gtkriging.internal.settings.SettingTable.CROSS_MODEL;
import static org.gtkriging.internal.settings.SettingTable.CRS;
import static org.gtkriging.internal.settings.SettingTable.CUTOFF;
import static org.gtkriging.internal.settings.SettingTable.DIRECTION;
import static org.gtkriging.internal.settings.SettingTable.DRIFT;
import static org.gtkriging.internal.settings.SettingTable.ERROR_VARIANCE;
import static org.gtkriging.internal.settings.SettingTable.ESTIMATOR;
import static org.gtkriging.internal.settings.SettingTable.EXTENT;
import static org.gtkriging.internal.settings.SettingTable.FAULTS;
import static org.gtkriging.internal.settings.SettingTable.FIT;
import static org.gtkriging.internal.settings.SettingTable.FOLDS;
import static org.gtkriging.internal.settings.SettingTable.IDW;
import static org.gtkriging.internal.settings.SettingTable.INDICATOR;
import static org.gtkriging.internal.settings.SettingTable.LAG;
import static org.gtkriging.internal.settings.SettingTable.LIKE;
import static org.gtkriging.internal.settings.SettingTable.LINES;
import static org.gtkriging.internal.settings.SettingTable.MEAN;
import static org.gtkriging.internal.settings.SettingTable.MIN_NEIGHBOURS;
import static org.gtkriging.internal.settings.SettingTable.MIN_PAIRS;
import static org.gtkriging.internal.settings.SettingTable.MODEL;
import static org.gtkriging.internal.settings.SettingTable.NEIGHBOURS;
import static org.gtkriging.internal.settings.SettingTable.NODATA;
import static org.gtkriging.internal.settings.SettingTable.REPORT;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY_MODEL;
import static org.gtkriging.internal.settings.SettingTable.SECTORS;
import static org.gtkriging.internal.settings.SettingTable.SIZE;
import static org.gtkriging.internal.settings.SettingTable.SURFACES;
import static org.gtkriging.internal.settings.SettingTable.TEST;
import static org.gtkriging.internal.settings.SettingTable.TRANSFORM;
import static org.gtkriging.internal.settings.SettingTable.TREND;
import static org.gtkriging.internal.settings.SettingTable.UNCERTAINTY;

import java.util.List;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.fit.FitMethod;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.variogram.LineReading;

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
        given.checkLines();
        given.checkModel();
        given.checkNeighbourhood();
        given.checkResults(command);
    }

    public static void checkApplies(Setting<?> setting, Command command) {
        if (!setting.appliesTo(command)) {
            throw new Refusal(
                    "invalid-call.setting-of-other-command", command.word(), setting.mention(), takers(setting));
        }
    }

    /** For the Java API: leaves out the settings that the command does not take, as far as their {@link Scope} allows. */
    public static Settings narrowTo(Command command, Settings settings, Warnings warnings) {
        for (Setting<?> setting : settings.given()) {
            if (setting.scope().wrong().contains(command)) {
                throw new Refusal(
                        "not-supported.setting-in-command", command.word(), setting.mention(), takers(setting));
            }
            if (setting.scope().doubtful().contains(command)) {
                warnings.add("setting-ignored.by-command", command.word(), setting.mention(), takers(setting));
            }
        }
        return settings.keeping(
                setting -> setting.appliesTo(command) && !(settings.has(AT) && setting.group() == Setting.Group.GRID));
    }

    private static List<String> takers(Setting<?> setting) {
        return setting.scope().takers().stream().sorted().map(Command::word).toList();
    }

    /** Only least squares looks at the bins. That is no ground to refuse: a script may share its settings among commands. */
    public static void warnOfIdleBins(Settings settings, Command command, Warnings warnings) {
        boolean fitted = settings.get(FIT) == FitMethod.WLS || settings.get(FIT) == FitMethod.OLS;
        if (!fitted && command != Command.VARIOGRAM && !settings.has(REPORT)) {
            BINNING.stream()
                    .filter(settings::has)
                    .forEach(setting -> warnings.add("setting-ignored.bins", setting.mention()));
        }
    }

    private void checkKind(Command command) {
        excludes(MEAN, "phrase.why-known-mean", TREND, DRIFT);
        excludes(SECONDARY, "phrase.why-cokriging-ordinary", MEAN, TREND, DRIFT);
        excludes(TRANSFORM, "phrase.why-block-transform", BLOCK);
        excludes(TRANSFORM, "phrase.why-threshold-transform", INDICATOR);
        excludes(INDICATOR, "phrase.why-indicator-error", ERROR_VARIANCE);
        excludes(IDW, "phrase.why-idw-model", MODEL, FIT, MEAN, TREND, DRIFT, SECONDARY);
        excludes(IDW, "phrase.why-idw-variance", UNCERTAINTY, ERROR_VARIANCE, TRANSFORM);
        excludes(IDW, "phrase.why-idw-points", BLOCK, BLOCK_POINTS);
        needs(SECONDARY_MODEL, SECONDARY);
        needs(CROSS_MODEL, SECONDARY);
        if (command != Command.PREDICT) {
            needs(BLOCK_POINTS, BLOCK);
        }
        double mean = settings.get(MEAN, 0.0);
        if (settings.has(INDICATOR) && (mean < 0 || mean > 1)) {
            throw new Refusal("invalid-setting.indicator-mean");
        }
    }

    private void checkLines() {
        needs(BOUNDARY_VALUE, BOUNDARY);
        for (Setting<?> barrier : List.of(BREAKLINES, FAULTS, BOUNDARY)) {
            excludes(barrier, "phrase.why-lines-kriging", IDW, SECONDARY);
            if (settings.has(barrier) && settings.get(FIT).usesBins()) {
                throw new Refusal("conflicting-settings.bins-and-barriers", barrier.mention());
            }
        }
        if (settings.has(IDW) && settings.get(LINES) == LineReading.CONTOURS) {
            throw new Refusal("conflicting-settings.idw-contours");
        }
    }

    private void checkModel() {
        needs(ANGLE_TOLERANCE, DIRECTION);
        BINNING.forEach(setting -> excludes(IDW, "phrase.why-idw-variogram", setting));
        if (settings.has(FIT) && settings.get(MODEL).isComplete() && !settings.has(SECONDARY)) {
            throw new Refusal("conflicting-settings.nothing-to-fit");
        }
    }

    private void checkNeighbourhood() {
        SettingValues.Neighbours neighbours = settings.get(NEIGHBOURS);
        boolean counted = neighbours.kind() == Neighbourhood.Kind.NEAREST;
        if (settings.has(SECTORS) && !counted && settings.has(NEIGHBOURS)) {
            throw new Refusal("conflicting-settings.sectors-without-count");
        }
        if (counted && neighbours.count() < settings.get(SECTORS)) {
            throw new Refusal("conflicting-settings.count-below-sectors");
        }
        if (counted && neighbours.count() < settings.get(MIN_NEIGHBOURS)) {
            throw new Refusal("conflicting-settings.minimum-above-count");
        }
        int used = neighbours.count() - neighbours.count() % settings.get(SECTORS);
        if (counted && used < settings.get(MIN_NEIGHBOURS)) {
            throw new Refusal("conflicting-settings.sector-shares", used, neighbours.count(), settings.get(SECTORS));
        }
    }

    private void checkResults(Command command) {
        excludes(AT, "phrase.why-no-grid", EXTENT, CELL_SIZE, SIZE, CRS, LIKE, NODATA);
        excludes(TEST, "phrase.why-held-out", FOLDS);
        if (command == Command.PREDICT && !settings.has(AT)) {
            throw new Refusal("missing-setting.targets");
        }
        for (Surface surface : settings.get(SURFACES, List.of())) {
            if (settings.has(IDW) && !surface.equals(Surface.PREDICTION)) {
                throw new Refusal("conflicting-settings.idw-surface", surface.name());
            }
            if (settings.has(INDICATOR) && surface.needsDistribution()) {
                throw new Refusal("conflicting-settings.indicator-surface", surface.name());
            }
        }
    }

    private void excludes(Setting<?> setting, String reason, Setting<?>... others) {
        for (Setting<?> other : others) {
            if (settings.has(setting) && settings.has(other)) {
                throw new Refusal("conflicting-settings.pair", setting.mention(), other.mention(), Message.of(reason));
            }
        }
    }

    private void needs(Setting<?> setting, Setting<?> other) {
        if (settings.has(setting) && !settings.has(other)) {
            throw new Refusal("missing-setting.needed-by-other", setting.mention(), other.mention());
        }
    }
}
