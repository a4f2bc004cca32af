package org.gtkriging.process;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;
import org.gtkriging.internal.concurrent.Progress;

/** Turns the progress of successive tasks into one figure that rises from 0 to 100, and heeds cancellation. */
final class ListenerProgress implements Progress {
    /** The tasks that come before a command's own, and the percentage that they share, which is only a guess. */
    private static final List<String> PREPARING =
            List.of("Working", "Waiting", "Reading", "Indexing", "Pairing", "Fitting");

    private static final double PREPARED = 20;

    private final ProgressListener listener;
    private String task = "";
    private double percent;

    ListenerProgress(ProgressListener listener) {
        this.listener = listener;
    }

    void start() {
        stopIfCancelled();
        listener.started();
    }

    @Override
    public void report(String name, double fraction) {
        stopIfCancelled();
        if (!name.equals(task)) {
            task = name;
            listener.setTask(new SimpleInternationalString(name));
        }
        boolean preparing = PREPARING.stream().anyMatch(name::startsWith);
        percent = Math.max(percent, preparing ? PREPARED * fraction : PREPARED + (99 - PREPARED) * fraction);
        listener.progress((float) percent);
    }

    void complete(List<String> warnings) {
        stopIfCancelled();
        warnings.forEach(warning -> listener.warningOccurred("gt-kriging", "", warning));
        listener.progress(100);
        listener.complete();
    }

    private void stopIfCancelled() {
        if (listener.isCanceled() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }
}
