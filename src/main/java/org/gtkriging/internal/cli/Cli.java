package org.gtkriging.internal.cli;

import static org.gtkriging.internal.settings.SettingTable.OUTPUT;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.Version;
import org.gtkriging.internal.command.Commands;
import org.gtkriging.internal.command.Outcome;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.empirical.EmpiricalVariogram;
import org.gtkriging.internal.format.TableWriter;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Settings;

/** One call of the command line, from its arguments to its exit status. */
public final class Cli {

    private static final Pattern NEEDS_CRS = Pattern.compile("(?i)\\.(gpkg|shp|zip|geojson|la[sz]|tiff?)|EPSG");

    private final InputStream in;
    private final Printer printer;
    private final boolean terminal;

    /** A call whose standard input is empty. */
    public Cli(Writer out, PrintStream messages, boolean terminal) {
        this(InputStream.nullInputStream(), out, messages, terminal);
    }

    /** The input {@code -} reads {@code in}; progress is drawn only if {@code messages} is a terminal. */
    public Cli(InputStream in, Writer out, PrintStream messages, boolean terminal) {
        this.in = in;
        printer = new Printer(out, messages, Vocabulary.COMMAND_LINE);
        this.terminal = terminal;
    }

    public int run(String... arguments) {
        try {
            return printer.exitStatus(warnings -> dispatch(List.of(arguments), warnings));
        } catch (OutOfMemoryError e) {
            printer.complain(Message.of("too-large.heap", Runtime.getRuntime().maxMemory() >> 20));
        } catch (CancellationException e) {
            // Whoever stopped the run knows why.
        } catch (RuntimeException e) {
            printer.complain(Message.of("phrase.own-fault"));
            e.printStackTrace(printer.messages());
        }
        return Printer.FAILED;
    }

    private void dispatch(List<String> arguments, Warnings warnings) throws IOException {
        if (arguments.isEmpty()) {
            throw new Refusal("invalid-call.no-command", Help.overview().stripTrailing());
        }
        String first = arguments.get(0);
        if (List.of("--version", "-V").contains(first)) {
            printer.out().write("gt-kriging " + Version.text() + "\n");
        } else if (List.of("--help", "-h", "help").contains(first)) {
            printer.out().write(arguments.size() == 1 ? Help.overview() : Help.of(Syntax.command(arguments.get(1))));
        } else if (Help.isAskedFor(arguments)) {
            printer.out().write(Help.of(Syntax.command(first)));
        } else {
            Command command = Syntax.command(first);
            // The first CRS takes longer than all that comes before it, so its look-up starts at once.
            if (arguments.stream().anyMatch(NEEDS_CRS.asPredicate())) {
                Crs.preload();
            }
            execute(
                    Syntax.parse(command, arguments.subList(1, arguments.size()), "krige " + first + " --help"),
                    warnings);
        }
    }

    private void execute(ParsedArguments call, Warnings warnings) throws IOException {
        Settings typed = call.settingsWithoutFiles();
        try (FileArguments files = new FileArguments(typed, warnings)) {
            SimpleFeatureCollection features = files.input(call.inputs(), in);
            Settings settings = files.openAll(call);
            Run.Origin origin = new Run.Origin(files.files(features, settings), call.arguments());
            Outcome outcome;
            try (ProgressBar bar = new ProgressBar(printer.messages(), System::nanoTime)) {
                Run run = Run.alone(
                        settings, origin, warnings, terminal && !call.has(Syntax.QUIET) ? bar : Progress.NONE);
                outcome = call.has(Syntax.EXPLAIN)
                        ? Commands.explain(features, run)
                        : Commands.run(call.command(), features, run);
            }
            SimpleFeatureCollection table = call.summaryIsResult() ? null : outcome.table();
            EmpiricalVariogram variogram = outcome.variogram();
            if (!call.wantsJson() && variogram != null) {
                printer.out().write(VariogramText.of(variogram, outcome.dataset()) + "\n");
            } else if (!call.wantsJson() && table != null && !settings.has(OUTPUT)) {
                TableWriter.csv(table, printer.out());
            }
            printer.finish(call, outcome.summary(), table, warnings);
        }
    }
}
