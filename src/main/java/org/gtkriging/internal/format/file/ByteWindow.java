package org.gtkriging.internal.format.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.gtkriging.internal.diagnostic.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A buffer that slides over a binary file, to read records at any offset; fastest in file order. It grows only as
 * bytes arrive, so a false length in a damaged file cannot exhaust the memory.
 */
public final class ByteWindow implements AutoCloseable {
    /** Not critical: it holds a thousand point records, and grows for a larger one. */
    private static final int SIZE = 1 << 15;
    /** Going back in a packed file means unpacking it again. A round bound on that work, not measured. */
    private static final int MOST_REWINDS = 200;

    private final ByteSource source;
    private ByteBuffer bytes =
            ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private @Nullable InputStream in;
    private long start;
    private int rewinds;

    public ByteWindow(ByteSource source) {
        this.source = source;
    }

    /** The little-endian buffer that {@link #load} fills, good until the next load. */
    public ByteBuffer bytes() {
        return bytes;
    }

    /** Loads a range of bytes, and returns where it starts in {@link #bytes}; or -1 if the file ends before it does. */
    public int load(long offset, int length) {
        try {
            if (offset < start || offset + length > start + bytes.limit()) {
                fill(offset, length);
            }
            return offset + length <= start + bytes.limit() ? (int) (offset - start) : -1;
        } catch (EOFException beyond) {
            close();
            return -1;
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private void fill(long offset, int length) throws IOException {
        InputStream stream = in;
        if (stream == null || offset < start) {
            if (source.file() == null && rewinds++ > MOST_REWINDS) {
                throw new Refusal("unreadable-file.records-out-of-order", source.name());
            }
            close();
            stream = source.open();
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
            throw source.unreadable(e);
        } finally {
            in = null;
            start = 0;
            bytes.limit(0);
        }
    }
}
