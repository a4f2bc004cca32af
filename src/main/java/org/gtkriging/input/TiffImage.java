package org.gtkriging.input;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.gtkriging.geo.Window;

/**
 * The numbers in the first band of a TIFF's image. GeoTools' reader is not used, because it misreads some predictors
 * without a word and fails on others. Thread-safe.
 */
final class TiffImage {
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    private static final int BITS = 258;
    private static final int COMPRESSION = 259;
    private static final int STRIP_OFFSETS = 273;
    private static final int BAND_COUNT = 277;
    private static final int STRIP_ROWS = 278;
    private static final int STRIP_SIZES = 279;
    private static final int PLANAR = 284;
    private static final int PREDICTOR = 317;
    private static final int TILE_WIDTH = 322;
    private static final int TILE_HEIGHT = 323;
    private static final int TILE_OFFSETS = 324;
    private static final int TILE_SIZES = 325;
    private static final int NUMBER_FORMAT = 339;

    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int WHOLE_DIFFERENCES = 2;
    private static final int BYTE_DIFFERENCES = 3;

    private final int columns;
    private final int blockWidth;
    private final int blockHeight;
    private final int bits;
    /** How many numbers lie from one cell's first band to the next's. */
    private final int stride;

    private final int format;
    private final int predictor;
    private final int rowBytes;
    private final ByteOrder order;
    private final TiffCompression compression;
    private final double[] offsets;
    private final double[] sizes;

    TiffImage(TiffTags tags) throws IOException {
        boolean tiled = tags.integer(TILE_WIDTH, 0) > 0;
        int rows = tags.integer(HEIGHT, 0);
        columns = tags.integer(WIDTH, 0);
        blockWidth = tags.integer(TILE_WIDTH, columns);
        blockHeight = Math.min(rows, tags.integer(tiled ? TILE_HEIGHT : STRIP_ROWS, rows));
        bits = tags.integer(BITS, 1);
        stride = tags.integer(PLANAR, 1) == 1 ? tags.integer(BAND_COUNT, 1) : 1;
        format = tags.integer(NUMBER_FORMAT, 1);
        order = tags.order();
        compression = TiffCompression.of(tags.integer(COMPRESSION, 1));
        boolean predicts = compression != TiffCompression.NONE && compression != TiffCompression.PACKBITS;
        predictor = predicts ? tags.integer(PREDICTOR, 1) : 1;
        offsets = tags.numbers(tiled ? TILE_OFFSETS : STRIP_OFFSETS);
        sizes = tags.numbers(tiled ? TILE_SIZES : STRIP_SIZES);
        if (format > FLOAT || Integer.bitCount(bits) != 1 || bits > 64 || (format == FLOAT && bits < 32)) {
            throw new IOException("its cells are neither whole numbers of 8 to 64 bits nor floats of 32 or 64");
        }
        if (Math.min(Math.min(columns, blockWidth), Math.min(blockHeight, stride)) < 1
                || Math.min(offsets.length, sizes.length)
                        < Math.ceil(columns / (double) blockWidth) * Math.ceil(rows / (double) blockHeight)) {
            throw new IOException("its header is damaged");
        }
        double bytes = Math.ceil((double) blockWidth * stride * bits / 8);
        if ((bytes + 8.0 * blockWidth) * tileHeight()
                > Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 6)) {
            throw new IOException("it is stored in pieces of " + blockWidth + " x " + blockHeight
                    + " cells, too large for the memory");
        }
        rowBytes = (int) bytes;
    }

    int tileWidth() {
        return blockWidth;
    }

    /** Strips that are not compressed are read row by row, so they may be of any size. */
    int tileHeight() {
        return compression == TiffCompression.NONE && blockWidth == columns ? 1 : blockHeight;
    }

    /** Whether tiles of this size can be read: each lies within one strip or tile, and spans its width. */
    boolean canRead(int width, int height) {
        return width == blockWidth && blockHeight % height == 0;
    }

    /** The number as a cell would hold it. */
    double stored(double number) {
        return format == FLOAT && bits == 32
                ? (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, number))
                : number;
    }

    /** The cells of a tile, row after row. GDAL may leave out tiles that hold only {@code blank}. */
    double[] read(FileChannel file, Window tile, double blank) throws IOException {
        int block = tile.row() / blockHeight * ((columns - 1) / blockWidth + 1) + tile.column() / blockWidth;
        double[] values = new double[tile.size()];
        if (sizes[block] == 0) {
            Arrays.fill(values, blank);
            return values;
        }
        int skipped = compression == TiffCompression.NONE ? 0 : tile.row() % blockHeight;
        byte[] plain = compression == TiffCompression.NONE
                ? TiffTags.read(
                                file,
                                (long) offsets[block] + (long) rowBytes * (tile.row() % blockHeight),
                                (long) rowBytes * tile.height())
                        .array()
                : unpack(file, block, rowBytes * (skipped + tile.height()));
        for (int row = 0; row < tile.height(); row++) {
            ByteBuffer bytes = ByteBuffer.wrap(plain, (skipped + row) * rowBytes, rowBytes);
            decodeRow(bytes.slice().order(order), values, row, tile.width());
        }
        return values;
    }

    private byte[] unpack(FileChannel file, int block, int length) throws IOException {
        // No compression makes data twice as large, and none needs more than this to get started.
        long size = Math.min((long) sizes[block], 2L * length + (1 << 20));
        return compression.unpack(
                TiffTags.read(file, (long) offsets[block], size).array(), length);
    }

    private void decodeRow(ByteBuffer bytes, double[] values, int row, int width) {
        for (int i = stride; predictor == BYTE_DIFFERENCES && i < rowBytes; i++) {
            bytes.put(i, (byte) (bytes.get(i) + bytes.get(i - stride)));
        }
        long word = 0;
        for (int column = 0; column < width; column++) {
            word = (predictor == WHOLE_DIFFERENCES ? word : 0) + word(bytes, column * stride);
            values[row * width + column] = number(word);
        }
    }

    private long word(ByteBuffer row, int index) {
        if (bits < 8) {
            return row.get(index / (8 / bits)) >> (8 - bits - index % (8 / bits) * bits);
        }
        if (predictor != BYTE_DIFFERENCES) {
            return TiffTags.unsigned(row, index * (bits / 8), bits / 8);
        }
        // The row holds all its numbers' highest bytes, then all their second bytes, and so on.
        long word = 0;
        for (int at = index; at < rowBytes; at += blockWidth * stride) {
            word = (word << 8) | (row.get(at) & 0xFF);
        }
        return word;
    }

    private double number(long word) {
        if (format == FLOAT) {
            return bits == 32 ? Float.intBitsToFloat((int) word) : Double.longBitsToDouble(word);
        }
        long top = word << (64 - bits);
        long whole = format == SIGNED ? top >> (64 - bits) : top >>> (64 - bits);
        return (double) whole + (format != SIGNED && whole < 0 ? 0x1p64 : 0);
    }
}
