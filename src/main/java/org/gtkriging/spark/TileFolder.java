package org.gtkriging.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.gtkriging.data.Refusal;
import org.gtkriging.geo.Window;
import org.gtkriging.settings.Surface;

/**
 * The job's files on a Hadoop file system. Each is written under a hidden name and then renamed, so it appears whole or
 * not at all. A tile's name ends in a fingerprint of the data and the settings, so tiles of different jobs never mix.
 *
 * @param output the first VRT
 */
record TileFolder(URI output, SerializableConfiguration configuration, String fingerprint) implements Serializable {
    private static final Pattern VRT = Pattern.compile("(?is)(?:.*/)?([^/]+)\\.vrt");
    /** Nothing else in the folder is ever deleted. The first group is a surface. */
    private static final Pattern OWN =
            Pattern.compile("\\.?([\\w.+-]+)_\\d+_\\d+_([0-9a-f]{16})\\.(tif|txt)(\\.[-0-9a-f]+\\.draft)?");

    private static final String RECEIPT = "receipt";

    /** The name of an output without its folder and its ending. */
    static String stem(String output) {
        Matcher name = VRT.matcher(output);
        if (!name.matches()) {
            throw new Refusal((output.isEmpty()
                            ? "The output is missing"
                            : "On Spark a grid is written as tiles, but the output is called " + output)
                    + ". Give a name that ends in .vrt, as in -o maps/dem.vrt.");
        }
        return name.group(1);
    }

    /** Refuses an output that cannot be written. */
    static TileFolder of(String output, Configuration configuration) {
        stem(output);
        try {
            Path given = new Path(output);
            Path path = given.getFileSystem(configuration).makeQualified(given);
            TileFolder folder = new TileFolder(path.toUri(), new SerializableConfiguration(configuration), "");
            FileSystem files = folder.files();
            if ((files.exists(path) && files.getFileStatus(path).isDirectory())
                    || (files.exists(folder.tiles())
                            && files.getFileStatus(folder.tiles()).isFile())) {
                throw new IOException("a folder has its name, or a file that of "
                        + folder.tiles().getName());
            }
            Path probe = draft(path);
            files.create(probe).close();
            files.delete(probe, false);
            return folder;
        } catch (IOException | IllegalArgumentException e) {
            throw failure(output, e);
        }
    }

    static Refusal failure(Object file, Exception cause) {
        return new Refusal(
                "Cannot write " + file + ": " + cause.getMessage() + ". Check its name, the free space and"
                        + " who may write there.",
                cause);
    }

    TileFolder withFingerprint(String text) {
        return new TileFolder(output, configuration, text);
    }

    /** Without the hidden checksum files that Hadoop would put on a local disk. */
    private FileSystem files() throws IOException {
        FileSystem files = FileSystem.get(output, configuration.value());
        return files instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : files;
    }

    /** The file or folder whose name is the output's stem and this ending. */
    Path beside(String ending) {
        Path path = new Path(output);
        return new Path(path.getParent(), "./" + stem(path.getName()) + ending);
    }

    Path tiles() {
        return beside("_tiles");
    }

    /** Such as dem.vrt for the prediction, and dem_variance.vrt. */
    Path surface(String surface, String extension) {
        boolean first = surface.equals(Surface.PREDICTION.name());
        return first && extension.equals(".vrt") ? new Path(output) : beside((first ? "" : "_" + surface) + extension);
    }

    /** A tile is named after the row and the column of its first cell. */
    String name(String surface, Window tile) {
        return surface + "_" + tile.row() + "_" + tile.column() + "_" + fingerprint
                + (surface.equals(RECEIPT) ? ".txt" : ".tif");
    }

    void putTile(String surface, Window tile, InputStream content) throws IOException {
        put(new Path(tiles(), name(surface, tile)), content);
    }

    /** Marks a tile as finished, once all its surfaces are there. */
    void putReceipt(Window tile, Receipt receipt) throws IOException {
        put(new Path(tiles(), name(RECEIPT, tile)), receipt.text());
    }

    void put(Path path, String text) throws IOException {
        put(path, new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    private void put(Path path, InputStream content) throws IOException {
        FileSystem files = files();
        Path draft = draft(path);
        try {
            try (OutputStream out = files.create(draft)) {
                content.transferTo(out);
            }
            // HDFS does not rename onto a file.
            if (!files.rename(draft, path) && !(files.delete(path, false) && files.rename(draft, path))) {
                throw new IOException(draft.getName() + " could not be renamed");
            }
        } finally {
            files.delete(draft, false);
        }
    }

    private static Path draft(Path path) {
        return new Path(path.getParent(), "./." + path.getName() + "." + UUID.randomUUID() + ".draft");
    }

    /** The receipts of the tiles whose files are all there, by the tiles' numbers. */
    Map<Integer, Receipt> finished(Layout layout, List<String> surfaces) throws IOException {
        Set<String> names = new HashSet<>(list());
        Map<Integer, Receipt> receipts = new TreeMap<>();
        for (int number = 0; number < layout.tileCount(); number++) {
            Window tile = layout.tile(number);
            if (names.contains(name(RECEIPT, tile))
                    && surfaces.stream().allMatch(surface -> names.contains(name(surface, tile)))) {
                Receipt receipt = Receipt.parse(read(new Path(tiles(), name(RECEIPT, tile))));
                if (receipt != null && receipt.statistics().size() == surfaces.size()) {
                    receipts.put(number, receipt);
                }
            }
        }
        return receipts;
    }

    /** Deletes drafts and the tiles of other jobs, and any VRT that is left showing those. */
    void removeOthers() throws IOException {
        FileSystem files = files();
        Set<List<String>> surfaces = new HashSet<>();
        for (String name : list()) {
            Matcher own = OWN.matcher(name);
            if (own.matches() && (own.group(4) != null || !own.group(2).equals(fingerprint))) {
                Path vrt = surface(own.group(1), ".vrt");
                if (!own.group(2).equals(fingerprint)
                        && surfaces.add(List.of(own.group(1), own.group(2)))
                        && files.exists(vrt)
                        && read(vrt).contains("_" + own.group(2) + ".tif")) {
                    files.delete(vrt, false);
                    files.delete(surface(own.group(1), ".qml"), false);
                }
                files.delete(new Path(tiles(), name), false);
            }
        }
    }

    /** Deletes the statistics and overviews that GDAL keeps beside a VRT, which would lend it an older content. */
    void removeSidecars(Path vrt) throws IOException {
        for (String ending : List.of(".aux.xml", ".ovr")) {
            files().delete(vrt.suffix(ending), false);
        }
    }

    private List<String> list() throws IOException {
        FileSystem files = files();
        return files.exists(tiles())
                ? Arrays.stream(files.listStatus(tiles()))
                        .filter(file ->
                                file.getLen() > 0 || file.getPath().getName().endsWith(".draft"))
                        .map(file -> file.getPath().getName())
                        .toList()
                : List.of();
    }

    private String read(Path path) throws IOException {
        try (InputStream in = files().open(path)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
