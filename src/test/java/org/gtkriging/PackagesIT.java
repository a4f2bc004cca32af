package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.gtkriging.testing.Built;
import org.gtkriging.testing.Programs;
import org.gtkriging.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jars, the plugin and the launcher, used as they would be elsewhere. */
class PackagesIT {
    /** The libraries of the build that GeoServer has too. */
    private static final Pattern IN_GEOSERVER =
            Pattern.compile("(geotools-wrapper|jts-core|GeographicLib|jackson-core|commons-(lang3|text|pool|io))-.*");

    @TempDir
    Path folder;

    private Path pluginJar() throws IOException {
        try (ZipFile zip = new ZipFile(Built.file("-geoserver-plugin.zip").toFile())) {
            List<String> names = zip.stream().map(ZipEntry::getName).toList();
            assertThat(names)
                    .satisfiesExactlyInAnyOrder(
                            name -> assertThat(name).matches("gt-kriging-[^/]*\\.jar"),
                            name -> assertThat(name).isEqualTo("gt-kriging-README.txt"));
            String jar = names.stream()
                    .filter(name -> name.endsWith(".jar"))
                    .findFirst()
                    .orElseThrow();
            return Files.write(
                    folder.resolve(jar), zip.getInputStream(zip.getEntry(jar)).readAllBytes());
        }
    }

    @Test
    void thePluginHoldsOnlyOurClassesAndNamesNoImagingLibrary() throws IOException {
        int classes = 0;
        try (ZipInputStream jar = new ZipInputStream(Files.newInputStream(pluginJar()))) {
            for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
                if (entry.getName().endsWith(".class")) {
                    classes++;
                    assertThat(entry.getName()).startsWith("org/gtkriging/");
                    assertThat(new String(jar.readAllBytes(), StandardCharsets.ISO_8859_1))
                            .as(entry.getName())
                            .doesNotContain("javax/media/jai", "it/geosolutions/jaiext", "org/eclipse/imagen");
                }
            }
        }
        assertThat(classes).isPositive();
    }

    @Test
    void everyProcessRunsWithGeoServersLibrariesAlone() throws IOException {
        String libraries = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(path -> IN_GEOSERVER.matcher(new File(path).getName()).matches())
                .collect(Collectors.joining(File.pathSeparator));
        Path program = Files.writeString(folder.resolve("Guest.java"), """
                import java.util.*;
                import org.geotools.data.DataUtilities;
                import org.geotools.process.Processors;

                class Guest {
                    public static void main(String[] arguments) throws Exception {
                        var type = DataUtilities.createType("wells", "geom:Point:srid=32633,depth:String");
                        var wells = new org.geotools.data.collection.ListFeatureCollection(type);
                        for (String well : "17 8)|6.2;10 12)|6.0;3 10)|5.7;5 4)|6.1;15 2)|5.9".split(";")) {
                            wells.add(DataUtilities.createFeature(type, "POINT (" + well));
                        }
                        for (String name : "Interpolate Predict Variogram Validate Suggest Simulate".split(" ")) {
                            var process = new org.geotools.feature.NameImpl("kriging", name);
                            Map<String, Object> inputs = new HashMap<>(Map.of("data", wells, "targets", wells));
                            inputs.keySet().retainAll(Processors.getParameterInfo(process).keySet());
                            System.out.println(Processors.createProcess(process).execute(inputs, null).keySet());
                        }
                    }
                }
                """);
        String out = Built.run(
                        folder,
                        Built.JAVA,
                        "-Dorg.geotools.referencing.forceXY=true",
                        "-cp",
                        pluginJar() + File.pathSeparator + libraries,
                        program)
                .out();
        assertThat(out.lines()).hasSize(6).allMatch(keys -> keys.contains("result"));
    }

    @Test
    void theRunnableJarWorksOutsideTheCheckout() throws IOException {
        Path jar = Files.copy(
                Built.file("-cli.jar"),
                Files.createDirectory(folder.resolve("my tools")).resolve("krige.jar"));
        Files.copy(Path.of("sample-data/czech-elevations.gpkg"), folder.resolve("towns.gpkg"));
        assertThat(Built.run(
                                folder,
                                Built.JAVA,
                                "-jar",
                                jar,
                                "interpolate",
                                "towns.gpkg",
                                "--size",
                                "40x20",
                                "-o",
                                "dem.tif",
                                "--quiet")
                        .err())
                .isEmpty();
        assertThat(folder.resolve("dem_variance.tif")).isNotEmptyFile();
        assertThat(Built.run(folder, Built.JAVA, "-jar", jar, "--version").out())
                .matches("gt-kriging \\d+\\.\\d+.*\n");
    }

    private Path unpacked(String ending) throws IOException {
        Path into = Files.createDirectory(folder.resolve("un packed"));
        Built.run(
                into, Built.JAVA.resolveSibling("jar"), "xf", Built.file(ending).toAbsolutePath());
        return into;
    }

    @Test
    void theQgisPluginWorksInQgis() throws IOException {
        Python.require("qgis");
        Path script = Path.of("src/test/python/plugin_checks.py").toAbsolutePath();
        Path work = Files.createDirectory(folder.resolve("work"));
        Path plugins = unpacked("-qgis-plugin.zip");
        assertThat(Built.run(
                                work,
                                "env",
                                "LC_ALL=C.UTF-8",
                                "/usr/bin/python3",
                                "-B",
                                script,
                                plugins,
                                Path.of("sample-data").toAbsolutePath())
                        .out())
                .contains("refusals_say_what_to_do");
    }

    @Test
    void theZipOfTheCommandLineRunsWithoutMaven() throws IOException {
        Programs.require("bash", "-c", "true");
        try (Stream<Path> tops = Files.list(unpacked("-bin.zip"))) {
            Path top = tops.findFirst().orElseThrow();
            Built.run(
                    folder,
                    "env",
                    "XDG_CACHE_HOME=" + folder.resolve("cache"),
                    "bash",
                    top.resolve("krige"),
                    "interpolate",
                    top.resolve("sample-data/wells.csv"),
                    "-o",
                    "dem.tif");
            assertThat(folder.resolve("dem.tif")).isNotEmptyFile();
            assertThat(top.resolve("target")).doesNotExist();
        }
    }

    @Test
    void theLauncherHidesTheJvmAndPassesOnOptionsAndStatus() {
        Programs.require("bash", "-c", "test -x krige");
        Path launcher = Path.of("krige").toAbsolutePath();
        assertThat(Built.run(folder, launcher, "--version").err()).isEmpty();
        ProcessBuilder refused =
                Programs.command(launcher, "variogram", "no such file.gpkg").directory(folder.toFile());
        refused.environment().put("JAVA_OPTS", "-Xmx64m -XX:+UseSerialGC");
        Programs.Outcome outcome = Programs.call(refused);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err())
                .startsWith("krige: ")
                .contains("no such file.gpkg")
                .hasLineCount(1);
    }

    @Test
    void theLauncherPassesOnStandardInputAndLeavesNoCopy() throws IOException {
        Programs.require("bash", "-c", "test -x krige");
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        // The second run is stopped while it waits for more input. 143 is 128 plus the number of SIGTERM.
        String script = """
                export JAVA_OPTS=-Djava.io.tmpdir=tmp
                cat "$1" | "$0" variogram - --model 'spherical(0.07, 9)' --json
                mkfifo pipe
                "$0" variogram - <pipe &
                exec 3>pipe
                until [ -e tmp/*/'standard input' ]; do kill -0 $!; sleep 0.1; done
                kill $!
                wait $! || echo "status $?"
                """;
        Programs.Outcome outcome = Built.run(
                folder,
                "bash",
                "-ec",
                script,
                Path.of("krige").toAbsolutePath(),
                Path.of("sample-data/wells.csv").toAbsolutePath());
        assertThat(outcome.out()).containsPattern("\"points\": *5").endsWith("status 143\n");
        assertThat(outcome.err()).doesNotContain("WARNING");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void theJavadocShowsThePublicApiAlone() throws IOException {
        try (ZipFile javadoc = new ZipFile(Built.file("-javadoc.jar").toFile())) {
            assertThat(javadoc.stream().map(ZipEntry::getName))
                    .contains("org/gtkriging/Kriging.html")
                    .noneMatch(name -> name.startsWith("org/gtkriging/internal"));
        }
        assertThat(Built.file("-sources.jar")).isNotEmptyFile();
    }
}
