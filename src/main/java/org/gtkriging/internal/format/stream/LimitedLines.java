package org.gtkriging.internal.format.stream;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.Encodings;
import org.gtkriging.internal.format.file.ReadLimits;
import org.jspecify.annotations.Nullable;

/** The lines of a text file whose format has only short ones, so that a long one is refused before it fills memory. */
public final class LimitedLines implements Closeable {
    private final ByteSource source;
    private final Reader reader;
    private final char[] buffer = new char[ReadLimits.SHORT_LINE];
    private int start;
    private int end;
    private boolean afterReturn;
    private long number;

    public LimitedLines(ByteSource source, Charset charset) throws IOException {
        this.source = source;
        reader = Encodings.reader(source, charset);
    }

    /** Without its CR, LF or both; null at the end. */
    public @Nullable String next() throws IOException {
        if (afterReturn && (start < end || fill()) && buffer[start] == '\n') {
            start++;
        }
        number++;
        int length = 0;
        for (; start + length < end || fill(); length++) {
            char character = buffer[start + length];
            if (character == '\n' || character == '\r') {
                afterReturn = character == '\r';
                start += length + 1;
                return new String(buffer, start - length - 1, length);
            }
        }
        start = end;
        return length == 0 ? null : new String(buffer, end - length, length);
    }

    /** The line that was read last. */
    public Rows position() {
        return Rows.line(number).in(source.name());
    }

    /** Moves what is unread to the front, and reads more behind it. */
    private boolean fill() throws IOException {
        if (end - start == buffer.length) {
            throw source.damaged(Message.of("phrase.line-too-long", position(), ReadLimits.SHORT_LINE));
        }
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        int count = reader.read(buffer, end, buffer.length - end);
        end += Math.max(0, count);
        return count > 0;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
