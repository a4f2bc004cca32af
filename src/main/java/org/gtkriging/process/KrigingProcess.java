package org.gtkriging.process;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.NullProgressListener;
import org.geotools.process.ProcessException;
import org.geotools.process.RenderingProcess;
import org.gtkriging.internal.command.Commands;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/** One command as a process, which a style can also use as a rendering transformation. Thread-safe. */
final class KrigingProcess implements RenderingProcess {
    private final Command command;
    private final Server server;

    /** Each style has its own instance, and draws only the first output. */
    private volatile boolean servesStyle;

    KrigingProcess(Command command, Server server) {
        this.command = command;
        this.server = server;
    }

    @Override
    public Map<String, Object> execute(Map<String, Object> values, @Nullable ProgressListener listener) {
        ListenerProgress progress = new ListenerProgress(listener == null ? new NullProgressListener() : listener);
        Warnings warnings = new Warnings();
        Vocabulary vocabulary = Inputs.vocabulary(command, Set.of());
        try {
            progress.start();
            Inputs inputs = new Inputs(command, values);
            vocabulary = inputs.vocabulary();
            SimpleFeatureCollection data = inputs.data();
            Settings settings = inputs.settings(!servesStyle);
            Map<String, Object> outputs;
            try (Server.Turn turn = server.awaitTurn(progress)) {
                Run run = new Run(settings, Run.Origin.NONE, warnings, turn.workers(), turn);
                outputs = Outputs.of(command, Commands.run(command, data, run), inputs, warnings);
            }
            progress.complete(warnings.texts(vocabulary));
            return outputs;
        } catch (Refusal refusal) {
            // Without its cause, since GeoServer would send the client that message too.
            throw new ProcessException(refusal.reason().text(vocabulary));
        } catch (CancellationException e) {
            throw new ProcessException(Message.of("phrase.process-cancelled").text(vocabulary));
        } catch (OutOfMemoryError e) {
            throw new ProcessException(Message.of("too-large.server-memory").text(vocabulary));
        }
    }

    /** Asks for all points with all attributes, so that every map tile has the same model and they meet at the edges. */
    @Override
    public Query invertQuery(Map<String, Object> inputs, Query target, @Nullable GridGeometry map) {
        servesStyle = true;
        return new Query();
    }

    @Override
    public @Nullable GridGeometry invertGridGeometry(
            Map<String, Object> inputs, Query target, @Nullable GridGeometry map) {
        return map;
    }
}
