package org.gtkriging.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The tags of one image in a TIFF (revision 6.0) or BigTIFF. */
final class TiffTags {
    /** A value's bytes, by its type's number; 0 for the types that no tag of use here has. */
    private static final int[] SIZES = {0, 1, 1, 2, 4, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 8};

    private static final int DOUBLE = 12;
    private static final int MOST_IMAGES = 4;
    private static final int MOST_TAG_BYTES = 64 << 20;

    private record Field(int type, ByteBuffer bytes) {}

    private final Map<Integer, Field> fields = new HashMap<>();
    private final ByteOrder order;
    private long next;

    private TiffTags(ByteOrder order) {
        this.order = order;
    }

    /** The first few images of a file: the raster, and its mask if it has one. */
    static List<TiffTags> read(FileChannel file) throws IOException {
        ByteBuffer header = read(file, 0, Math.min(16, file.size()));
        int mark = header.limit() < 16 ? 0 : header.getShort();
        header.order(mark == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int version = mark == 0x4949 || mark == 0x4D4D ? header.getShort() : 0;
        if (version != 42 && version != 43) {
            throw new IOException("it is not a GeoTIFF");
        }
        int word = version == 43 ? 8 : 4;
        List<TiffTags> images = new ArrayList<>();
        long position = unsigned(header, word, word);
        do {
            TiffTags image = new TiffTags(header.order());
            image.readDirectory(file, position, word);
            images.add(image);
            position = image.next;
        } while (position != 0 && images.size() < MOST_IMAGES);
        return images;
    }

    static ByteBuffer read(FileChannel file, long position, long length) throws IOException {
        if (position < 0 || length < 0 || length > Math.min(Integer.MAX_VALUE - 8, file.size() - position)) {
            throw new EOFException("it is cut short or damaged");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) length);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, position + bytes.position()) < 0) {
                throw new EOFException("it is cut short");
            }
        }
        return bytes.flip();
    }

    /** The whole number of so many bytes at a position. */
    static long unsigned(ByteBuffer bytes, int position, int size) {
        return switch (size) {
            case 1 -> bytes.get(position) & 0xFF;
            case 2 -> bytes.getChar(position);
            case 4 -> bytes.getInt(position) & 0xFFFF_FFFFL;
            default -> bytes.getLong(position);
        };
    }

    ByteOrder order() {
        return order;
    }

    /** None if the tag is missing. */
    double[] numbers(int tag) {
        Field field = fields.get(tag);
        if (field == null) {
            return new double[0];
        }
        int size = SIZES[field.type];
        double[] numbers = new double[field.bytes.limit() / size];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = field.type == DOUBLE
                    ? field.bytes.getDouble(8 * i)
                    : (double) unsigned(field.bytes, size * i, size);
        }
        return numbers;
    }

    int integer(int tag, int otherwise) {
        double[] numbers = numbers(tag);
        return numbers.length == 0 ? otherwise : (int) numbers[0];
    }

    /** Empty if the tag is missing. */
    String text(int tag) {
        Field field = fields.get(tag);
        return field == null
                ? ""
                : StandardCharsets.UTF_8
                        .decode(field.bytes.duplicate())
                        .toString()
                        .replace("\0", "");
    }

    private void readDirectory(FileChannel file, long position, int word) throws IOException {
        int countSize = word == 8 ? 8 : 2;
        int entrySize = 4 + 2 * word;
        int count = (int) unsigned(read(file, position, countSize).order(order), 0, countSize) & 0xFFFF;
        ByteBuffer table = read(file, position + countSize, (long) count * entrySize + word)
                .order(order);
        long budget = Math.min(MOST_TAG_BYTES, file.size());
        for (int at = 0; at < count * entrySize; at += entrySize) {
            int type = table.getChar(at + 2);
            long length = type < SIZES.length ? SIZES[type] * unsigned(table, at + 4, word) : 0;
            if (length < 0 || length > budget) {
                throw new IOException("it is cut short or damaged");
            }
            budget -= length;
            long start = length > word ? unsigned(table, at + 4 + word, word) : position + countSize + at + 4 + word;
            if (length > 0) {
                fields.put(
                        (int) table.getChar(at),
                        new Field(type, read(file, start, length).order(order)));
            }
        }
        next = unsigned(table, count * entrySize, word);
    }
}
