package org.gtkriging.data;

/** Hears how far the work is, always on the thread that started it. Throwing from here cancels the work. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (task, fraction) -> {};

    /** Reports that {@code fraction} (0 to 1) of a task such as "Kriging" is done. */
    void report(String task, double fraction);
}
