package org.gtkriging.internal.format.las;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The dimensions that a writer added behind the standard record. Arrays and bytes without a type are passed over. */
final class ExtraBytes {
    private static final int DESCRIPTOR = 192;
    /** Types 1 to 8 are integers, in turn without and with a sign; 9 and 10 are floats. */
    private static final int[] SIZES = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8};

    private static final int FLOAT = 9;
    private static final int HAS_NO_DATA = 1;
    private static final int HAS_SCALE = 8;
    private static final int HAS_OFFSET = 16;

    private ExtraBytes() {}

    static List<Dimension> of(LasHeader header) {
        ByteBuffer descriptors = header.record(LasHeader.Vlr.EXTRA_BYTES);
        List<Dimension> dimensions = new ArrayList<>();
        int position = header.format().standardLength();
        for (int at = 0; descriptors != null && at + DESCRIPTOR <= descriptors.limit(); at += DESCRIPTOR) {
            int type = Byte.toUnsignedInt(descriptors.get(at + 2));
            // Types 11 to 30 are pairs and triples of the first ten.
            int size = type == 0
                    ? Byte.toUnsignedInt(descriptors.get(at + 3))
                    : SIZES[(type - 1) % 10] * ((type - 1) / 10 + 1);
            if (type > 30 || position + size > header.format().length()) {
                break;
            }
            if (type >= 1 && type <= 10) {
                dimensions.add(dimension(descriptors, at, type, position));
            }
            position += size;
        }
        return dimensions;
    }

    private static Dimension dimension(ByteBuffer descriptors, int descriptor, int type, int position) {
        int options = descriptors.get(descriptor + 3);
        // The marker is stored in 64 bits, whatever the size of the type.
        int widest = type >= FLOAT ? 10 : 8 - type % 2;
        double marker = (options & HAS_NO_DATA) == 0 ? Double.NaN : stored(descriptors, descriptor + 40, widest);
        double noData = type == FLOAT ? (float) marker : marker;
        double scale = (options & HAS_SCALE) == 0 ? 1 : descriptors.getDouble(descriptor + 112);
        double offset = (options & HAS_OFFSET) == 0 ? 0 : descriptors.getDouble(descriptor + 136);
        return Dimension.real(
                LasFile.text(descriptors, descriptor + 4, 32), Dimension.Layer.EXTRA_BYTES, (records, at) -> {
                    double stored = stored(records, at + position, type);
                    return stored == noData ? Double.NaN : stored * scale + offset;
                });
    }

    private static double stored(ByteBuffer bytes, int at, int type) {
        return switch (type) {
            case 1 -> Byte.toUnsignedInt(bytes.get(at));
            case 2 -> bytes.get(at);
            case 3 -> bytes.getChar(at);
            case 4 -> bytes.getShort(at);
            case 5 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
            case 6 -> bytes.getInt(at);
            case 7 -> (double) bytes.getLong(at) + (bytes.getLong(at) < 0 ? 0x1p64 : 0);
            case 8 -> (double) bytes.getLong(at);
            case FLOAT -> bytes.getFloat(at);
            default -> bytes.getDouble(at);
        };
    }
}
