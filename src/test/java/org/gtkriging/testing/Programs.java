package org.gtkriging.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Runs programs from outside the JVM, such as GDAL's. */
public final class Programs {
    private Programs() {}

    public record Outcome(int status, String out, String err) {}

    /** Skips the test unless this command succeeds. Under CI=true it fails instead. */
    public static void require(Object... probe) {
        boolean present;
        try {
            present = call(command(probe)).status() == 0;
        } catch (UncheckedIOException missing) {
            present = false;
        }
        String needs = "needs " + Arrays.toString(probe);
        if ("true".equals(System.getenv("CI"))) {
            assertThat(present).as(needs).isTrue();
        }
        assumeTrue(present, needs);
    }

    /** The standard output of a command that has to succeed. */
    public static String run(Object... words) {
        Outcome outcome = call(command(words));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out();
    }

    public static ProcessBuilder command(Object... words) {
        return new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
    }

    public static Outcome call(ProcessBuilder command) {
        try {
            Path out = Files.createTempFile("out", ".txt");
            Path err = Files.createTempFile("err", ".txt");
            try {
                Process process = command.redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start();
                process.getOutputStream().close();
                if (!process.waitFor(10, TimeUnit.MINUTES)) {
                    process.destroyForcibly();
                    throw new AssertionError("did not end: " + command.command());
                }
                return new Outcome(process.exitValue(), text(out), text(err));
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }
}
