package org.gtkriging.process;

import java.util.Map;
import java.util.concurrent.CancellationException;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.NullProgressListener;
import org.geotools.process.ProcessException;
import org.geotools.process.RenderingProcess;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.job.Jobs;
import org.gtkriging.job.Run;
import org.gtkriging.settings.Command;
import org.gtkriging.settings.Settings;
import org.jspecify.annotations.Nullable;

/** One of the jobs as a process, which a style can also use as a rendering transformation. Thread-safe. */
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
        try {
            progress.start();
            Inputs inputs = new Inputs(command, values);
            SimpleFeatureCollection data = inputs.data();
            Settings settings = inputs.settings(!servesStyle);
            Map<String, Object> outputs;
            try (Server.Visit visit = server.visit(progress)) {
                Run run = new Run(settings, Run.Origin.NONE, warnings, visit.workers(), visit);
                outputs = Outputs.of(command, Jobs.run(command, data, run), inputs.surface(), warnings);
            }
            progress.complete(warnings.list().stream()
                    .map(text -> Inputs.reword(text, command))
                    .toList());
            return outputs;
        } catch (Refusal refusal) {
            // Without its cause, since GeoServer would send the client that message too.
            throw new ProcessException(Inputs.reword(String.valueOf(refusal.getMessage()), command));
        } catch (CancellationException e) {
            throw new ProcessException("The process was cancelled.");
        } catch (OutOfMemoryError e) {
            throw new ProcessException(
                    "The server has too little memory for this request now. Ask for fewer cells or neighbours, or try again later.");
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
