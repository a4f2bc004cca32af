package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;

import groovy.ui.GroovyMain;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.testing.Built;
import org.gtkriging.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of every page, in order and in a folder that looks like the checkout. A block that needs more than
 * that has {@code <!-- not run: why -->} on the line above it.
 */
class DocsIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^(<!-- not run[^\n]*\n+)?```(\\w*)\n(.*?)^```$");
    private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]+)");
    private static final String IMPORTS = Stream.of(
                    "java.nio.file",
                    "java.util",
                    "org.gtkriging",
                    "org.geotools.coverage.grid",
                    "org.geotools.data.simple",
                    "org.geotools.feature",
                    "org.geotools.geometry.jts")
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining("", "", "import org.geotools.process.Processors;\n"));

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Path.of("docs"));
                Stream<Path> examples = Files.walk(Path.of("examples"))) {
            return Stream.of(
                            Stream.of("README.md", "CHANGELOG.md", "CONTRIBUTING.md")
                                    .map(Path::of),
                            docs,
                            examples)
                    .flatMap(paths -> paths)
                    .filter(path -> path.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    private void linkCheckout() throws IOException {
        Programs.require("bash", "-c", "test -x krige");
        for (String name : List.of("krige", "sample-data", "examples", "target")) {
            Files.createSymbolicLink(folder.resolve(name), Path.of(name).toAbsolutePath());
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theExamplesRun(Path page) throws IOException {
        linkCheckout();
        List<MatchResult> blocks = BLOCK.matcher(Files.readString(page))
                .results()
                .filter(block -> block.group(1) == null)
                .toList();
        StringBuilder statements = new StringBuilder();
        for (MatchResult block : blocks) {
            switch (block.group(2)) {
                case "sh", "bash" ->
                    assertThat(Built.run(folder, "bash", "-e", "-o", "pipefail", "-c", block.group(3))
                                    .err())
                            .doesNotContain("WARNING", "\tat ");
                case "java" -> statements.append(block.group(3));
                default ->
                    assertThat(block.group(2))
                            .as("the kind of a block that is not run")
                            .isIn("", "text", "xml", "json", "csv");
            }
        }
        if (statements.length() > 0) {
            Path program = Files.writeString(
                    folder.resolve("Page.java"),
                    IMPORTS + "class Page { public static void main(String[] arguments) throws Exception {\n"
                            + statements + "}}");
            Built.run(folder, Built.JAVA, "-cp", Built.file("-cli.jar"), program);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theLinksLeadSomewhere(Path page) throws IOException {
        assertThat(LINK.matcher(Files.readString(page)).results().map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }

    @Test
    void theCommandLinePageNamesEveryOption() throws IOException {
        String page = Files.readString(Path.of("docs/command-line.md"));
        assertThat(SettingTable.all())
                .allMatch(setting ->
                        Pattern.compile(setting.option() + "[ `]").matcher(page).find());
    }

    @Test
    void theGroovyScriptWritesARaster() throws Exception {
        linkCheckout();
        Path groovy = Path.of(GroovyMain.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        String out = Built.run(
                        folder,
                        Built.JAVA,
                        "-cp",
                        groovy + File.pathSeparator + Built.file("-cli.jar"),
                        "groovy.ui.GroovyMain",
                        "examples/scripts/terrain.groovy")
                .out();
        assertThat(out).contains("1,287 of elevation");
        assertThat(folder.resolve("out/czechia_stddev.tif")).isNotEmptyFile();
    }
}
