package org.gtkriging.cli;

import static org.gtkriging.settings.SettingTable.OUTPUT;

import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Json;
import org.gtkriging.data.Progress;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.job.Jobs;
import org.gtkriging.job.Outcome;
import org.gtkriging.job.Run;
import org.gtkriging.output.TableWriter;
import org.gtkriging.settings.Command;
import org.gtkriging.settings.Settings;
import org.gtkriging.variogram.EmpiricalVariogram;
import org.jspecify.annotations.Nullable;

/** Runs the job of one call, and prints what came of it: results on one stream, all else on the other. */
record Execution(Call call, Writer out, PrintStream messages, boolean terminal) {
    void run() throws IOException {
        Settings plain = call.plainSettings();
        Warnings warnings = new Warnings();
        Outcome outcome;
        try (ProgressBar bar = new ProgressBar(messages, System::nanoTime)) {
            Opener opener = new Opener(plain, warnings);
            SimpleFeatureCollection features = opener.input(call.input());
            Settings settings = call.withFiles(plain, opener);
            Progress progress = terminal && !call.has(Syntax.QUIET) ? bar : Progress.NONE;
            Run run = Run.alone(
                    settings, new Run.Origin(opener.files(features, settings), call.arguments()), warnings, progress);
            outcome = call.has(Syntax.EXPLAIN) ? Jobs.explain(features, run) : Jobs.run(call.command(), features, run);
        } catch (Refusal refusal) {
            // What was skipped on the way often explains the refusal.
            warn(warnings);
            throw refusal;
        }
        boolean json = call.has(Syntax.JSON) || call.has(Syntax.EXPLAIN);
        // The residuals of validate and the bins of variogram are tables only for a file.
        boolean summaryIsResult = call.command() == Command.VALIDATE || call.command() == Command.VARIOGRAM;
        SimpleFeatureCollection table = summaryIsResult ? null : outcome.table();
        if (json) {
            printJson(outcome, table, warnings);
        } else if (summaryIsResult) {
            EmpiricalVariogram variogram = outcome.variogram();
            out.write(variogram == null ? "" : VariogramText.of(variogram, outcome.prepared()) + "\n");
            out.write(outcome.summary() + "\n");
        } else if (table != null && !plain.has(OUTPUT)) {
            TableWriter.csv(table, out);
        }
        out.flush();
        if (!(json && call.has(Syntax.QUIET))) {
            warn(warnings);
        }
        if (!json && !summaryIsResult && !call.has(Syntax.QUIET)) {
            messages.println(outcome.summary());
        }
    }

    private void printJson(Outcome outcome, @Nullable SimpleFeatureCollection table, Warnings warnings)
            throws IOException {
        Map<String, @Nullable Object> json = outcome.summary().json(warnings.list());
        if (table != null) {
            json.put("rows", TableWriter.rows(table));
        }
        Json.write(json, out);
        out.write("\n");
    }

    private void warn(Warnings warnings) {
        warnings.list().forEach(warning -> messages.println("Warning: " + warning));
    }
}
