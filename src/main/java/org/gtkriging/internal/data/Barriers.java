package org.gtkriging.internal.data;

import java.util.List;

/** Lines across which the surface may jump, in the first two axes of a frame. Thread-safe. */
public interface Barriers {
    /** One line, from end to end. */
    interface Barrier {
        /** The angle that the line subtends at a place. It jumps by a full turn across the line, and nowhere else. */
        double angle(double x, double y);
    }

    /** The variance of the level on each side of a barrier, beyond that of the model. */
    double jumpVariance();

    /** Whether the straight way between two positions crosses any. */
    boolean separate(double[] from, double[] to);

    /** Whether any may come within a distance of a position. */
    boolean areWithin(double[] position, double distance);

    /** Those within {@code core} of a position, and if they are few the next ones within {@code reach}. */
    List<Barrier> near(double[] position, double core, double reach);

    List<Barrier> all();
}
