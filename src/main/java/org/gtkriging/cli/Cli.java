package org.gtkriging.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Version;
import org.gtkriging.geo.Crs;
import org.gtkriging.settings.Command;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** One call of the command line, from its arguments to its exit status. */
public final class Cli {
    private static final int DONE = 0;
    private static final int FAILED = 1;
    private static final int REFUSED = 2;
    private static final Pattern NEEDS_CRS = Pattern.compile("(?i)\\.(gpkg|shp|zip|geojson)|EPSG");

    private final Writer out;
    private final PrintStream messages;
    private final boolean terminal;

    /** Results go to {@code out}; progress is drawn only if {@code messages} is a terminal. */
    public Cli(Writer out, PrintStream messages, boolean terminal) {
        this.out = out;
        this.messages = messages;
        this.terminal = terminal;
    }

    public int run(String... arguments) {
        try {
            dispatch(List.of(arguments));
            out.flush();
            return DONE;
        } catch (Refusal refusal) {
            messages.println("krige: " + refusal.getMessage());
            return REFUSED;
        } catch (IOException e) {
            return failedToPrint(e);
        } catch (UncheckedIOException e) {
            return failedToPrint(e.getCause());
        } catch (OutOfMemoryError e) {
            messages.println("krige: Out of memory, with a heap of "
                    + Numbers.count(Runtime.getRuntime().maxMemory() >> 20) + " MB. Give Java more, as in"
                    + " JAVA_OPTS=-Xmx8g, or use fewer --neighbours, --threads or points.");
            return FAILED;
        } catch (CancellationException e) {
            return FAILED;
        } catch (RuntimeException e) {
            messages.println("krige: A fault in gt-kriging stopped the run. Please report it, with these lines:");
            e.printStackTrace(messages);
            return FAILED;
        }
    }

    private int failedToPrint(@Nullable IOException cause) {
        String reason = cause == null ? "" : String.valueOf(cause.getMessage());
        // A reader such as head has seen all that it wants.
        if (!reason.contains("Broken pipe")) {
            messages.println("krige: Input or output failed: " + reason);
        }
        return FAILED;
    }

    private void dispatch(List<String> arguments) throws IOException {
        if (arguments.isEmpty()) {
            throw new Refusal("A command is missing.\n\n" + Help.overview().stripTrailing());
        }
        String first = arguments.get(0);
        if (List.of("--version", "-V").contains(first)) {
            out.write("gt-kriging " + Version.text() + "\n");
        } else if (List.of("--help", "-h", "help").contains(first)) {
            out.write(arguments.size() == 1 ? Help.overview() : Help.of(Syntax.command(arguments.get(1))));
        } else if (arguments.contains("--help") || arguments.contains("-h")) {
            out.write(Help.of(Syntax.command(first)));
        } else {
            Command command = Syntax.command(first);
            // The first CRS takes longer than all that comes before it, so its look-up starts at once.
            if (arguments.stream().anyMatch(NEEDS_CRS.asPredicate())) {
                Crs.preload();
            }
            CommandLine.ParseResult parsed = Syntax.parse(command, arguments.subList(1, arguments.size()));
            new Execution(new Call(command, parsed), out, messages, terminal).run();
        }
    }
}
