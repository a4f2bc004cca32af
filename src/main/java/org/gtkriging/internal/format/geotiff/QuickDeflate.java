package org.gtkriging.internal.format.geotiff;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Adler32;

/**
 * A fast Deflate encoder for tiles: a zlib stream (RFC 1950 and 1951) of one block, whose only matches are runs of a byte.
 *
 * <p>After TIFF's predictor, the bytes of a smooth surface are runs or noise, so zlib's search for other matches gains
 * little and would take a tenth of a whole kriging run (docs/architecture.md has the figures). Java cannot select
 * zlib's own run-length strategy.
 */
final class QuickDeflate {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int END_OF_BLOCK = 256;
    private static final int SYMBOLS = 286;
    private static final int LONGEST_RUN = 256;
    /** Four codes and the bits of an unfinished byte then fit a long. */
    private static final int LONGEST_CODE = 14;

    private final int[] lengths;
    private final long[] codes = new long[SYMBOLS];
    private final byte[] out;
    private int size;
    private long pending;
    private int pendingBits;

    private QuickDeflate(int[] counts) {
        lengths = codeLengths(counts);
        long bits = 0;
        int code = 0;
        for (int length = 1; length <= LONGEST_CODE; length++, code *= 2) {
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                if (lengths[symbol] == length) {
                    codes[symbol] = reversed(code++, length);
                    bits += (long) counts[symbol] * (symbol > END_OF_BLOCK ? length + 6 : length);
                }
            }
        }
        // With room for the header, the checksum and the overhang of the last word.
        out = new byte[(int) (bits / 8) + 256];
    }

    /** Compresses bytes whose number is a multiple of 8. */
    static ByteBuffer pack(byte[] bytes) {
        QuickDeflate stream = new QuickDeflate(count(bytes));
        stream.putHeader();
        for (int at = 0; at < bytes.length; ) {
            at += stream.putNext(bytes, at);
        }
        stream.put(stream.codes[END_OF_BLOCK], stream.lengths[END_OF_BLOCK]);
        stream.put(0, -stream.pendingBits & 7);
        Adler32 checksum = new Adler32();
        checksum.update(bytes);
        return ByteBuffer.wrap(stream.out)
                .position(stream.size)
                .putInt((int) checksum.getValue())
                .flip();
    }

    private static int[] count(byte[] bytes) {
        int[] counts = new int[SYMBOLS];
        for (int at = 0; at < bytes.length; ) {
            at += countNext(bytes, at, counts);
        }
        return counts;
    }

    /** Counts a run, or else eight single bytes, and returns how many bytes that was. */
    private static int countNext(byte[] bytes, int at, int[] counts) {
        int run = run(bytes, at);
        if (run > 0) {
            counts[runSymbol(run)]++;
            return run;
        }
        for (int i = 0; i < Long.BYTES; i++) {
            counts[bytes[at + i] & 255]++;
        }
        return Long.BYTES;
    }

    /** How many bytes from here repeat the one before, in whole words. */
    private static int run(byte[] bytes, int at) {
        int end = at == 0 ? 0 : Math.min(bytes.length, at + LONGEST_RUN);
        long repeated = (bytes[Math.max(0, at - 1)] & 255) * 0x0101_0101_0101_0101L;
        int next = at;
        while (next < end && (long) WORDS.get(bytes, next) == repeated) {
            next += Long.BYTES;
        }
        return next - at;
    }

    private static int extraBits(int run) {
        return 29 - Integer.numberOfLeadingZeros(run - 3);
    }

    private static int runSymbol(int run) {
        return END_OF_BLOCK + 1 + 4 * extraBits(run) + ((run - 3) >> extraBits(run));
    }

    /** Huffman's code for every symbol. Rare ones count as ever more common until no code is too long. */
    private static int[] codeLengths(int[] counts) {
        for (long least = 1L + (Arrays.stream(counts).sum() >> LONGEST_CODE); ; least *= 2) {
            long[] leaves = new long[SYMBOLS];
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                leaves[symbol] = Math.max(least, counts[symbol]) * SYMBOLS + symbol;
            }
            Arrays.sort(leaves);
            int[] depths =
                    depths(Arrays.stream(leaves).map(leaf -> leaf / SYMBOLS).toArray());
            if (depths[0] <= LONGEST_CODE) {
                int[] lengths = new int[SYMBOLS];
                for (int i = 0; i < SYMBOLS; i++) {
                    lengths[(int) (leaves[i] % SYMBOLS)] = depths[i];
                }
                return lengths;
            }
        }
    }

    /** The depths in Huffman's tree of ascending weights. Inner nodes follow the leaves, and arise in order too. */
    private static int[] depths(long[] ascending) {
        long[] weights = Arrays.copyOf(ascending, 2 * SYMBOLS - 1);
        int[] parents = new int[weights.length];
        int leaf = 0;
        int inner = SYMBOLS;
        for (int node = SYMBOLS; node < weights.length; node++) {
            for (int side = 0; side < 2; side++) {
                int child = leaf < SYMBOLS && (inner == node || weights[leaf] <= weights[inner]) ? leaf++ : inner++;
                weights[node] += weights[child];
                parents[child] = node;
            }
        }
        int[] depths = new int[weights.length];
        for (int node = weights.length - 2; node >= 0; node--) {
            depths[node] = depths[parents[node]] + 1;
        }
        return depths;
    }

    private static int reversed(int code, int length) {
        return Integer.reverse(code) >>> (Integer.SIZE - length);
    }

    private void putHeader() {
        put(0x0178, 16); // zlib, with a window of 32 kB
        put(0b101, 3); // the last block, with codes of its own
        put(SYMBOLS - 257, 5);
        put(1, 5); // two distances
        put(15, 4); // 19 symbols for code lengths: the three that repeat are unused, and the others take 4 bits
        for (int i = 0; i < 19; i++) {
            put(i < 3 ? 0 : 4, 3);
        }
        for (int symbol = 0; symbol < SYMBOLS + 2; symbol++) {
            put(reversed(symbol < SYMBOLS ? lengths[symbol] : 1, 4), 4);
        }
    }

    /** Writes what {@link #countNext} counted. */
    private int putNext(byte[] bytes, int at) {
        int run = run(bytes, at);
        if (run > 0) {
            put(codes[runSymbol(run)], lengths[runSymbol(run)]);
            // One more bit, a 0, is the distance 1.
            put((run - 3) & ((1 << extraBits(run)) - 1), extraBits(run) + 1);
            return run;
        }
        putFour(bytes, at);
        putFour(bytes, at + 4);
        return Long.BYTES;
    }

    private void putFour(byte[] bytes, int at) {
        long bits = 0;
        int count = 0;
        for (int i = 0; i < 4; i++) {
            bits |= codes[bytes[at + i] & 255] << count;
            count += lengths[bytes[at + i] & 255];
        }
        put(bits, count);
    }

    private void put(long bits, int count) {
        pending |= bits << pendingBits;
        pendingBits += count;
        WORDS.set(out, size, pending);
        size += pendingBits >> 3;
        pending >>>= pendingBits & ~7;
        pendingBits &= 7;
    }
}
