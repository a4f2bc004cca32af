package org.gtkriging.internal.format.geotiff;

import java.nio.ByteBuffer;
import org.gtkriging.internal.grid.Nodata;

/** Compresses tiles as TIFF's Deflate with the floating-point predictor (Adobe's TIFF Technical Note 3). */
final class TileCompression {
    private TileCompression() {}

    static ByteBuffer encode(float[] tile, int side, Nodata nodata) {
        byte[] differences = new byte[4 * tile.length];
        for (int row = 0; row < side; row++) {
            predictRow(tile, row * side, side, nodata, differences);
        }
        return QuickDeflate.pack(differences);
    }

    /** A row becomes its values' first bytes, then their second bytes and so on, each less the byte before it. */
    private static void predictRow(float[] tile, int first, int side, Nodata nodata, byte[] out) {
        // Each run of bytes follows the end of the run before it.
        int previous = Float.floatToRawIntBits(nodata.stored(tile[first + side - 1])) >>> 8;
        for (int i = 0; i < side; i++) {
            int bits = Float.floatToRawIntBits(nodata.stored(tile[first + i]));
            int at = 4 * first + i;
            out[at] = (byte) ((bits >>> 24) - (previous >>> 24));
            out[at + side] = (byte) ((bits >>> 16) - (previous >>> 16));
            out[at + 2 * side] = (byte) ((bits >>> 8) - (previous >>> 8));
            out[at + 3 * side] = (byte) (bits - previous);
            previous = bits;
        }
    }
}
