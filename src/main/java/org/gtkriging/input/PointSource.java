package org.gtkriging.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gtkriging.data.Refusal;
import org.gtkriging.geo.Table;

/** Opens a file of any supported format as a table. A table holds nothing open but its cursors. */
public final class PointSource {
    private static final String LAYER_MARK = "|layername=";
    private static final Set<String> SHAPEFILE_PARTS = Set.of("shp", "shx", "dbf", "prj", "cpg");
    private static final Set<String> GEOJSON = Set.of("geojson", "json", "geojsonl", "geojsons", "ndjson", "jsonl");
    private static final Set<String> TEXT = Set.of("csv", "tsv", "txt", "xyz");
    private static final Set<String> OTHER_FORMATS = Set.of(
            "xls", "xlsx", "ods", "kml", "kmz", "gpx", "gml", "dxf", "dwg", "las", "laz", "tif", "tiff", "fgb",
            "parquet");
    private static final String FORMATS = "a shapefile, a GeoPackage, GeoJSON or delimited text (CSV)";

    private PointSource() {}

    /** Opens {@code FILE} or, as QGIS names a layer, {@code FILE|layername=NAME}. */
    public static Table open(String name, ReadOptions options) {
        int mark = name.indexOf(LAYER_MARK);
        return open(path(name), mark < 0 ? options : options.withLayer(name.substring(mark + LAYER_MARK.length())));
    }

    /** The file in a name that {@link #open(String, ReadOptions)} takes. */
    public static Path path(String name) {
        int mark = name.indexOf(LAYER_MARK);
        try {
            return Path.of(mark < 0 ? name : name.substring(0, mark));
        } catch (InvalidPathException e) {
            throw new Refusal(
                    "'" + name + "' cannot be a file's name here. Rename the file, or use a UTF-8 locale.", e);
        }
    }

    public static Table open(Path file, ReadOptions options) {
        if (!Files.isRegularFile(file)) {
            throw new Refusal(
                    Files.exists(file)
                            ? file + " is a folder or a pipe, not a file. Name " + FORMATS + "."
                            : "The file " + file + " does not exist. Check its name and the working folder.");
        }
        Content content = Content.of(file);
        Table table = switch (content.extension()) {
            case "zip", "shz" -> openArchive(file, options);
            case "gz" -> open(Content.gunzipped(file), List.of(), options);
            default -> open(content, namesakes(file).stream().map(Content::of).toList(), options);
        };
        String where = options.where();
        return where == null || where.isBlank() ? table : new FilteredTable(table, where);
    }

    /** The files that make up a data set: those of a shapefile, in any letter case, or else the one. */
    public static List<Path> parts(Path file) {
        return SHAPEFILE_PARTS.contains(Content.of(file).extension()) ? namesakes(file) : List.of(file);
    }

    /** The files beside this one that have its name and the extension of a shapefile's part. */
    private static List<Path> namesakes(Path file) {
        Content named = Content.of(file);
        try (Stream<Path> beside = Files.list(file.toAbsolutePath().resolveSibling(""))) {
            return beside.filter(
                            other -> SHAPEFILE_PARTS.contains(Content.of(other).extension())
                                    && Content.of(other).stem().equalsIgnoreCase(named.stem()))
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
        List<Content> all = Archive.list(file);
        List<Content> layers = withExtension(all, Set.of("shp", "gpkg", "geojson"));
        // Text beside a spatial file is most often a read-me.
        layers = layers.isEmpty() ? withExtension(all, Set.of("csv", "tsv", "xyz")) : layers;
        layers = layers.isEmpty() ? withExtension(all, Set.of("txt", "json")) : layers;
        if (layers.isEmpty()) {
            throw new Refusal(file.getFileName() + " holds no points. It has to hold " + FORMATS + ".");
        }
        if (layers.size() == 1 && layers.get(0).extension().equals("gpkg")) {
            return open(layers.get(0), all, options);
        }
        List<String> names = layers.stream()
                .map(layer -> layer.stem().replaceFirst(".*/", ""))
                .toList();
        if (Set.copyOf(names).size() < names.size()) {
            names = layers.stream().map(Content::name).toList();
        }
        int chosen = LayerChoice.of(names, options.layer(), String.valueOf(file.getFileName()));
        return open(layers.get(chosen), all, options.withLayer(null));
    }

    private static List<Content> withExtension(List<Content> contents, Set<String> extensions) {
        return contents.stream()
                .filter(one -> extensions.contains(one.extension()))
                .toList();
    }

    private static Table open(Content content, List<Content> beside, ReadOptions options) {
        String extension = content.extension();
        String head = new String(content.head(64), StandardCharsets.ISO_8859_1);
        if (extension.equals("gpkg") || head.startsWith(GeoPackage.MAGIC)) {
            return GeoPackageTable.open(content, options.layer());
        }
        if (head.isEmpty()) {
            throw new Refusal(content.name() + " is empty. Export it again.");
        }
        if (OTHER_FORMATS.contains(extension) || head.startsWith("PK\3\4")) {
            throw new Refusal("The format of " + content.name() + " is not one that points are read from. Save it as "
                    + FORMATS + "; QGIS and ogr2ogr can.");
        }
        LayerChoice.of(List.of(content.stem()), options.layer(), content.name());
        if (SHAPEFILE_PARTS.contains(extension)) {
            return new ShapefileTable(content, beside, options);
        }
        boolean json = GEOJSON.contains(extension)
                || (!TEXT.contains(extension) && head.strip().startsWith("{"));
        // QGIS writes a .prj beside a CSV file; one beside a shapefile of the same name is the shapefile's.
        Content prj = content.sibling(beside, "shp") == null ? content.sibling(beside, "prj") : null;
        return json ? new GeoJsonTable(content, options) : new TextTable(content, prj, options);
    }
}
