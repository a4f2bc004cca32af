package org.gtkriging.input;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;

/** The lossless ways in which a TIFF packs a strip or tile. */
enum TiffCompression {
    NONE,
    LZW,
    DEFLATE,
    PACKBITS,
    ZSTD;

    private static final int LZW_CLEAR = 256;
    private static final int LZW_END = 257;

    static TiffCompression of(int code) throws IOException {
        return switch (code) {
            case 1 -> NONE;
            case 5 -> LZW;
            case 8, 32946 -> DEFLATE;
            case 32773 -> PACKBITS;
            case 50000 -> ZSTD;
            default -> throw new IOException("its compression is none of Deflate, LZW, ZSTD and PackBits");
        };
    }

    /** The first {@code length} bytes. */
    byte[] unpack(byte[] packed, int length) throws IOException {
        byte[] plain = new byte[length];
        int found;
        try {
            found = switch (this) {
                case NONE -> fill(new ByteArrayInputStream(packed), plain);
                case LZW -> lzw(packed, plain);
                case DEFLATE -> fill(new InflaterInputStream(new ByteArrayInputStream(packed)), plain);
                case PACKBITS -> packBits(packed, plain);
                case ZSTD -> fill(new ZstdInputStream(new ByteArrayInputStream(packed)), plain);
            };
        } catch (IOException | IndexOutOfBoundsException | IllegalStateException | MalformedInputException e) {
            throw new IOException("its cells are damaged", e);
        }
        if (found < length) {
            throw new IOException("its cells are damaged");
        }
        return plain;
    }

    private static int fill(InputStream source, byte[] plain) throws IOException {
        try (source) {
            return source.readNBytes(plain, 0, plain.length);
        }
    }

    private static int packBits(byte[] packed, byte[] plain) {
        int size = 0;
        for (int at = 0; at < packed.length && size < plain.length; ) {
            int header = packed[at++];
            if (header >= 0) {
                System.arraycopy(packed, at, plain, size, header + 1);
                at += header + 1;
                size += header + 1;
            } else if (header != Byte.MIN_VALUE) {
                Arrays.fill(plain, size, size + 1 - header, packed[at++]);
                size += 1 - header;
            }
        }
        return size;
    }

    /** A code's string is what an earlier code gave and the byte after it, so the output serves as the table. */
    private static int lzw(byte[] packed, byte[] plain) {
        int[] starts = new int[4096];
        int[] lengths = new int[4096];
        int next = LZW_END + 1;
        int size = 0;
        int bits = 0;
        int held = 0;
        for (int at = 0; at < packed.length && size < plain.length; at++) {
            bits = (bits << 8) | (packed[at] & 0xFF);
            held += 8;
            int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(next));
            if (held < width) {
                continue;
            }
            held -= width;
            int code = (bits >>> held) & ((1 << width) - 1);
            if (code == LZW_END || code >= next) {
                break;
            }
            if (code == LZW_CLEAR) {
                next = LZW_END + 1;
                continue;
            }
            int length = code < LZW_CLEAR ? 1 : Math.min(lengths[code], plain.length - size);
            for (int i = 0; i < length; i++) {
                plain[size + i] = code < LZW_CLEAR ? (byte) code : plain[starts[code] + i];
            }
            if (next < starts.length) {
                starts[next] = size;
                lengths[next++] = length + 1;
            }
            size += length;
        }
        return size;
    }
}
