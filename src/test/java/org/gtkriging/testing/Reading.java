package org.gtkriging.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.Survey;
import org.gtkriging.geo.SurveyReader;
import org.gtkriging.geo.SurveyRequest;
import org.gtkriging.geo.TableFeatures;
import org.gtkriging.input.PointSource;
import org.gtkriging.input.ReadOptions;
import org.jspecify.annotations.Nullable;

/** A file as it was read for kriging. */
public record Reading(Survey survey, List<String> warnings) {
    public static Reading of(Path file) {
        return of(file, ReadOptions.NONE, SurveyRequest.of(null));
    }

    public static Reading of(Path file, String value) {
        return of(file, ReadOptions.NONE, SurveyRequest.of(value));
    }

    public static Reading of(Path file, ReadOptions options) {
        return of(file, options, SurveyRequest.of(null));
    }

    public static Reading of(Path file, ReadOptions options, SurveyRequest request) {
        Warnings warnings = new Warnings();
        Survey survey = SurveyReader.read(features(file, options), request, warnings, Workers.single());
        return new Reading(survey, warnings.list());
    }

    public static SimpleFeatureCollection features(Path file, ReadOptions options) {
        return new TableFeatures(PointSource.open(file, options), List.of(), null);
    }

    public static Path write(Path file, String text) {
        return write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static Path write(Path file, byte[] bytes) {
        try {
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Asserts that the work is refused with all these words. */
    public static void refused(Runnable work, String... words) {
        assertThatThrownBy(work::run).isInstanceOf(Refusal.class).hasMessageContainingAll(words);
    }

    /** Each point's coordinates and then its value. */
    public double[][] points() {
        return IntStream.range(0, survey.size())
                .mapToObj(i -> DoubleStream.concat(
                                Arrays.stream(survey.coordinates()).mapToDouble(axis -> axis[i]),
                                DoubleStream.of(survey.values()[i]))
                        .toArray())
                .toArray(double[][]::new);
    }

    public @Nullable Integer epsg() {
        CoordinateReferenceSystem crs = survey.crs();
        return crs == null ? null : Crs.epsgCode(crs);
    }

    public String said() {
        return String.join("\n", warnings);
    }
}
