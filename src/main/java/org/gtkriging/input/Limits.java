package org.gtkriging.input;

import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;

/** How much the readers accept. Each limit lies above real use, and keeps a damaged file from exhausting the machine. */
final class Limits {
    /** Characters in a row of text, or in a JSON string. */
    static final int ROW_LENGTH = 4_000_000;

    static final int COLUMNS = 20_000;
    static final int JSON_DEPTH = 64;

    /** Bytes in one shapefile record: 16 million vertices. */
    static final int SHAPE_BYTES = 1 << 28;

    /** Bytes in a .prj or .cpg file. */
    static final int SIDECAR_BYTES = 1 << 16;

    /** A packed file may unpack to {@link #ALWAYS_UNPACKED} bytes, or to so many times its size if that is more. */
    static final int EXPANSION = 500;

    static final long ALWAYS_UNPACKED = 1L << 27;

    private Limits() {}

    static Refusal tooManyColumns(String file) {
        return new Refusal(file + " has more than " + Numbers.count(COLUMNS, "column") + ". Save only those that are"
                + " needed, with one point a row.");
    }
}
