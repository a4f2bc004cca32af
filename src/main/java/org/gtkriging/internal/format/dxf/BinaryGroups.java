package org.gtkriging.internal.format.dxf;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadLimits;

/** Binary DXF: a sentinel, and then codes and little-endian values whose sizes follow from the codes. */
final class BinaryGroups implements GroupReader {
    private static final byte[] SENTINEL = "AutoCAD Binary DXF\r\n\u001a\0".getBytes(StandardCharsets.US_ASCII);

    /** In one-byte codes, as up to release 12, this says that a two-byte code follows. */
    private static final int ESCAPE = 255;

    private final ByteSource source;
    private final Charset charset;
    private final boolean wideCodes;
    private final InputStream in;
    private long position;

    BinaryGroups(ByteSource source, Charset charset) throws IOException {
        this.source = source;
        this.charset = charset;
        // The first code is 0, so a second zero byte is a part of it.
        byte[] head = source.head(SENTINEL.length + 2);
        wideCodes = head[head.length - 1] == 0;
        in = new BufferedInputStream(source.open());
        position = in.readNBytes(SENTINEL.length).length;
    }

    static boolean fits(ByteSource source) {
        return Arrays.equals(source.head(SENTINEL.length), SENTINEL);
    }

    @Override
    public Group next() throws IOException {
        int code = wideCodes ? (int) whole(Short.BYTES) : nextByte();
        code = !wideCodes && code == ESCAPE ? (int) whole(Short.BYTES) : code;
        if (within(code, 10, 59, 110, 149, 210, 239, 460, 469, 1010, 1059)) {
            return new Group(code, "", Double.longBitsToDouble(whole(Long.BYTES)));
        }
        if (within(code, 60, 79, 170, 179, 270, 289, 370, 389, 400, 409, 1060, 1070)) {
            return new Group(code, "", (short) whole(Short.BYTES));
        }
        if (within(code, 90, 99, 420, 429, 440, 459, 1071, 1071)) {
            return new Group(code, "", (int) whole(Integer.BYTES));
        }
        if (within(code, 160, 169, 290, 299, 310, 319, 1004, 1004)) {
            // A 64-bit number, a flag, or bytes after their count: none is of use here.
            for (int left = code < 290 ? Long.BYTES : code < 310 ? 1 : nextByte(); left > 0; left--) {
                nextByte();
            }
            return new Group(code, "", Double.NaN);
        }
        return new Group(code, text(), Double.NaN);
    }

    /** Whether a code lies in any of the ranges, each given by its first and its last code. */
    private static boolean within(int code, int... ranges) {
        for (int i = 0; i < ranges.length; i += 2) {
            if (code >= ranges[i] && code <= ranges[i + 1]) {
                return true;
            }
        }
        return false;
    }

    private long whole(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (long) nextByte() << (Byte.SIZE * i);
        }
        return value;
    }

    private String text() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int next = nextByte(); next != 0; next = nextByte()) {
            if (bytes.size() == ReadLimits.SHORT_LINE) {
                throw source.damaged(Message.of("phrase.line-too-long", position(), ReadLimits.SHORT_LINE));
            }
            bytes.write(next);
        }
        return bytes.toString(charset).trim();
    }

    private int nextByte() throws IOException {
        int next = in.read();
        if (next < 0) {
            throw new EOFException();
        }
        position++;
        return next;
    }

    @Override
    public Object position() {
        return Message.of("phrase.dxf-byte", position);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
