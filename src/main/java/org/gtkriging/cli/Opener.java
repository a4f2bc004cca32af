package org.gtkriging.cli;

import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.LIKE;
import static org.gtkriging.settings.SettingTable.MASK;
import static org.gtkriging.settings.SettingTable.SECONDARY;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Warnings;
import org.gtkriging.input.RasterFile;
import org.gtkriging.job.FileFeatures;
import org.gtkriging.settings.Layers;
import org.gtkriging.settings.Setting;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Type;

/** Opens the files that arguments name, and remembers them, so that no output replaces one. */
final class Opener {
    private final Settings settings;
    private final Warnings warnings;
    private final List<Path> rasters = new ArrayList<>();

    Opener(Settings settings, Warnings warnings) {
        this.settings = settings;
        this.warnings = warnings;
    }

    /** Every file that a run with these features and settings reads. */
    List<Path> files(SimpleFeatureCollection features, Settings opened) {
        return Stream.concat(rasters.stream(), FileFeatures.filesOf(features, opened).stream())
                .toList();
    }

    SimpleFeatureCollection input(String name) {

        return FileFeatures.input(name, settings);
    }

    /** The value of a setting whose texts may name files. */
    Object open(Setting<?> setting, List<String> texts) {
        String text = texts.get(0);
        if (setting == DRIFT) {
            return texts.stream().map(this::drift).toList();
        }
        if (setting == LIKE) {
            return raster(text, LIKE).grid();
        }
        if (setting == SECONDARY) {
            String[] parts = text.split("=", 2);
            return parts.length == 1
                    ? text
                    : new Layers.SecondVariable(
                            parts[0].isBlank() ? null : parts[0].strip(), FileFeatures.other(parts[1], settings));
        }
        return setting == MASK && text.equalsIgnoreCase(Layers.Area.HULL) ? text : FileFeatures.other(text, settings);
    }

    private Object drift(String text) {
        String[] parts = text.split("=", 2);
        if (parts.length == 1 && !text.matches("(?i).*\\.tiff?")) {
            return text;
        }
        return new Layers.Drift(
                parts[0].strip(), raster(parts[parts.length - 1], DRIFT).drift());
    }

    private RasterFile raster(String name, Setting<?> setting) {
        Path path = Type.path(name, setting.option());
        rasters.add(path);
        return RasterFile.open(path, warnings);
    }
}
