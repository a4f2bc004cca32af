package org.gtkriging.internal.format.geotiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** The tags of one image in a little-endian TIFF or BigTIFF, followed by the values that do not fit in them. */
final class TiffTagWriter {
    private static final int ASCII = 2;
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int DOUBLE = 12;
    private static final int LONG8 = 16;

    private record Field(int type, int count, byte[] bytes) {}

    private final Map<Integer, Field> fields = new TreeMap<>();
    /** The bytes of an offset. */
    private final int word;

    TiffTagWriter(boolean big) {
        word = big ? 8 : 4;
    }

    /** The start of a file whose first directory follows at once. */
    static ByteBuffer header(boolean big) {
        ByteBuffer header = buffer(big ? 16 : 8).put((byte) 'I').put((byte) 'I');
        return (big
                        ? header.putShort((short) 43).putInt(8).putLong(16)
                        : header.putShort((short) 42).putInt(8))
                .flip();
    }

    void shorts(int tag, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length);
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        for (int value : values) {
            bytes.putShort((short) value);
        }
        fields.put(tag, new Field(SHORT, values.length, bytes.array()));
    }

    void integers(int tag, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        fields.put(tag, new Field(LONG, values.length, bytes.array()));
    }

    void offsets(int tag, long[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(word * values.length);
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        for (long value : values) {
            putWord(bytes, value);
        }
        fields.put(tag, new Field(word == 8 ? LONG8 : LONG, values.length, bytes.array()));
    }

    void doubles(int tag, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length);
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        fields.put(tag, new Field(DOUBLE, values.length, bytes.array()));
    }

    void text(int tag, String value) {
        byte[] bytes = (value + '\0').getBytes(StandardCharsets.UTF_8);
        fields.put(tag, new Field(ASCII, bytes.length, bytes));
    }

    int size() {
        int size = tableSize();
        for (Field field : fields.values()) {
            size += field.bytes.length > word ? even(field.bytes.length) : 0;
        }
        return size;
    }

    /** The bytes for this position in the file. Unless it is the last, the next directory follows at once. */
    ByteBuffer bytes(long position, boolean last) {
        ByteBuffer out = buffer(size());
        if (word == 8) {
            out.putLong(fields.size());
        } else {
            out.putShort((short) fields.size());
        }
        int overflow = tableSize();
        for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
            Field field = entry.getValue();
            out.putShort(entry.getKey().shortValue()).putShort((short) field.type);
            putWord(out, field.count);
            if (field.bytes.length > word) {
                putWord(out, position + overflow);
                out.put(overflow, field.bytes);
                overflow += even(field.bytes.length);
            } else {
                out.put(field.bytes).put(new byte[word - field.bytes.length]);
            }
        }
        putWord(out, last ? 0 : position + overflow);
        return out.rewind();
    }

    private int tableSize() {
        return (word == 8 ? 8 : 2) + fields.size() * (4 + 2 * word) + word;
    }

    private void putWord(ByteBuffer out, long value) {
        if (word == 8) {
            out.putLong(value);
        } else {
            out.putInt((int) value);
        }
    }

    private static int even(int length) {
        return length + length % 2;
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }
}
