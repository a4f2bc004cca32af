package org.gtkriging;

import java.nio.file.Path;
import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.run.InputFiles;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;

/**
 * A file of points in any format that the command line reads, or several files as one, read as it reads them.
 * Immutable: each setting gives a new object. There is nothing to close but the features' iterators.
 *
 * <pre>{@code
 * SimpleFeatureCollection wells = PointFile.open(Path.of("survey.gpkg")).layer("wells").where("depth < 50").features();
 * }</pre>
 */
public final class PointFile {
    private final List<String> names;
    private final Settings settings;

    private PointFile(List<String> names, Settings settings) {
        this.names = names;
        this.settings = settings;
    }

    /** The file at this path. It is first read by {@link #features}. */
    public static PointFile open(Path path) {
        return open(List.of(path));
    }

    /**
     * Several files, of any formats and CRSs, pooled in the CRS of the first.
     *
     * @throws IllegalArgumentException if there are none
     */
    public static PointFile open(List<Path> paths) {
        if (paths.isEmpty()) {
            throw new IllegalArgumentException("There are no files to open.");
        }
        return new PointFile(paths.stream().map(Path::toString).toList(), Settings.DEFAULTS);
    }

    /** Which layer to read, where the file has several. */
    public PointFile layer(String name) {
        return with(SettingTable.LAYER, name);
    }

    /** Several layers to pool. Each file gives those that it has, or else its only one. */
    public PointFile layers(String... layers) {
        return with(SettingTable.LAYER, layers);
    }

    /** The classes of a point cloud, such as {@code "2,9"} or {@code "all"}, in place of the ground. */
    public PointFile classes(String classes) {
        return with(SettingTable.CLASSES, classes);
    }

    /** Reads only the features that pass a filter in ECQL, such as {@code "depth < 50"}. */
    public PointFile where(String filter) {
        return with(SettingTable.WHERE, filter);
    }

    /** The character set, such as {@code "windows-1250"}, where it cannot be found from the file. */
    public PointFile encoding(String name) {
        return with(SettingTable.ENCODING, name);
    }

    /** What separates the cells of a text file: a character, {@code "tab"} or {@code "space"}. */
    public PointFile delimiter(String delimiter) {
        return with(SettingTable.DELIMITER, delimiter);
    }

    /** The decimal mark of a text file: {@code "point"} or {@code "comma"}. */
    public PointFile decimal(String mark) {
        return with(SettingTable.DECIMAL, mark);
    }

    /** The columns of a text file with no header: their names, or letters such as {@code "PNEZD"}. */
    public PointFile columns(String columns) {
        return with(SettingTable.COLUMNS, columns);
    }

    /** The CRS, such as {@code "EPSG:32633"}, where the file has none or a wrong one; of several, those with none. */
    public PointFile inputCrs(String code) {
        return with(SettingTable.INPUT_CRS, code);
    }

    /**
     * The features. They stream from the file each time that they are read.
     *
     * @throws KrigingException if the file is missing or damaged, or a setting does not fit it
     */
    public SimpleFeatureCollection features() {
        return KrigingException.around(() -> InputFiles.input(names, settings));
    }

    private PointFile with(Setting<?> setting, Object value) {
        return new PointFile(names, KrigingException.around(() -> settings.with(setting, value)));
    }
}
