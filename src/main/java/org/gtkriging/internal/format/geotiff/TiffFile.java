package org.gtkriging.internal.format.geotiff;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.FormatException;
import org.gtkriging.internal.format.file.ReadLimits;
import org.jspecify.annotations.Nullable;

/** The bytes of a TIFF, to be read at any position: from the disk, or from memory if it lies in an archive. */
final class TiffFile {
    private final @Nullable Path path;
    private final byte[] unpacked;
    private final long size;

    TiffFile(ByteSource source) throws IOException {
        Path file = source.file();
        path = file;
        unpacked = file == null ? unpack(source) : new byte[0];
        size = file == null ? unpacked.length : Files.size(file);
    }

    private static byte[] unpack(ByteSource source) throws IOException {
        try (InputStream in = source.open()) {
            byte[] bytes = in.readNBytes((int) ReadLimits.pieceBytes());
            if (in.read() >= 0) {
                throw new FormatException(Message.of("phrase.tiff-packed"));
            }
            return bytes;
        }
    }

    long size() {
        return size;
    }

    ByteBuffer read(long position, long length) throws IOException {
        if (position < 0 || length < 0 || length > Math.min(Integer.MAX_VALUE - 8, size - position)) {
            throw new FormatException(Message.of("phrase.tiff-cut"));
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) length);
        if (path == null) {
            return bytes.put(unpacked, (int) position, (int) length).flip();
        }
        try (FileChannel file = FileChannel.open(path)) {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, position + bytes.position()) < 0) {
                    throw new FormatException(Message.of("phrase.tiff-cut"));
                }
            }
        }
        return bytes.flip();
    }
}
