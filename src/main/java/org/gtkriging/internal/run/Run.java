package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.THREADS;

import java.nio.file.Path;
import java.util.List;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.settings.Settings;

/**
 * One run of a command: its settings, its warnings and its threads.
 */
public record Run(Settings settings, Origin origin, Warnings warnings, Workers workers, Host host) {
    /**
     * Where a run came from.
     *
     * @param inputs the files that are read, none of which may be overwritten
     * @param arguments those of the command line that repeat the run; none from the other front ends
     */
    public record Origin(List<Path> inputs, List<String> arguments) {
        public static final Origin NONE = new Origin(List.of(), List.of());
    }

    public Method method() {
        return Method.of(settings);
    }

    /** The same run with other settings, whose warnings nobody hears: for work on the side, such as a report's. */
    public Run quietly(Settings others) {
        return new Run(others, origin, new Warnings(), workers, host);
    }

    /** A run that has the machine to itself. */
    public static Run alone(Settings settings, Origin origin, Warnings warnings, Progress progress) {
        return new Run(settings, origin, warnings, new Workers(threads(settings), progress), Host.NONE);
    }

    static int threads(Settings settings) {
        return settings.get(THREADS, Runtime.getRuntime().availableProcessors());
    }
}
