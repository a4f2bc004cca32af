package org.gtkriging.internal.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.format.file.ZipArchive;
import org.gtkriging.internal.table.FilteredTable;
import org.gtkriging.internal.table.Table;

/**
 * Opens a file of any {@link TableFormat} as a table, also from a zip or gzip archive. Only cursors hold files open.
 */
public final class TableReader {
    private static final String LAYER_MARK = "|layername=";
    private static final List<String> SHAPEFILE_PARTS = TableFormat.SHAPEFILE.extensions();
    private static final Message FORMATS = Message.of("phrase.table-formats");

    private TableReader() {}

    /** Opens {@code FILE} or, as QGIS names a layer, {@code FILE|layername=NAME}. */
    public static Table open(String name, ReadOptions options) {
        int mark = name.indexOf(LAYER_MARK);
        return open(path(name), mark < 0 ? options : options.withLayer(name.substring(mark + LAYER_MARK.length())));
    }

    public static String withoutLayer(String name) {
        int mark = name.indexOf(LAYER_MARK);
        return mark < 0 ? name : name.substring(0, mark);
    }

    /** The file in a name that {@link #open(String, ReadOptions)} takes. */
    public static Path path(String name) {
        try {
            return Path.of(withoutLayer(name));
        } catch (InvalidPathException e) {
            throw new Refusal("invalid-setting.file-name", name).causedBy(e);
        }
    }

    public static Table open(Path file, ReadOptions options) {
        if (!Files.isRegularFile(file)) {
            throw Files.exists(file)
                    ? new Refusal("unreadable-file.folder", file, FORMATS)
                    : new Refusal("file-not-found.table", file);
        }
        ByteSource source = ByteSource.of(file);
        Table table = switch (source.extension()) {
            case "zip", "shz" -> openArchive(file, options);
            case "gz" -> open(ByteSource.gunzipped(file), List.of(), options);
            default -> open(source, namesakes(file).stream().map(ByteSource::of).toList(), options);
        };
        String where = options.where();
        return where == null || where.isBlank() ? table : new FilteredTable(table, where);
    }

    /** The files that make up a data set: those of a shapefile, in any letter case, or else the one. */
    public static List<Path> parts(Path file) {
        return SHAPEFILE_PARTS.contains(ByteSource.of(file).extension()) ? namesakes(file) : List.of(file);
    }

    /** The files beside this one that have its name and the extension of a shapefile's part. */
    private static List<Path> namesakes(Path file) {
        ByteSource named = ByteSource.of(file);
        try (Stream<Path> beside = Files.list(file.toAbsolutePath().resolveSibling(""))) {
            return beside.filter(other ->
                            SHAPEFILE_PARTS.contains(ByteSource.of(other).extension()))
                    .filter(other -> ByteSource.of(other).stem().equalsIgnoreCase(named.stem()))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException unlisted) {
            return SHAPEFILE_PARTS.stream()
                    .map(extension -> file.resolveSibling(named.stem() + "." + extension))
                    .filter(Files::exists)
                    .toList();
        }
    }

    private static Table openArchive(Path file, ReadOptions options) {
        List<ByteSource> all = ZipArchive.list(file);
        List<String> spatial = TableFormat.ALL.stream()
                .filter(format -> !format.equals(TableFormat.TEXT) && !format.equals(TableFormat.RASTER))
                .flatMap(format -> format.extensions().stream().limit(format.equals(TableFormat.LAS) ? 2 : 1))
                .toList();
        List<ByteSource> layers = withExtension(all, spatial);
        // Text beside a spatial file is most often a read-me, and a raster beside points a backdrop.
        layers = layers.isEmpty() ? withExtension(all, List.of("csv", "tsv", "xyz")) : layers;
        layers = layers.isEmpty() ? withExtension(all, List.of("txt", "json", "tif", "tiff", "asc")) : layers;
        if (layers.isEmpty()) {
            throw new Refusal("unsupported-format.archive-content", file.getFileName(), FORMATS);
        }
        if (layers.size() == 1 && layers.get(0).extension().equals("gpkg")) {
            return open(layers.get(0), all, options);
        }
        List<String> names = layers.stream()
                .map(layer -> layer.stem().replaceFirst(".*/", ""))
                .toList();
        if (Set.copyOf(names).size() < names.size()) {
            names = layers.stream().map(ByteSource::name).toList();
        }
        int chosen = options.chooseLayer(names, String.valueOf(file.getFileName()));
        return open(layers.get(chosen), all, options.withLayer(null));
    }

    private static List<ByteSource> withExtension(List<ByteSource> sources, List<String> extensions) {
        return sources.stream()
                .filter(one -> extensions.contains(one.extension()))
                .toList();
    }

    private static Table open(ByteSource source, List<ByteSource> beside, ReadOptions options) {
        String extension = source.extension();
        String head = new String(source.head(64), StandardCharsets.ISO_8859_1);
        TableFormat format = TableFormat.ALL.stream()
                .filter(one ->
                        one.extensions().contains(extension) || one.signature().test(head))
                .findFirst()
                .orElse(TableFormat.TEXT);
        ForeignFormat.refuse(source);
        if (!format.hasLayers()) {
            if (head.isEmpty()) {
                throw new Refusal("damaged-file.empty", source.name());
            }
            if (head.startsWith("PK\3\4") && !format.equals(TableFormat.KML)) {
                throw new Refusal("unsupported-format.table", source.name(), FORMATS);
            }
            options.chooseLayer(List.of(source.stem()), source.name());
        }
        return format.reader().open(source, beside, options);
    }
}
