package org.gtkriging.internal.cli;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.text.Numbers;

/** One line on a terminal that says how far a task is and how long it will take. A short run never shows it. */
final class ProgressBar implements Progress, AutoCloseable {
    /** A matter of taste: shorter waits need no bar, and give no sound estimate of the time left. */
    private static final double QUIET_SECONDS = 0.7;

    private static final int WIDTH = 30;

    private final PrintStream terminal;
    private final LongSupplier nanoseconds;
    private final long start;
    private String task = "";
    private long taskStart;
    private int drawn;

    ProgressBar(PrintStream terminal, LongSupplier nanoseconds) {
        this.terminal = terminal;
        this.nanoseconds = nanoseconds;
        start = nanoseconds.getAsLong();
    }

    @Override
    public void report(String name, double fraction) {
        long now = nanoseconds.getAsLong();
        if (!name.equals(task)) {
            task = name;
            taskStart = now;
        }
        if ((now - start) / 1e9 < QUIET_SECONDS) {
            return;
        }
        double spent = (now - taskStart) / 1e9;
        int full = (int) (WIDTH * Math.min(1, fraction));
        String bar = " [" + "#".repeat(full) + ".".repeat(WIDTH - full) + "] " + (int) (100 * fraction) + " %";
        String left =
                fraction > 0 && spent >= QUIET_SECONDS ? ", " + time(spent * (1 - fraction) / fraction) + " left" : "";
        draw(name + (fraction > 0 ? bar + left : " ..."));
    }

    private static String time(double seconds) {
        if (seconds < 100) {
            return (long) Math.ceil(seconds) + " s";
        }
        return seconds < 6000
                ? Math.round(seconds / 60) + " min"
                : Numbers.exact(Math.round(seconds / 360) / 10.0) + " h";
    }

    private void draw(String line) {
        terminal.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())) + (line.isEmpty() ? "\r" : ""));
        terminal.flush();
        drawn = line.length();
    }

    /** Wipes the line. */
    @Override
    public void close() {
        if (drawn > 0) {
            draw("");
        }
    }
}
