package org.gtkriging.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.gtkriging.internal.cli.Cli;

/** Runs the command line in this JVM. */
final class Krige {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    private Krige() {}

    /** The standard output of a call that has to succeed. Single quotes keep a value with spaces together. */
    static String run(String call) {
        String[] arguments = WORD.matcher(call)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = new Cli(out, new PrintStream(messages, true, StandardCharsets.UTF_8), false).run(arguments);
        assertThat(status)
                .as("the status of krige %s%n%s", call, messages.toString(StandardCharsets.UTF_8))
                .isZero();
        return out.toString();
    }
}
