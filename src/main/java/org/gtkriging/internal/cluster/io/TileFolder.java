package org.gtkriging.internal.cluster.io;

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
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.gtkriging.internal.cluster.partition.TileLayout;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.settings.Surface;

/**
 * The job's files on a Hadoop file system. Each is written under a hidden name and then renamed, so it appears whole or
 * not at all. A tile's name ends in a fingerprint of the data and the settings, so tiles of different jobs never mix.
 *
 * @param output the first VRT
 */
public record TileFolder(URI output, SerializableConfiguration configuration, String fingerprint)
        implements Serializable {
    private static final Pattern VRT = Pattern.compile("(?is)(?:.*/)?([^/]+)\\.vrt");
    /** The only names that are ever deleted. The groups are the surface, fingerprint, extension and draft ending. */
    private static final Pattern OWN =
            Pattern.compile("\\.?([\\w.+-]+)_\\d+_\\d+_([0-9a-f]{16})\\.(tif|txt)(\\.[-0-9a-f]+\\.draft)?");

    private static final String MANIFEST = "manifest";

    /** The name of an output without its folder and its ending. */
    public static String stem(String output) {
        Matcher name = VRT.matcher(output);
        if (!name.matches()) {
            throw output.isEmpty()
                    ? new Refusal("missing-setting.spark-output")
                    : new Refusal("unsupported-format.spark-output", output);
        }
        return name.group(1);
    }

    /** Refuses an output that cannot be written. */
    public static TileFolder of(String output, Configuration configuration) {
        stem(output);
        try {
            Path given = new Path(output);
            Path path = given.getFileSystem(configuration).makeQualified(given);
            TileFolder folder = new TileFolder(path.toUri(), new SerializableConfiguration(configuration), "");
            FileSystem files = folder.files();
            Path tiles = folder.tiles();
            if ((files.exists(path) && files.getFileStatus(path).isDirectory())
                    || (files.exists(tiles) && files.getFileStatus(tiles).isFile())) {
                throw new Refusal("unwritable-output.spark-name-taken", output, tiles.getName());
            }
            Path probe = draft(path);
            files.create(probe).close();
            files.delete(probe, false);
            return folder;
        } catch (IOException | IllegalArgumentException e) {
            throw failure(output, e);
        }
    }

    public static Refusal failure(Object file, Exception cause) {
        return new Refusal("unwritable-output.spark-file", file, String.valueOf(cause.getMessage())).causedBy(cause);
    }

    public TileFolder withFingerprint(String text) {
        return new TileFolder(output, configuration, text);
    }

    /** Without the hidden checksum files that Hadoop would put on a local disk. */
    private FileSystem files() throws IOException {
        FileSystem files = FileSystem.get(output, configuration.value());
        return files instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : files;
    }

    /** The file or folder whose name is the output's stem and this ending. */
    private Path beside(String ending) {
        Path path = new Path(output);
        return new Path(path.getParent(), "./" + stem(path.getName()) + ending);
    }

    public Path tiles() {
        return beside("_tiles");
    }

    /** Such as dem.vrt for the prediction, and dem_variance.vrt. */
    public Path surface(String surface, String extension) {
        boolean first = surface.equals(Surface.PREDICTION.name());
        return first && extension.equals(".vrt") ? new Path(output) : beside((first ? "" : "_" + surface) + extension);
    }

    /** A tile is named after the row and the column of its first cell. */
    String name(String surface, Window tile) {
        return surface + "_" + tile.row() + "_" + tile.column() + "_" + fingerprint
                + (surface.equals(MANIFEST) ? ".txt" : ".tif");
    }

    void putTile(String surface, Window tile, InputStream content) throws IOException {
        put(new Path(tiles(), name(surface, tile)), content);
    }

    /** Marks a tile as finished, once all its surfaces are there. */
    void putManifest(Window tile, TileManifest manifest) throws IOException {
        put(new Path(tiles(), name(MANIFEST, tile)), manifest.text());
    }

    public void put(Path path, String text) throws IOException {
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
                throw new Refusal("unwritable-output.spark-rename", path, draft.getName());
            }
        } finally {
            files.delete(draft, false);
        }
    }

    private static Path draft(Path path) {
        return new Path(path.getParent(), "./." + path.getName() + "." + UUID.randomUUID() + ".draft");
    }

    /** The manifests of the tiles whose files are all there, by the tiles' numbers. */
    public Map<Integer, TileManifest> finished(TileLayout layout, List<String> surfaces) throws IOException {
        Set<String> names = new HashSet<>(list());
        Map<Integer, TileManifest> manifests = new TreeMap<>();
        for (int number = 0; number < layout.tileCount(); number++) {
            Window tile = layout.tile(number);
            if (names.contains(name(MANIFEST, tile))
                    && surfaces.stream().allMatch(surface -> names.contains(name(surface, tile)))) {
                TileManifest manifest = TileManifest.parse(read(new Path(tiles(), name(MANIFEST, tile))));
                if (manifest != null && manifest.statistics().size() == surfaces.size()) {
                    manifests.put(number, manifest);
                }
            }
        }
        return manifests;
    }

    /** Deletes unfinished files and the tiles of other jobs, and any VRT that still refers to those. */
    public void removeOthers() throws IOException {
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

    /** Deletes the statistics and overviews that GDAL keeps beside a VRT, which would be those of the old tiles. */
    public void removeSidecars(Path vrt) throws IOException {
        for (String ending : List.of(".aux.xml", ".ovr")) {
            files().delete(vrt.suffix(ending), false);
        }
    }

    private List<String> list() throws IOException {
        FileSystem files = files();
        return Arrays.stream(files.exists(tiles()) ? files.listStatus(tiles()) : new FileStatus[0])
                .filter(file -> file.getLen() > 0 || file.getPath().getName().endsWith(".draft"))
                .map(file -> file.getPath().getName())
                .toList();
    }

    private String read(Path path) throws IOException {
        try (InputStream in = files().open(path)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
