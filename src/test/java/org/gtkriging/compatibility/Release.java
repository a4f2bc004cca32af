package org.gtkriging.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder that holds what was recorded of one release. */
record Release(String version) {
    private static final Path ROOT = Path.of("src/test/resources/releases");

    /** Points and targets that the recordings of all releases share. */
    static final String INPUTS = "src/test/resources/releases/inputs/";

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT)) {
            return folders.map(folder -> folder.getFileName().toString())
                    .filter(Release::isVersion)
                    .sorted()
                    .map(Release::new)
                    .toList();
        }
    }

    static boolean isVersion(String text) {
        return text.matches("\\d+\\.\\d+\\.\\d+");
    }

    Path folder() {
        return ROOT.resolve(version);
    }

    Path listing(Listing listing) {
        return folder().resolve(listing.fileName());
    }

    /** Model texts, each with its predictions; see {@link RecordedPrediction}. */
    Path predictions() {
        return folder().resolve("predictions.txt");
    }

    /** The five wells, kriged onto 10 x 7 cells of 2 m. */
    Path geoTiff() {
        return folder().resolve("depth.tif");
    }

    /** The five wells, kriged at two targets. */
    Path geoPackage() {
        return folder().resolve("depth.gpkg");
    }

    @Override
    public String toString() {
        return version;
    }
}
