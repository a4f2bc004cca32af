package org.gtkriging.internal.format.las;

import java.nio.ByteBuffer;

/**
 * One number that every point of a cloud has, such as its intensity.
 *
 * @param isWhole whether it is always an {@code int}
 */
record Dimension(String name, boolean isWhole, Layer layer, Reader reader) {
    /** The parts of a record that LAZ 1.4 packs apart, so that each is unpacked only if it is needed. */
    enum Layer {
        /** Coordinates, returns, class and flags. */
        CORE,
        INTENSITY,
        SCAN_ANGLE,
        USER_DATA,
        POINT_SOURCE,
        TIME,
        COLOUR,
        INFRARED,
        EXTRA_BYTES
    }

    interface Reader {
        /** The number in the record that starts at this offset; NaN for none. */
        double read(ByteBuffer records, int at);
    }

    static Dimension coordinate(int axis, LasHeader header) {
        double scale = header.scale(axis);
        double offset = header.offset(axis);
        return real(
                "xyz".substring(axis, axis + 1),
                Layer.CORE,
                (records, at) -> records.getInt(at + 4 * axis) * scale + offset);
    }

    static Dimension real(String name, Layer layer, Reader reader) {
        return new Dimension(name, false, layer, reader);
    }

    static Dimension whole(String name, Layer layer, Reader reader) {
        return new Dimension(name, true, layer, reader);
    }

    /** Sixteen bits without a sign. */
    static Dimension word(String name, Layer layer, int offset) {
        return whole(name, layer, (records, at) -> records.getChar(at + offset));
    }

    static Dimension bits(String name, int offset, int lowest, int count) {
        return whole(name, Layer.CORE, (records, at) -> (records.get(at + offset) >> lowest) & ((1 << count) - 1));
    }

    double read(ByteBuffer records, int at) {
        return reader.read(records, at);
    }
}
