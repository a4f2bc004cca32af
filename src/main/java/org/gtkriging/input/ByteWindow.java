package org.gtkriging.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.gtkriging.data.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads stretches of a file at any offset, fastest in order. Memory grows with the bytes found, not those claimed. */
final class ByteWindow implements AutoCloseable {
    private static final int SIZE = 1 << 15;
    /** Going back in a packed file means unpacking it again. */
    private static final int MOST_REWINDS = 200;

    private final Content content;
    private ByteBuffer bytes =
            ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private @Nullable InputStream in;
    private long start;
    private int rewinds;

    ByteWindow(Content content) {
        this.content = content;
    }

    /** The little-endian buffer that {@link #load} fills, good until the next load. */
    ByteBuffer bytes() {
        return bytes;
    }

    /** Loads a stretch, and returns where it starts in {@link #bytes}; or -1 if the file ends before it does. */
    int load(long offset, int length) {
        try {
            if (offset < start || offset + length > start + bytes.limit()) {
                fill(offset, length);
            }
            return offset + length <= start + bytes.limit() ? (int) (offset - start) : -1;
        } catch (EOFException beyond) {
            close();
            return -1;
        } catch (IOException e) {
            throw content.unreadable(e);
        }
    }

    private void fill(long offset, int length) throws IOException {
        InputStream stream = in;
        if (stream == null || offset < start) {
            if (content.file() == null && rewinds++ > MOST_REWINDS) {
                throw new Refusal("The records of " + content.name() + " are out of order. Unpack the archive first.");
            }
            close();
            stream = content.open();
            in = stream;
        }
        long end = start + bytes.limit();
        int filled = (int) Math.max(0, end - offset);
        byte[] array = bytes.array();
        System.arraycopy(array, bytes.limit() - filled, array, 0, filled);
        stream.skipNBytes(Math.max(0, offset - end));
        filled += stream.readNBytes(array, filled, array.length - filled);
        while (filled == array.length && filled < length) {
            array = Arrays.copyOf(array, (int) Math.min(length, 2L * filled));
            filled += stream.readNBytes(array, filled, array.length - filled);
        }
        bytes = ByteBuffer.wrap(array, 0, filled).order(ByteOrder.LITTLE_ENDIAN);
        start = offset;
    }

    @Override
    public void close() {
        try {
            if (in != null) {
                in.close();
            }
        } catch (IOException e) {
            throw content.unreadable(e);
        } finally {
            in = null;
            start = 0;
            bytes.limit(0);
        }
    }
}
