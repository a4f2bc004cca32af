package org.gtkriging.internal.concurrent;

/** Receives progress reports, always on the thread that started the work. Throwing from here cancels the work. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (task, fraction) -> {};

    /** Reports that {@code fraction} (0 to 1) of a task such as "Kriging" is done. */
    void report(String task, double fraction);
}
