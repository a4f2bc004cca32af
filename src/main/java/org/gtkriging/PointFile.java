package org.gtkriging;

import static org.gtkriging.settings.SettingTable.DECIMAL;
import static org.gtkriging.settings.SettingTable.DELIMITER;
import static org.gtkriging.settings.SettingTable.ENCODING;
import static org.gtkriging.settings.SettingTable.INPUT_CRS;
import static org.gtkriging.settings.SettingTable.LAYER;
import static org.gtkriging.settings.SettingTable.WHERE;

import java.nio.file.Path;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.job.FileFeatures;
import org.gtkriging.settings.Setting;
import org.gtkriging.settings.Settings;

/**
 * A shapefile (also zipped), a GeoPackage, GeoJSON or delimited text, read as the command line reads it. Immutable:
 * each setting gives a new object. There is nothing to close but the features' iterators.
 *
 * <pre>{@code
 * SimpleFeatureCollection wells = PointFile.open(Path.of("survey.gpkg")).layer("wells").where("depth < 50").features();
 * }</pre>
 */
public final class PointFile {
    private final Path path;
    private final Settings settings;

    private PointFile(Path path, Settings settings) {
        this.path = path;
        this.settings = settings;
    }

    /** The file at this path. It is first read by {@link #features}. */
    public static PointFile open(Path path) {
        return new PointFile(path, Settings.DEFAULTS);
    }

    /** Which layer to read, where the file has several. */
    public PointFile layer(String name) {
        return with(LAYER, name);
    }

    /** Reads only the features that pass a filter in ECQL, such as {@code "depth < 50"}. */
    public PointFile where(String filter) {
        return with(WHERE, filter);
    }

    /** The character set, such as {@code "windows-1250"}, where it cannot be found from the file. */
    public PointFile encoding(String name) {
        return with(ENCODING, name);
    }

    /** What separates the cells of a text file: a character, {@code "tab"} or {@code "space"}. */
    public PointFile delimiter(String delimiter) {
        return with(DELIMITER, delimiter);
    }

    /** The decimal mark of a text file: {@code "point"} or {@code "comma"}. */
    public PointFile decimal(String mark) {
        return with(DECIMAL, mark);
    }

    /** The CRS, such as {@code "EPSG:32633"}, where the file has none or a wrong one. */
    public PointFile inputCrs(String code) {
        return with(INPUT_CRS, code);
    }

    /**
     * The features. They stream from the file each time that they are read.
     *
     * @throws KrigingException if the file is missing or damaged, or a setting does not fit it
     */
    public SimpleFeatureCollection features() {
        return KrigingException.around(() -> FileFeatures.input(path.toString(), settings));
    }

    private PointFile with(Setting<?> setting, String value) {
        return new PointFile(path, KrigingException.around(() -> settings.with(setting, value)));
    }
}
