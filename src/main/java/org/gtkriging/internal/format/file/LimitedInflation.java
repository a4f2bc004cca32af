package org.gtkriging.internal.format.file;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gtkriging.internal.diagnostic.Refusal;

/**
 * Guards against zip bombs by counting the unpacked bytes, since the size that an archive claims may be false.
 */
final class LimitedInflation extends FilterInputStream {
    private final Closeable owner;
    private final Path archive;
    private long allowance;

    LimitedInflation(InputStream unpacked, Closeable owner, Path archive) throws IOException {
        super(unpacked);
        this.owner = owner;
        this.archive = archive;
        allowance = Math.max(ReadLimits.ALWAYS_UNPACKED, ReadLimits.EXPANSION * Files.size(archive));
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
            throw new Refusal("too-large.archive", archive.getFileName(), ReadLimits.EXPANSION);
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
