package org.gtkriging.internal.format.geotiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.format.file.FormatException;

/** The tags of one image in a TIFF (revision 6.0) or BigTIFF. */
final class TiffTagReader {
    /** A value's bytes, by its type's number; 0 for the types that no tag of use here has. */
    private static final int[] SIZES = {0, 1, 1, 2, 4, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 8};

    private static final int DOUBLE = 12;
    private static final int MASK = 4;
    // Round bounds against damaged files. 64 MB holds the offsets and sizes of four million tiles.
    private static final int MOST_IMAGES = 40;
    private static final int MOST_TAG_BYTES = 64 << 20;

    private record Field(int type, ByteBuffer bytes) {}

    private final Map<Integer, Field> fields = new HashMap<>();
    private final ByteOrder order;
    private long next;

    private TiffTagReader(ByteOrder order) {
        this.order = order;
    }

    /** The first image of a file, and then its mask if it has one. Overviews may lie between them. */
    static List<TiffTagReader> read(TiffFile file) throws IOException {
        ByteBuffer header = file.read(0, Math.min(16, file.size()));
        int mark = header.limit() < 16 ? 0 : header.getShort();
        header.order(mark == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int version = mark == 0x4949 || mark == 0x4D4D ? header.getShort() : 0;
        if (version != 42 && version != 43) {
            throw new FormatException(Message.of("phrase.not-tiff"));
        }
        int word = version == 43 ? 8 : 4;
        List<TiffTagReader> images = new ArrayList<>();
        long position = unsigned(header, word, word);
        int passed = 0;
        do {
            TiffTagReader image = new TiffTagReader(header.order());
            image.readDirectory(file, position, word);
            if (images.isEmpty() || image.integer(TiffTag.SUBFILE_TYPE, 0) == MASK) {
                images.add(image);
            }
            position = image.next;
        } while (position != 0 && images.size() < 2 && ++passed < MOST_IMAGES);
        return images;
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
        ByteBuffer bytes = field == null ? ByteBuffer.allocate(0) : field.bytes.duplicate();
        return StandardCharsets.UTF_8.decode(bytes).toString().replace("\0", "");
    }

    private void readDirectory(TiffFile file, long position, int word) throws IOException {
        int countSize = word == 8 ? 8 : 2;
        int entrySize = 4 + 2 * word;
        int count = (int) unsigned(file.read(position, countSize).order(order), 0, countSize) & 0xFFFF;
        ByteBuffer table =
                file.read(position + countSize, (long) count * entrySize + word).order(order);
        long budget = Math.min(MOST_TAG_BYTES, file.size());
        for (int at = 0; at < count * entrySize; at += entrySize) {
            int type = table.getChar(at + 2);
            long length = type < SIZES.length ? SIZES[type] * unsigned(table, at + 4, word) : 0;
            if (length < 0 || length > budget) {
                throw new FormatException(Message.of("phrase.tiff-cut"));
            }
            budget -= length;
            long start = length > word ? unsigned(table, at + 4 + word, word) : position + countSize + at + 4 + word;
            if (length > 0) {
                fields.put(
                        (int) table.getChar(at),
                        new Field(type, file.read(start, length).order(order)));
            }
        }
        next = unsigned(table, count * entrySize, word);
    }
}
