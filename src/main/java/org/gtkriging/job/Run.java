package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.THREADS;

import java.nio.file.Path;
import java.util.List;
import org.gtkriging.data.Progress;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.settings.Settings;

/** One run of a job: what was asked, what has to be told, and who does the work. */
public record Run(Settings settings, Origin origin, Warnings warnings, Workers workers, Host host) {
    /**
     * Where a run came from.
     *
     * @param inputs the files that are read, none of which may be overwritten
     * @param arguments those of the command line that repeat the run; none from the other doors
     */
    public record Origin(List<Path> inputs, List<String> arguments) {
        public static final Origin NONE = new Origin(List.of(), List.of());
    }

    /** A run that has the machine to itself. */
    public static Run alone(Settings settings, Origin origin, Warnings warnings, Progress progress) {
        int threads = settings.get(THREADS, Runtime.getRuntime().availableProcessors());
        return new Run(settings, origin, warnings, new Workers(threads, progress), Host.NONE);
    }
}
