package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.COORDS;
import static org.gtkriging.settings.SettingTable.DISTANCE;
import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.ERROR_VARIANCE;
import static org.gtkriging.settings.SettingTable.IGNORE_VALUE;
import static org.gtkriging.settings.SettingTable.INPUT_CRS;
import static org.gtkriging.settings.SettingTable.SECONDARY;
import static org.gtkriging.settings.SettingTable.VALUE;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Samples;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.geo.DriftRaster;
import org.gtkriging.geo.Reprojection;
import org.gtkriging.geo.Space;
import org.gtkriging.geo.Survey;
import org.gtkriging.geo.SurveyReader;
import org.gtkriging.geo.SurveyRequest;
import org.gtkriging.settings.Layers;
import org.gtkriging.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The points as the engine wants them: in a metric space, with their drifts, and with their values on the scale that is
 * kriged. They are not yet merged or indexed; doing so takes the columns over.
 *
 * @param secondary the second variable of cokriging, whose values stay as they are
 */
record Measurements(
        Space space,
        String valueName,
        List<String> coordinateNames,
        Samples samples,
        @Nullable Samples secondary) {
    static Measurements read(SimpleFeatureCollection features, Run run) {
        Settings settings = run.settings();
        Survey survey = survey(features, request(settings), run);
        if (request(settings).drifts().stream().anyMatch(survey.valueName()::equalsIgnoreCase)) {
            throw new Refusal("--drift names " + ColumnNames.excerpt(survey.valueName())
                    + ", which is what is being kriged. Name another attribute.");
        }
        Space space = Space.of(survey.crs(), survey.coordinates(), settings.get(DISTANCE), run.warnings());
        Samples samples =
                Scale.of(settings).apply(samples(survey, space, settings.get(DRIFT, List.of()), run), "the input");
        Layers.SecondVariable second = settings.find(SECONDARY);
        Samples secondary = null;
        if (second != null) {
            SimpleFeatureCollection own = second.features();
            SurveyRequest request = new SurveyRequest(
                    second.attribute(),
                    settings.get(COORDS, List.of()),
                    own == null ? settings.find(INPUT_CRS) : crsOfOthers(settings),
                    settings.find(IGNORE_VALUE),
                    null,
                    List.of());
            Survey other = secondSurvey(own == null ? features : own, request, run);
            if (own == null && other.valueName().equals(survey.valueName())) {
                throw new Refusal("--secondary names " + other.valueName() + ", which is what is being kriged. Name"
                        + " another attribute.");
            }
            secondary = samples(other, space, List.of(), run);
        }
        return new Measurements(space, survey.valueName(), survey.coordinateNames(), samples, secondary);
    }

    /** The measurements of a survey with no drifts, in a space that is settled. */
    static Measurements in(Space space, Survey survey, Run run) {
        Samples samples = Scale.of(run.settings()).apply(samples(survey, space, List.of(), run), "the input");
        return new Measurements(space, survey.valueName(), survey.coordinateNames(), samples, null);
    }

    /** Further measurements of the variable, to score predictions against. */
    static Samples readTest(SimpleFeatureCollection features, Prepared prepared, Run run) {
        SurveyRequest given = request(run.settings());
        SurveyRequest request = new SurveyRequest(
                prepared.valueName(),
                given.coords(),
                crsOfOthers(run.settings()),
                given.ignoreValue(),
                given.errorVariance(),
                given.drifts());
        Survey survey = survey(features, request, run);
        Space space = prepared.space();
        Samples samples = samples(survey, space, run.settings().get(DRIFT, List.of()), run);
        space.warnOfFar(samples.axes(), "test point", run.warnings());
        return Scale.of(run.settings()).apply(samples, "--test");
    }

    private static Survey survey(SimpleFeatureCollection features, SurveyRequest request, Run run) {
        return SurveyReader.read(
                features,
                request,
                run.warnings(),
                run.workers(),
                count -> run.host().admit(Host.Demand.POINTS, count));
    }

    private static Survey secondSurvey(SimpleFeatureCollection features, SurveyRequest request, Run run) {
        try {
            return survey(features, request, run);
        } catch (Refusal refusal) {
            throw new Refusal(
                    String.valueOf(refusal.getMessage()).replace(VALUE.option(), SECONDARY.option()), refusal);
        }
    }

    static SurveyRequest request(Settings settings) {
        return new SurveyRequest(
                settings.find(VALUE),
                settings.get(COORDS, List.of()),
                settings.find(INPUT_CRS),
                settings.find(IGNORE_VALUE),
                settings.find(ERROR_VARIANCE),
                settings.get(DRIFT, List.of()).stream()
                        .filter(drift -> drift.raster() == null)
                        .map(Layers.Drift::name)
                        .toList());
    }

    /** Other features keep their own CRS, unless all coordinates are plain numbers. */
    private static @Nullable String crsOfOthers(Settings settings) {
        return "none".equalsIgnoreCase(settings.find(INPUT_CRS)) ? "none" : null;
    }

    private static Samples samples(Survey survey, Space space, List<Layers.Drift> drifts, Run run) {
        double[][] given = survey.coordinates();
        if (given.length != space.frame().dimensions()) {
            throw new Refusal("The points have " + Numbers.count(space.frame().dimensions(), "coordinate")
                    + ", but those of " + survey.valueName() + " have " + given.length
                    + ". Name the same ones in both with --coords.");
        }
        double[][] columns = new double[drifts.size()][];
        int attribute = 0;
        for (int i = 0; i < columns.length; i++) {
            DriftRaster raster = drifts.get(i).raster();
            columns[i] = raster == null ? survey.drifts()[attribute++] : raster.sample(space, given, survey.crs());
            space.warnOfShift(raster == null ? null : raster.crs(), run.warnings());
        }
        space.warnOfShift(survey.crs(), run.warnings());
        double[][] coordinates = Reprojection.between(survey.crs(), space.crs()).apply(given);
        Samples all = new Samples(
                space.frame(),
                space.toAxes(coordinates, null),
                survey.values(),
                survey.errorVariances(),
                columns,
                survey.rows(),
                coordinates);
        return usable(all, survey.valueName(), run.warnings());
    }

    private static Samples usable(Samples all, String name, Warnings warnings) {
        Targets places = all.asTargets();
        int skipped = (int)
                IntStream.range(0, all.size()).filter(i -> !places.isUsable(i)).count();
        if (skipped == 0) {
            return all;
        }
        String fault = all.drifts().length == 0 ? "no place in the CRS of the others" : "no value in a --drift raster";
        if (skipped == all.size()) {
            throw new Refusal("The points of " + name + " have " + fault + ". Check that they overlap, and each CRS.");
        }
        warnings.add("Skipped " + Numbers.count(skipped, "point") + " of " + name + " with " + fault + ".");
        return all.select(
                IntStream.range(0, all.size()).filter(places::isUsable).toArray());
    }

    int size() {
        return samples.size() + (secondary == null ? 0 : secondary.size());
    }

    /** Equal for two sets of measurements only if all their numbers, their names and their CRS are. */
    List<Object> fingerprint() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest(samples, digest);
            if (secondary != null) {
                digest(secondary, digest);
            }
            return List.of(
                    HexFormat.of().formatHex(digest.digest()),
                    Optional.ofNullable(space.crs()),
                    valueName,
                    coordinateNames);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256.", e);
        }
    }

    private static void digest(Samples samples, MessageDigest digest) {
        List<double[]> columns = new ArrayList<>(List.of(samples.coordinates()));
        columns.addAll(List.of(samples.axes()));
        columns.addAll(List.of(samples.drifts()));
        columns.add(samples.values());
        columns.add(Objects.requireNonNullElse(samples.errorVariances(), new double[0]));
        columns.add(Arrays.stream(samples.rows()).asDoubleStream().toArray());
        for (double[] column : columns) {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (column.length + 1));
            bytes.asDoubleBuffer().put(column.length).put(column);
            digest.update(bytes);
        }
    }
}
