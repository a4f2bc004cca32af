package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.AT;
import static org.gtkriging.internal.settings.SettingTable.BOUNDARY;
import static org.gtkriging.internal.settings.SettingTable.BREAKLINES;
import static org.gtkriging.internal.settings.SettingTable.DECIMAL;
import static org.gtkriging.internal.settings.SettingTable.DELIMITER;
import static org.gtkriging.internal.settings.SettingTable.ENCODING;
import static org.gtkriging.internal.settings.SettingTable.FAULTS;
import static org.gtkriging.internal.settings.SettingTable.INPUT_CRS;
import static org.gtkriging.internal.settings.SettingTable.LAYER;
import static org.gtkriging.internal.settings.SettingTable.MASK;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY;
import static org.gtkriging.internal.settings.SettingTable.TEST;
import static org.gtkriging.internal.settings.SettingTable.WHERE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.format.TableReader;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.pool.LayerChoice;
import org.gtkriging.internal.pool.Pool;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.SpatialValues;
import org.gtkriging.internal.table.ForwardingTable;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.table.TableFeatures;
import org.jspecify.annotations.Nullable;

/**
 * Opens the input and the other files of features as the settings say, and lists the files that a run reads.
 */
public final class InputFiles {
    private InputFiles() {}

    /** The features of the input: one file or several, whose names may end in {@code |layername=NAME}. */
    public static SimpleFeatureCollection input(List<String> names, Settings settings) {
        LayerChoice choice = new LayerChoice(settings.get(LAYER, List.of()), options(settings));
        Map<String, List<Table>> opened = new LinkedHashMap<>();
        names.forEach(name -> opened.computeIfAbsent(name, choice::open));
        choice.checkAllFound();
        Map<String, Long> namesakes = opened.values().stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Table::name, Collectors.counting()));
        String crs = settings.find(INPUT_CRS);
        boolean alone = namesakes.values().stream().mapToLong(count -> count).sum() == 1;
        List<TableFeatures> parts = new ArrayList<>();
        opened.forEach((name, tables) -> tables.forEach(table -> {
            // Messages have to tell 2020/points.csv from 2021/points.csv.
            Table named = namesakes.getOrDefault(table.name(), 0L) > 1 ? ForwardingTable.renamed(table, name) : table;
            parts.add(features(named, name, alone ? crs : null));
        }));
        return alone ? parts.get(0) : new Pool(parts, crs);
    }

    /** The features of another file than the input, to which its layer, filter and CRS do not apply. */
    public static SimpleFeatureCollection other(String name, Settings settings) {
        return features(TableReader.open(name, options(settings).forOtherFile()), name, null);
    }

    private static TableFeatures features(Table table, String name, @Nullable String crs) {
        return new TableFeatures(table, List.of(), crs).readFrom(TableReader.parts(TableReader.path(name)));
    }

    /** How to read any file, but for its layer. */
    public static ReadOptions options(Settings settings) {
        return new ReadOptions(
                null,
                settings.find(WHERE),
                settings.find(ENCODING),
                settings.find(DELIMITER),
                settings.find(DECIMAL),
                settings.find(SettingTable.COLUMNS),
                settings.find(SettingTable.CLASSES),
                Run.threads(settings));
    }

    /** The files behind the features and behind those among the settings. */
    public static List<Path> filesOf(SimpleFeatureCollection features, Settings settings) {
        SpatialValues.Area mask = settings.find(MASK);
        SpatialValues.SecondVariable second = settings.find(SECONDARY);
        return Stream.of(
                        features,
                        settings.find(AT),
                        settings.find(TEST),
                        settings.find(BREAKLINES),
                        settings.find(FAULTS),
                        settings.find(BOUNDARY),
                        mask == null ? null : mask.features(),
                        second == null ? null : second.features())
                .filter(Objects::nonNull)
                .flatMap(one -> Pool.parts(one).stream())
                .flatMap(one -> one instanceof TableFeatures backed ? backed.files().stream() : Stream.empty())
                .toList();
    }
}
