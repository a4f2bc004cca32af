package org.gtkriging.internal.cluster.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.PrjFile;
import org.gtkriging.internal.format.file.ReadLimits;
import org.jspecify.annotations.Nullable;

/**
 * The files of an input that hold points, in the order of their paths. Sidecars such as a .prj are left out, and so is
 * what Spark takes for hidden.
 */
record InputListing(FileSystem system, List<Path> files) {
    private static final Pattern SIDECAR = Pattern.compile("(?i).*\\.(prj|cpg|csvt|qml|qmd|qpj|lax|aux\\.xml)");
    private static final Pattern CLOUD = Pattern.compile("(?i).*\\.la[sz]");
    private static final Pattern OTHER_FORMAT =
            Pattern.compile("(?i).*\\.(shp|shx|dbf|zip|gpkg|(geo)?json|tiff?|xlsx?|orc|avro|fgb|gml|km[lz])");

    /** What Spark and its kin leave beside their results, and hidden files. */
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "\\..*|_(SUCCESS|metadata|common_metadata|temporary|spark_metadata|delta_log|(started|committed)_.*)");

    /** A file, a folder with its subfolders, or a pattern. */
    static InputListing of(String input, Configuration configuration, Warnings warnings) throws IOException {
        Path path = new Path(input);
        FileSystem system = path.getFileSystem(configuration);
        List<Path> all = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        collect(system, system.globStatus(path), all, skipped);
        all.sort(Comparator.comparing(Path::toString));
        List<Path> files = all.stream()
                .filter(file -> !SIDECAR.matcher(file.getName()).matches())
                .toList();
        if (!skipped.isEmpty()) {
            warnings.add("files-skipped", skipped.size(), skipped.get(0));
        }
        if (files.isEmpty()) {
            throw new Refusal("file-not-found.spark-input", input);
        }
        for (Path file : files) {
            if (OTHER_FORMAT.matcher(file.getName()).matches()) {
                throw new Refusal("unsupported-format.spark-input", file.getName());
            }
            if (isCloud(file) != isCloud(files.get(0))) {
                throw new Refusal("ambiguous-input.spark-formats", files.get(0).getName(), file.getName());
            }
        }
        return new InputListing(system, files);
    }

    private static void collect(
            FileSystem system, FileStatus @Nullable [] entries, List<Path> found, List<String> skipped)
            throws IOException {
        for (FileStatus entry : entries == null ? new FileStatus[0] : entries) {
            String name = entry.getPath().getName();
            if (BOOKKEEPING.matcher(name).matches()) {
                continue;
            }
            if (entry.isDirectory()) {
                collect(system, system.listStatus(entry.getPath()), found, skipped);
            } else if (name.startsWith("_")
                    && !isCloud(entry.getPath())
                    && !SIDECAR.matcher(name).matches()) {
                skipped.add(name);
            } else if (entry.getLen() > 0) {
                found.add(entry.getPath());
            }
        }
    }

    private static boolean isCloud(Path file) {
        return CLOUD.matcher(file.getName()).matches();
    }

    boolean holdsClouds() {
        return isCloud(files.get(0));
    }

    /** The files as Spark's readers take them, which is as patterns. */
    String[] patterns() {
        return files.stream()
                .map(file -> file.toString().replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0"))
                .toArray(String[]::new);
    }

    /** The text of the .prj files that QGIS writes beside CSV files, or null. Refuses files in different CRSs. */
    @Nullable
    String commonPrj(Warnings warnings) throws IOException {
        Map<String, Path> byText = new LinkedHashMap<>();
        List<String> without = new ArrayList<>();
        for (Path file : files) {
            // One beside a shapefile of the same name is the shapefile's.
            Path prj = sibling(file, "prj");
            if (system.exists(prj) && !system.exists(sibling(file, "shp"))) {
                try (InputStream in = system.open(prj)) {
                    byText.putIfAbsent(
                            new String(in.readNBytes(ReadLimits.SIDECAR_BYTES), StandardCharsets.UTF_8), prj);
                }
            } else {
                without.add(file.getName());
            }
        }
        Map.Entry<String, Path> first = byText.entrySet().stream().findFirst().orElse(null);
        if (first == null) {
            return null;
        }
        byText.forEach((text, prj) -> {
            if (!text.equals(first.getKey())
                    && !Crs.same(PrjFile.fromText(first.getKey(), warnings), PrjFile.fromText(text, warnings))) {
                throw new Refusal("invalid-crs.spark-several", first.getValue().getName(), prj.getName());
            }
        });
        if (!without.isEmpty()) {
            warnings.add(
                    "crs-undeclared.spark",
                    without.size(),
                    without.get(0),
                    first.getValue().getName());
        }
        return first.getKey();
    }

    static Path sibling(Path file, String extension) {
        return new Path(file.getParent(), "./" + file.getName().replaceFirst("\\.[^.]*$", "") + "." + extension);
    }
}
