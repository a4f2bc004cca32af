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
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.GridRequest;
import org.gtkriging.internal.run.Host;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.SpatialValues;
import org.jspecify.annotations.Nullable;

/** One command as a process, which a style can also use as a rendering transformation. Thread-safe. */
final class KrigingProcess implements RenderingProcess {
    /** A process that is called as a function, as in a style, gets a listener from this package. */
    private static final String FUNCTIONS = "org.geotools.process.function.";

    private final Service service;
    private final Server server;

    /** Each style has its own instance, and draws only the first output. */
    private volatile boolean servesStyle;

    KrigingProcess(Service service, Server server) {
        this.service = service;
        this.server = server;
    }

    @Override
    public Map<String, Object> execute(Map<String, Object> values, @Nullable ProgressListener listener) {
        ListenerProgress progress = new ListenerProgress(listener == null ? new NullProgressListener() : listener);
        Warnings warnings = new Warnings();
        Vocabulary vocabulary = Inputs.vocabulary(service, Set.of());
        try {
            progress.start();
            Inputs inputs = new Inputs(service, values);
            vocabulary = inputs.vocabulary();
            SimpleFeatureCollection data = inputs.data();
            boolean forStyle = servesStyle
                    || (listener != null && listener.getClass().getName().startsWith(FUNCTIONS));
            Settings settings = inputs.settings(forStyle);
            Map<String, Object> outputs;
            try (Server.Turn turn = server.awaitTurn(progress)) {
                Run run = new Run(settings, Run.Origin.NONE, warnings, turn.workers(), turn);
                outputs = compute(data, inputs, run, forStyle);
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

    /** A filter may leave a style too few points, which must not break the whole map. */
    private Map<String, Object> compute(SimpleFeatureCollection data, Inputs inputs, Run run, boolean forStyle) {
        try {
            return Outputs.of(service, Commands.run(service.command, data, run), inputs, run.warnings());
        } catch (Refusal refusal) {
            boolean tooFew = refusal.reason().code().equals("too-few-points")
                    || refusal.reason().key().equals("invalid-geometry.hull-of-line");
            SpatialValues.Box box = run.settings().find(SettingTable.EXTENT);
            GridRequest.Size size = run.settings().find(SettingTable.SIZE);
            if (!forStyle || service != Service.INTERPOLATE || box == null || size == null || !tooFew) {
                throw refusal;
            }
            run.host().admit(Host.Demand.CELLS, 2.0 * size.columns() * size.rows());
            GridRequest.Extent edges = box.edges();
            double width = (edges.east() - edges.west()) / size.columns();
            double height = (edges.north() - edges.south()) / size.rows();
            Grid grid = new Grid(box.crs(), edges.west(), edges.north(), width, height, size.columns(), size.rows());
            return Outputs.blank(
                    grid,
                    run.settings().get(SettingTable.NODATA),
                    refusal.reason().text(inputs.vocabulary()));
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
