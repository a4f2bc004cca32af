package org.gtkriging.internal.format.las;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ByteWindow;

/** Ranges of a point cloud's bytes. A range that the file does not have means that it was cut off. */
final class LasFile implements AutoCloseable {
    private final ByteSource source;
    private final ByteWindow window;
    private final long length;

    LasFile(ByteSource source, long length) {
        this.source = source;
        this.length = length;
        window = new ByteWindow(source);
    }

    /** In bytes. A file in an archive has to be unpacked for this. */
    static long lengthOf(ByteSource source) {
        Path file = source.file();
        return source.read(() -> {
            if (file != null) {
                return Files.size(file);
            }
            try (InputStream in = source.open()) {
                return in.transferTo(OutputStream.nullOutputStream());
            }
        });
    }

    /** Text that is padded with zeros. */
    static String text(ByteBuffer bytes, int offset, int length) {
        String padded =
                StandardCharsets.UTF_8.decode(bytes.slice(offset, length)).toString();
        return padded.substring(0, (padded + '\0').indexOf('\0')).strip();
    }

    ByteSource source() {
        return source;
    }

    long length() {
        return length;
    }

    void require(long offset, long count) {
        if (offset < 0 || count < 0 || count > length - offset) {
            throw source.damaged(Message.of("phrase.file-ends-early"));
        }
    }

    /** A little-endian copy. */
    ByteBuffer read(long offset, int count) {
        require(offset, count);
        int at = window.load(offset, count);
        if (at < 0) {
            throw source.damaged(Message.of("phrase.file-ends-early"));
        }
        return ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN).put(0, window.bytes(), at, count);
    }

    @Override
    public void close() {
        window.close();
    }
}
