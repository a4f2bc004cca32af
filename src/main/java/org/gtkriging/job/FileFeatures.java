package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.AT;
import static org.gtkriging.settings.SettingTable.DECIMAL;
import static org.gtkriging.settings.SettingTable.DELIMITER;
import static org.gtkriging.settings.SettingTable.ENCODING;
import static org.gtkriging.settings.SettingTable.INPUT_CRS;
import static org.gtkriging.settings.SettingTable.LAYER;
import static org.gtkriging.settings.SettingTable.MASK;
import static org.gtkriging.settings.SettingTable.SECONDARY;
import static org.gtkriging.settings.SettingTable.TEST;
import static org.gtkriging.settings.SettingTable.WHERE;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.geo.TableFeatures;
import org.gtkriging.input.PointSource;
import org.gtkriging.input.ReadOptions;
import org.gtkriging.settings.Layers;
import org.gtkriging.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Opens files of features as the settings say, and finds out afterwards which files a run reads. */
public final class FileFeatures {
    private FileFeatures() {}

    /** The features of the input, whose name may end in {@code |layername=NAME}. */
    public static SimpleFeatureCollection input(String name, Settings settings) {
        return open(name, options(settings), settings.find(INPUT_CRS));
    }

    /** The features of another file than the input, to which its layer, filter and CRS do not apply. */
    public static SimpleFeatureCollection other(String name, Settings settings) {
        return open(name, options(settings).forOtherFile(), null);
    }

    private static SimpleFeatureCollection open(String name, ReadOptions options, @Nullable String crs) {
        Path path = PointSource.path(name);
        return new TableFeatures(PointSource.open(name, options), List.of(), crs).readFrom(PointSource.parts(path));
    }

    public static ReadOptions options(Settings settings) {
        return new ReadOptions(
                settings.find(LAYER),
                settings.find(WHERE),
                settings.find(ENCODING),
                settings.find(DELIMITER),
                settings.find(DECIMAL));
    }

    /** The files behind the features and behind those among the settings. */
    public static List<Path> filesOf(SimpleFeatureCollection features, Settings settings) {
        Layers.Area mask = settings.find(MASK);
        Layers.SecondVariable second = settings.find(SECONDARY);
        return Stream.of(
                        features,
                        settings.find(AT),
                        settings.find(TEST),
                        mask == null ? null : mask.features(),
                        second == null ? null : second.features())
                .flatMap(one -> one instanceof TableFeatures backed ? backed.files().stream() : Stream.empty())
                .toList();
    }
}
