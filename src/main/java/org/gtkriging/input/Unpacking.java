package org.gtkriging.input;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gtkriging.data.Refusal;

/** Unpacked bytes, up to the limit on expansion. It counts them, since the size that an archive claims may be false. */
final class Unpacking extends FilterInputStream {
    private final Closeable owner;
    private final Path archive;
    private long allowance;

    Unpacking(InputStream unpacked, Closeable owner, Path archive) throws IOException {
        super(unpacked);
        this.owner = owner;
        this.archive = archive;
        allowance = Math.max(Limits.ALWAYS_UNPACKED, Limits.EXPANSION * Files.size(archive));
    }

    @Override
    public int read() throws IOException {
        spend(1);
        return in.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return (int) spend(in.read(bytes, offset, length));
    }

    @Override
    public long skip(long count) throws IOException {
        return spend(in.skip(Math.min(count, 1 << 20)));
    }

    private long spend(long count) {
        allowance -= count;
        if (allowance < 0) {
            throw new Refusal(archive.getFileName() + " unpacks to more than " + Limits.EXPANSION + " times its size."
                    + " If you trust it, unpack it yourself and name the unpacked file.");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        try (owner) {
            in.close();
        }
    }
}
