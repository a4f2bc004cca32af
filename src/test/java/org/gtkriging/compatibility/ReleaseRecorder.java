package org.gtkriging.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gtkriging.testing.JsonText;

/**
 * Records the build on the class path as a release. Set the release's version in {@code pom.xml}, run {@code mvn -q
 * test-compile exec:exec@record-release}, and commit the new folder in {@code src/test/resources/releases}.
 */
public final class ReleaseRecorder {
    private static final String PLANE = "sample-data/jacksboro-heights.csv --input-crs EPSG:32616";
    private static final String DENSE = "sample-data/jacksboro-spot-heights.shp";
    private static final String GLOBE = "sample-data/czech-elevations.gpkg --value elevation";
    private static final String STATIONS = "examples/elevation-drift/stations.csv";

    /** The automatic and the smooth neighbourhood are left out: they may improve. */
    private static final List<String> NEAREST_AND_ALL = List.of("16", "all");

    /**
     * A model to fit and to predict with.
     *
     * @param points the arguments for both the fit and the prediction
     * @param form the arguments for the fit alone
     */
    private record Fit(String description, String points, String form, List<String> neighbours) {
        Fit(String description, String points, String form) {
            this(description, points, form, NEAREST_AND_ALL);
        }

        String targets() {
            return Release.INPUTS + (points.startsWith(GLOBE) ? "czech" : "jacksboro") + "-targets.csv";
        }
    }

    private static final List<Fit> FITS = List.of(
            new Fit("Automatic, in the plane", PLANE, ""),
            new Fit("Automatic, 5,000 points", DENSE, "", List.of("16", "64")),
            new Fit("Automatic, on the ellipsoid", GLOBE, ""),
            new Fit("Automatic, of logarithms", PLANE + " --transform log", ""),
            new Fit("Automatic, about a trend", PLANE + " --trend linear", ""),
            new Fit("Automatic, of an indicator", PLANE + " --indicator 600", ""),
            new Fit("Automatic cokriging", STATIONS + " --secondary height=sample-data/jacksboro-heights.csv", ""),
            new Fit("Automatic, of a Box-Cox transform", PLANE + " --transform boxcox:0.5", ""),
            new Fit("Anisotropic, in the plane", PLANE, "--model 'nugget + spherical(ratio=auto)'"),
            new Fit("Anisotropic, on the ellipsoid", GLOBE, "--model 'nugget + exponential(ratio=auto)'"),
            new Fit("Nested", PLANE, "--model 'nugget + gaussian + exponential'"),
            new Fit("Matern", PLANE, "--model 'nugget + matern(smoothness=1.5)'"),
            new Fit("Stable", PLANE, "--model stable --fit wls"),
            new Fit("Circular", PLANE, "--model circular --fit wls"),
            new Fit("Pentaspherical", PLANE, "--model pentaspherical --fit wls"),
            new Fit("Quadratic", PLANE, "--model quadratic --fit wls"),
            new Fit("Wave", PLANE, "--model wave --fit wls"),
            new Fit("Linear", PLANE, "--model linear --fit wls"),
            new Fit("Power", PLANE, "--model power --fit wls"),
            new Fit("Logarithmic", PLANE, "--model logarithmic --fit wls"));

    private ReleaseRecorder() {}

    /** The one argument is the version. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 1 || !Release.isVersion(arguments[0])) {
            throw new IllegalArgumentException(
                    "Only a release can be recorded. Set a version such as 0.2.0 in pom.xml.");
        }
        Release release = new Release(arguments[0]);
        if (Files.exists(release.folder())) {
            throw new IllegalArgumentException(release.folder() + " exists, and a release is recorded only once.");
        }
        Path scratch = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "recording");
        Files.createDirectories(release.folder());
        for (Listing listing : Listing.values()) {
            Files.writeString(release.listing(listing), String.join("\n", listing.ofThisBuild(scratch)) + "\n");
        }
        RecordedPrediction.write(
                FITS.stream().flatMap(fit -> predictions(fit).stream()).toList(), release.predictions());
        storeFiles(release, scratch);
    }

    private static List<RecordedPrediction> predictions(Fit fit) {
        Map<String, Object> fitted =
                JsonText.read(Krige.run("variogram " + fit.points() + " " + fit.form() + " --json"));
        String models = " --model '" + fitted.get("/model") + "'";
        if (fitted.containsKey("/crossModel")) {
            models += " --secondary-model '" + fitted.get("/secondaryModel") + "' --cross-model '"
                    + fitted.get("/crossModel") + "'";
        }
        List<RecordedPrediction> all = new ArrayList<>();
        for (String neighbours : fit.neighbours()) {
            all.add(RecordedPrediction.run(
                    fit.description() + "; " + neighbours + " neighbours",
                    "predict " + fit.points() + models + " --neighbours " + neighbours + " --at " + fit.targets()));
        }
        return all;
    }

    private static void storeFiles(Release release, Path scratch) throws IOException {
        String wells =
                Release.INPUTS + "wells-utm.csv --input-crs EPSG:32633 --value depth --model 'spherical(0.07, 9)'";
        Path raster = scratch.resolve("depth.tif");
        Krige.run("interpolate " + wells + " --extent 500000,5500000,500020,5500014 --cell-size 2 -o " + raster);
        Files.copy(raster, release.geoTiff());
        Krige.run("predict " + wells + " --at " + Release.INPUTS + "wells-targets.csv -o " + release.geoPackage());
    }
}
