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
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.TableReader;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.points.PointReader;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.internal.table.TableFeatures;
import org.jspecify.annotations.Nullable;

/** A file as it was read for kriging. */
public record Reading(InputPoints survey, List<String> warnings) {
    public static Reading of(Path file) {
        return of(file, ReadOptions.NONE, PointRequest.of(null));
    }

    public static Reading of(Path file, String value) {
        return of(file, ReadOptions.NONE, PointRequest.of(value));
    }

    public static Reading of(Path file, ReadOptions options) {
        return of(file, options, PointRequest.of(null));
    }

    public static Reading of(Path file, ReadOptions options, PointRequest request) {
        Warnings warnings = new Warnings();
        InputPoints survey = PointReader.read(features(file, options), request, warnings, Workers.single());
        return new Reading(survey, warnings.texts(Vocabulary.COMMAND_LINE));
    }

    public static SimpleFeatureCollection features(Path file, ReadOptions options) {
        return new TableFeatures(TableReader.open(file, options), List.of(), null);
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
