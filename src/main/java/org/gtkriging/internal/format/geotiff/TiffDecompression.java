package org.gtkriging.internal.format.geotiff;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.format.file.FormatException;

/**
 * Decompresses a strip or tile of a TIFF, by any of the common lossless methods.
 */
enum TiffDecompression {
    NONE,
    LZW,
    DEFLATE,
    PACKBITS,
    ZSTD;

    private static final int LZW_CLEAR = 256;
    private static final int LZW_END = 257;
    private static final byte ZSTD_8_MB = 13 << 3;

    static TiffDecompression of(int code) throws IOException {
        return switch (code) {
            case 1 -> NONE;
            case 5 -> LZW;
            case 8, 32946 -> DEFLATE;
            case 32773 -> PACKBITS;
            case 50000 -> ZSTD;
            default -> throw new FormatException(Message.of("phrase.tiff-compression"));
        };
    }

    /** At least the first {@code length} bytes of a block that has at most {@code whole}. */
    byte[] unpack(byte[] packed, int length, int whole) throws IOException {
        byte[] unpacked = new byte[this == ZSTD ? whole : length];
        int found;
        try {
            found = switch (this) {
                case NONE -> fill(new ByteArrayInputStream(packed), unpacked);
                case LZW -> lzw(packed, unpacked);
                case DEFLATE -> fill(new InflaterInputStream(new ByteArrayInputStream(packed)), unpacked);
                case PACKBITS -> packBits(packed, unpacked);
                case ZSTD -> zstd(packed, unpacked);
            };
        } catch (IOException
                | IndexOutOfBoundsException
                | IllegalStateException
                | IllegalArgumentException
                | MalformedInputException e) {
            throw (IOException) new FormatException(Message.of("phrase.tiff-cells")).initCause(e);
        }
        if (found < length) {
            throw new FormatException(Message.of("phrase.tiff-cells"));
        }
        return unpacked;
    }

    private static int fill(InputStream source, byte[] unpacked) throws IOException {
        try (source) {
            return source.readNBytes(unpacked, 0, unpacked.length);
        }
    }

    /**
     * The library refuses a frame that asks for a window above 8 MB, as levels 20 to 22 do. With all of the output in
     * one array no window is needed, so the request (RFC 8878, 3.1.1.1.2) is lowered.
     */
    private static int zstd(byte[] packed, byte[] unpacked) {
        boolean asksForWindow = (packed[4] & 0x20) == 0;
        if (asksForWindow) {
            packed[5] = ZSTD_8_MB;
        }
        return new ZstdDecompressor().decompress(packed, 0, packed.length, unpacked, 0, unpacked.length);
    }

    private static int packBits(byte[] packed, byte[] unpacked) {
        int size = 0;
        for (int at = 0; at < packed.length && size < unpacked.length; ) {
            int header = packed[at++];
            if (header >= 0) {
                System.arraycopy(packed, at, unpacked, size, header + 1);
                at += header + 1;
                size += header + 1;
            } else if (header != Byte.MIN_VALUE) {
                Arrays.fill(unpacked, size, size + 1 - header, packed[at++]);
                size += 1 - header;
            }
        }
        return size;
    }

    /** A code's string is what an earlier code gave and the byte after it, so the output serves as the table. */
    private static int lzw(byte[] packed, byte[] unpacked) {
        int[] starts = new int[4096];
        int[] lengths = new int[4096];
        int next = LZW_END + 1;
        int size = 0;
        int bits = 0;
        int held = 0;
        for (int at = 0; at < packed.length && size < unpacked.length; at++) {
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
            int length = code < LZW_CLEAR ? 1 : Math.min(lengths[code], unpacked.length - size);
            for (int i = 0; i < length; i++) {
                unpacked[size + i] = code < LZW_CLEAR ? (byte) code : unpacked[starts[code] + i];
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
