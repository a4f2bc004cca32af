package org.gtkriging.internal.format.geotiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.format.file.FormatException;
import org.gtkriging.internal.format.file.Raster;
import org.gtkriging.internal.grid.Window;

/**
 * Decodes one band of a TIFF's image. GeoTools' reader is not used, because it misreads some predictors
 * without a word and fails on others. Thread-safe.
 */
final class TiffImage {

    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int WHOLE_DIFFERENCES = 2;
    private static final int BYTE_DIFFERENCES = 3;

    private final TiffFile file;
    private final int columns;
    private final int rows;
    private final int blockWidth;
    private final int blockHeight;
    /** The rows that a block holds, even where the image has fewer. */
    private final int storedRows;

    private final int bits;
    /** How many numbers lie from one cell's first band to the next's. */
    private final int stride;

    /** Where the band starts: among a cell's numbers, and among the blocks. */
    private final int firstNumber;

    private final int firstBlock;
    private final int format;
    private final int predictor;
    private final int rowBytes;
    private final ByteOrder order;
    private final TiffDecompression compression;
    private final double[] offsets;
    private final double[] sizes;

    /** Bands count from 0. */
    TiffImage(TiffFile file, TiffTagReader tags, int band) throws IOException {
        this.file = file;
        boolean tiled = tags.integer(TiffTag.TILE_WIDTH, 0) > 0;
        rows = tags.integer(TiffTag.HEIGHT, 0);
        columns = tags.integer(TiffTag.WIDTH, 0);
        blockWidth = tags.integer(TiffTag.TILE_WIDTH, columns);
        blockHeight = Math.min(rows, tags.integer(tiled ? TiffTag.TILE_HEIGHT : TiffTag.STRIP_ROWS, rows));
        storedRows = tiled ? tags.integer(TiffTag.TILE_HEIGHT, rows) : blockHeight;
        bits = tags.integer(TiffTag.BITS, 1);
        stride = tags.integer(TiffTag.PLANAR, 1) == 1 ? tags.integer(TiffTag.BAND_COUNT, 1) : 1;
        format = tags.integer(TiffTag.NUMBER_FORMAT, 1);
        order = tags.order();
        compression = TiffDecompression.of(tags.integer(TiffTag.COMPRESSION, 1));
        boolean predicts = compression != TiffDecompression.NONE && compression != TiffDecompression.PACKBITS;
        predictor = predicts ? tags.integer(TiffTag.PREDICTOR, 1) : 1;
        offsets = tags.numbers(tiled ? TiffTag.TILE_OFFSETS : TiffTag.STRIP_OFFSETS);
        sizes = tags.numbers(tiled ? TiffTag.TILE_SIZES : TiffTag.STRIP_SIZES);
        if (format > FLOAT || Integer.bitCount(bits) != 1 || bits > 64 || (format == FLOAT && bits < 32)) {
            throw new FormatException(Message.of("phrase.tiff-number-type"));
        }
        double blocks = Math.ceil(columns / (double) blockWidth) * Math.ceil(rows / (double) blockHeight);
        firstNumber = stride > 1 ? band : 0;
        firstBlock = stride > 1 ? 0 : (int) (band * blocks);
        if (Math.min(Math.min(columns, blockWidth), Math.min(blockHeight, stride)) < 1
                || Math.min(offsets.length, sizes.length) < firstBlock + blocks) {
            throw new FormatException(Message.of("phrase.tiff-header"));
        }
        Raster.checkPiece(blockWidth, isByRows() ? 1 : storedRows, stride * (bits / 8.0) + Double.BYTES);
        rowBytes = (int) Math.ceil((double) blockWidth * stride * bits / 8);
    }

    int tileWidth() {
        return blockWidth;
    }

    int tileHeight() {
        return isByRows() ? 1 : blockHeight;
    }

    /** Strips that are not compressed are read row by row, so they may be of any size. */
    private boolean isByRows() {
        return compression == TiffDecompression.NONE && blockWidth == columns;
    }

    boolean hasSize(int width, int height) {
        return columns == width && rows == height;
    }

    /** The number as a cell would hold it. */
    double stored(double number) {
        return format == FLOAT && bits == 32
                ? (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, number))
                : number;
    }

    /** The cells of any window, row after row. GDAL may leave out tiles that hold only {@code blank}. */
    double[] read(Window window, double blank) throws IOException {
        double[] values = new double[window.size()];
        int right = window.column() + window.width();
        int bottom = window.row() + window.height();
        for (int down = window.row() / tileHeight(); down <= (bottom - 1) / tileHeight(); down++) {
            for (int across = window.column() / blockWidth; across <= (right - 1) / blockWidth; across++) {
                int left = across * blockWidth;
                int top = down * tileHeight();
                Window tile =
                        new Window(left, top, Math.min(blockWidth, right - left), Math.min(tileHeight(), bottom - top));
                double[] cells = readTile(tile, blank);
                if (tile.equals(window)) {
                    return cells;
                }
                int from = Math.max(left, window.column());
                for (int row = Math.max(top, window.row()); row < top + tile.height(); row++) {
                    System.arraycopy(
                            cells, tile.index(from, row), values, window.index(from, row), left + tile.width() - from);
                }
            }
        }
        return values;
    }

    private double[] readTile(Window tile, double blank) throws IOException {
        int block =
                firstBlock + tile.row() / blockHeight * ((columns - 1) / blockWidth + 1) + tile.column() / blockWidth;
        double[] values = new double[tile.size()];
        if (sizes[block] == 0) {
            Arrays.fill(values, blank);
            return values;
        }
        int length = rowBytes * tile.height();
        long start = (long) offsets[block] + (long) rowBytes * (tile.row() % blockHeight);
        byte[] unpacked =
                compression == TiffDecompression.NONE ? file.read(start, length).array() : unpack(block, length);
        for (int row = 0; row < tile.height(); row++) {
            ByteBuffer bytes = ByteBuffer.wrap(unpacked, row * rowBytes, rowBytes);
            decodeRow(bytes.slice().order(order), values, row, tile.width());
        }
        return values;
    }

    private byte[] unpack(int block, int length) throws IOException {
        int whole = rowBytes * storedRows;
        // No compression makes data twice as large, and none needs more than this to get started.
        long size = Math.min((long) sizes[block], 2L * whole + (1 << 20));
        return compression.unpack(file.read((long) offsets[block], size).array(), length, whole);
    }

    private void decodeRow(ByteBuffer bytes, double[] values, int row, int width) {
        for (int i = stride; predictor == BYTE_DIFFERENCES && i < rowBytes; i++) {
            bytes.put(i, (byte) (bytes.get(i) + bytes.get(i - stride)));
        }
        long word = 0;
        for (int column = 0; column < width; column++) {
            word = (predictor == WHOLE_DIFFERENCES ? word : 0) + word(bytes, column * stride + firstNumber);
            values[row * width + column] = number(word);
        }
    }

    private long word(ByteBuffer row, int index) {
        if (bits < 8) {
            return row.get(index / (8 / bits)) >> (8 - bits - index % (8 / bits) * bits);
        }
        if (predictor != BYTE_DIFFERENCES) {
            return TiffTagReader.unsigned(row, index * (bits / 8), bits / 8);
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
