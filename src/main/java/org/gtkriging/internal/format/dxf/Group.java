package org.gtkriging.internal.format.dxf;

/**
 * A DXF file is a list of these pairs. The code says what the value means, and whether it is text or a number.
 *
 * @param text empty for a number
 * @param number NaN for text
 */
record Group(int code, String text, double number) {
    /** Starts an entity, a section or a block, and names its type. */
    static final int START = 0;

    static final int TEXT = 1;
    static final int NAME = 2;
    static final int LAYER = 8;

    /** Of the first point. The next code is the next point's x, and y and z are {@link #NEXT_AXIS} further on each. */
    static final int X = 10;

    static final int NEXT_AXIS = 10;
    static final int RADIUS = 40;
    static final int BULGE = 42;

    /** In degrees. */
    static final int ANGLE = 50;

    static final int FLAGS = 70;

    /** The x of the normal of an entity's plane. */
    static final int NORMAL = 210;

    /** Whether a code is among the numeric ones that are read. Other values are passed over unchecked. */
    static boolean isNumeric(int code) {
        return (code >= X && code < 100) || (code >= NORMAL && code < 240);
    }
}
