package org.gtkriging.internal.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import java.util.Objects;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.TableWriter;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.text.Json;
import org.jspecify.annotations.Nullable;

/** How a call of {@code krige} or of the Spark job ends: results on one stream, messages on the other, and an exit status. */
public record Printer(Writer out, PrintStream messages, Vocabulary vocabulary) {
    static final int FAILED = 1;
    private static final int REFUSED = 2;

    /** All that a call does. */
    public interface Work {
        void run(Warnings warnings) throws IOException;
    }

    /** Does the work, and returns 0, or prints why it stopped: 2 for a refusal, 1 for a stream that failed. */
    public int exitStatus(Work work) {
        Warnings warnings = new Warnings();
        try {
            work.run(warnings);
            out.flush();
            return 0;
        } catch (Refusal refusal) {
            // What was skipped on the way often explains the refusal.
            warn(warnings);
            complain(refusal.reason());
            return REFUSED;
        } catch (IOException | UncheckedIOException e) {
            String reason =
                    String.valueOf(Objects.requireNonNullElse(e instanceof UncheckedIOException ? e.getCause() : e, e)
                            .getMessage());
            // A reader such as head has seen all that it wants.
            if (!reason.contains("Broken pipe")) {
                complain(Message.of("phrase.stream-failed", reason));
            }
            return FAILED;
        }
    }

    /** Prints the warnings and the summary, as {@code --json} and {@code --quiet} ask; JSON gets any table as rows. */
    public void finish(
            ParsedArguments call, Summary summary, @Nullable SimpleFeatureCollection table, Warnings warnings)
            throws IOException {
        if (call.wantsJson()) {
            Map<String, @Nullable Object> json = summary.json(warnings, vocabulary);
            if (table != null) {
                json.put("rows", TableWriter.rows(table));
            }
            Json.write(json, out);
            out.write("\n");
        } else if (call.summaryIsResult()) {
            out.write(summary.text(vocabulary) + "\n");
        }
        out.flush();
        if (!(call.wantsJson() && call.has(Syntax.QUIET))) {
            warn(warnings);
        }
        if (!call.wantsJson() && !call.summaryIsResult() && !call.has(Syntax.QUIET)) {
            messages.println(summary.text(vocabulary));
        }
    }

    void complain(Message reason) {
        messages.println("krige: " + reason.text(vocabulary));
    }

    private void warn(Warnings warnings) {
        warnings.texts(vocabulary).forEach(warning -> messages.println("Warning: " + warning));
    }
}
