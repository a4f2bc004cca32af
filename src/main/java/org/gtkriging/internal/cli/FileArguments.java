package org.gtkriging.internal.cli;

import static org.gtkriging.internal.settings.SettingTable.AT;
import static org.gtkriging.internal.settings.SettingTable.BOUNDARY;
import static org.gtkriging.internal.settings.SettingTable.BREAKLINES;
import static org.gtkriging.internal.settings.SettingTable.DRIFT;
import static org.gtkriging.internal.settings.SettingTable.FAULTS;
import static org.gtkriging.internal.settings.SettingTable.LIKE;
import static org.gtkriging.internal.settings.SettingTable.MASK;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY;
import static org.gtkriging.internal.settings.SettingTable.TEST;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.Raster;
import org.gtkriging.internal.format.raster.RasterFile;
import org.gtkriging.internal.pool.FilePatterns;
import org.gtkriging.internal.run.InputFiles;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingType;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.SpatialValues;
import org.jspecify.annotations.Nullable;

/**
 * Opens the files that arguments name, and remembers them, so that no output replaces one. Points are read more than
 * once, so standard input is copied to a temporary file, which closing removes.
 */
final class FileArguments implements AutoCloseable {
    /** The settings whose text may name a file to read. */
    static final List<Setting<?>> SETTINGS =
            List.of(AT, TEST, MASK, SECONDARY, DRIFT, LIKE, BREAKLINES, FAULTS, BOUNDARY);

    private static final String STANDARD_INPUT = "standard input";

    private final Settings settings;
    private final Warnings warnings;
    private final List<Path> rasters = new ArrayList<>();
    private @Nullable Path temporary;

    FileArguments(Settings settings, Warnings warnings) {
        this.settings = settings;
        this.warnings = warnings;
    }

    /** Every file that a run with these features and settings reads. */
    List<Path> files(SimpleFeatureCollection features, Settings opened) {
        return Stream.concat(rasters.stream(), InputFiles.filesOf(features, opened).stream())
                .toList();
    }

    SimpleFeatureCollection input(List<String> names, InputStream standardInput) {
        List<String> files = new ArrayList<>();
        for (String name : new LinkedHashSet<>(names)) {
            files.addAll(name.equals("-") ? List.of(copy(standardInput).toString()) : FilePatterns.expand(name));
        }
        return InputFiles.input(files, settings);
    }

    private Path copy(InputStream standardInput) {
        try {
            Path folder = Files.createTempDirectory("krige");
            temporary = folder;
            // Messages call a file by its name. A signal ends the JVM without closing anything.
            Path file = folder.resolve(STANDARD_INPUT);
            folder.toFile().deleteOnExit();
            file.toFile().deleteOnExit();
            Files.copy(standardInput, file);
            return file;
        } catch (IOException e) {
            throw new Refusal("unreadable-file.standard-input", System.getProperty("java.io.tmpdir"), e).causedBy(e);
        }
    }

    @Override
    public void close() throws IOException {
        if (temporary != null) {
            Files.deleteIfExists(temporary.resolve(STANDARD_INPUT));
            Files.deleteIfExists(temporary);
        }
    }

    /** The settings, completed by those that name files. */
    Settings openAll(ParsedArguments call) {
        Settings all = settings;
        for (Setting<?> setting : SETTINGS) {
            all = call.has(setting.option()) ? all.with(setting, open(setting, call.texts(setting))) : all;
        }
        return all;
    }

    private Object open(Setting<?> setting, List<String> texts) {
        String text = texts.get(0);
        if (setting.equals(DRIFT)) {
            return texts.stream().map(this::drift).toList();
        }
        if (setting.equals(LIKE)) {
            return raster(text, LIKE).grid();
        }
        if (setting.equals(SECONDARY)) {
            String[] parts = text.split("=", 2);
            return parts.length == 1
                    ? text
                    : new SpatialValues.SecondVariable(
                            parts[0].isBlank() ? null : parts[0].strip(), InputFiles.other(parts[1], settings));
        }
        return setting.equals(MASK) && text.equalsIgnoreCase(SpatialValues.Area.HULL)
                ? text
                : InputFiles.other(text, settings);
    }

    private Object drift(String text) {
        String[] parts = text.split("=", 2);
        if (parts.length == 1 && !text.matches("(?i).*\\.(tiff?|asc)")) {
            return text;
        }
        return new SpatialValues.Drift(
                parts[0].strip(), raster(parts[parts.length - 1], DRIFT).drift());
    }

    private Raster raster(String name, Setting<?> setting) {
        Path path = SettingType.path(name, setting.mention());
        rasters.add(path);
        return RasterFile.open(path, warnings);
    }
}
