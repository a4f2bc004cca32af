package org.gtkriging.internal.format.las;

import java.nio.ByteBuffer;
import java.util.BitSet;

/** Chooses the points that are kept, and counts what a pass over a cloud meets. One thread uses it at a time. */
final class Census {
    /** Bounds are often rounded, or left as they were before a shift. This share of their width is forgiven. */
    private static final double SLACK = 0.01;

    private final PointFormat format;
    private final BitSet wanted;
    private final double[] lowest = new double[3];
    private final double[] highest = new double[3];
    private final BitSet present = new BitSet();
    private int kept;
    private int outside;
    private boolean withheld;

    Census(LasHeader header, BitSet wanted) {
        format = header.format();
        this.wanted = wanted;
        for (int axis = 0; axis < 3; axis++) {
            double one = (header.lowest(axis) - header.offset(axis)) / header.scale(axis);
            double other = (header.highest(axis) - header.offset(axis)) / header.scale(axis);
            boolean stated = header.lowest(axis) != 0 || header.highest(axis) != 0;
            double slack = stated ? SLACK * Math.abs(other - one) + 1 : Double.POSITIVE_INFINITY;
            lowest[axis] = Math.min(one, other) - slack;
            highest[axis] = Math.max(one, other) + slack;
        }
    }

    /** Counts the record at this offset, and says whether it is of a wanted class and not withheld. */
    boolean keeps(ByteBuffer records, int at) {
        int kind = format.classOf(records, at);
        if (format.isWithheld(records, at)) {
            withheld |= wanted.get(kind);
            return false;
        }
        present.set(kind);
        if (!wanted.get(kind)) {
            return false;
        }
        kept++;
        for (int axis = 0; axis < 3; axis++) {
            int stored = records.getInt(at + Integer.BYTES * axis);
            if (stored < lowest[axis] || stored > highest[axis]) {
                outside++;
                break;
            }
        }
        return true;
    }

    void add(Census other) {
        present.or(other.present);
        kept += other.kept;
        outside += other.outside;
        withheld |= other.withheld;
    }

    /** The classes of the points that are not withheld. */
    BitSet present() {
        return present;
    }

    int kept() {
        return kept;
    }

    /** How many of the kept points lie outside the bounds in the header. */
    int outside() {
        return outside;
    }

    /** Whether any point of a wanted class is withheld. */
    boolean hasWithheld() {
        return withheld;
    }
}
