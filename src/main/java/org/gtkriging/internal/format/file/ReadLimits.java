package org.gtkriging.internal.format.file;

/**
 * How much the readers accept, so that a damaged file cannot exhaust the machine. These are round bounds above real
 * use, not measurements; docs/inputs.md lists them.
 */
public final class ReadLimits {
    /** Characters in a row of text, or in a JSON string. */
    public static final int ROW_LENGTH = 4_000_000;

    /** Above the 16,384 of an Excel sheet. */
    public static final int COLUMNS = 20_000;

    public static final int JSON_DEPTH = 64;

    /** Bytes in one shapefile record: 16 million vertices. */
    public static final int SHAPE_BYTES = 1 << 28;

    /** Points in one cloud, whose rows are counted in 32 bits. */
    public static final int CLOUD_POINTS = 2_000_000_000;

    /** Bytes in a cloud's record of its CRS or its extra bytes. */
    public static final int CLOUD_RECORD_BYTES = 1 << 20;

    /** Bytes in one point of a LAZ file. Each takes a few kilobytes of tables to unpack. */
    public static final int LAZ_POINT_BYTES = 1024;

    /** Bytes in one chunk of a LAZ file, most of which have less than a megabyte. */
    public static final int LAZ_CHUNK_BYTES = 1 << 28;

    public static final int LAZ_CHUNKS = 500_000;

    /** Characters in a line of a DXF or .bln file, whose lines hold a few numbers or a name. */
    public static final int SHORT_LINE = 1 << 16;

    /** Levels of XML elements, or of blocks within blocks. */
    public static final int NESTING = 64;

    /** In one placemark or point of an XML file. */
    public static final int XML_CHARACTERS = 16_000_000;

    public static final int XML_ELEMENTS = 400_000;

    /** Values in one DXF entity: 125,000 to 500,000 vertices, by its type. */
    public static final int DXF_GROUPS = 1_000_000;

    /** Layers or blocks in a drawing. */
    public static final int DXF_NAMES = 200_000;

    /** In a .bln file, which is held in memory. */
    public static final int VERTICES = 1_000_000;

    /** Bytes in a .prj or .cpg file. */
    public static final int SIDECAR_BYTES = 1 << 16;

    /** A packed file may unpack to {@link #ALWAYS_UNPACKED} bytes, or to so many times its size if that is more. */
    static final int EXPANSION = 500;

    static final long ALWAYS_UNPACKED = 1L << 27;

    private ReadLimits() {}

    /** Bytes of a raster that are held in one piece. */
    public static long pieceBytes() {
        return Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 6);
    }
}
