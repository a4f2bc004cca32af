package org.gtkriging.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the build has packaged, for the tests that run after it. */
public final class Built {
    public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    private Built() {}

    /** The one file in target whose name ends so. */
    public static Path file(String ending) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("target"))) {
            List<Path> found =
                    files.filter(file -> file.toString().endsWith(ending)).toList();
            assertThat(found).as(ending).hasSize(1);
            return found.get(0).toAbsolutePath();
        }
    }

    /** Runs a command in a folder, and returns its standard output and error, once it has succeeded. */
    public static Programs.Outcome run(Path folder, Object... words) {
        ProcessBuilder command = Programs.command(words).directory(folder.toFile());
        command.environment()
                .merge(
                        "PATH",
                        folder + File.pathSeparator + JAVA.getParent(),
                        (old, first) -> first + File.pathSeparator + old);
        Programs.Outcome outcome = Programs.call(command);
        assertThat(outcome.status())
                .as(command.command() + "\n" + outcome.err())
                .isZero();
        return outcome;
    }
}
