package org.gtkriging.internal.format.las;

import com.github.mreutegg.laszip4j.laszip.ArithmeticDecoder;
import com.github.mreutegg.laszip4j.laszip.ByteStreamInArray;
import com.github.mreutegg.laszip4j.laszip.IntegerCompressor;
import com.github.mreutegg.laszip4j.laszip.LASitem;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.format.las.Dimension.Layer;

/**
 * The chunks of a LAZ file. Their table is at the end of the points, so a file that was cut off is known as such before
 * anything is unpacked. A COPC file is one whose chunks differ in size; its octree is not needed to read them all.
 */
final class LazStorage implements Storage {
    /** LASzip's compressors. The first, from before 2011, packs the whole file as one chunk. */
    private static final int POINTWISE = 1;

    private static final int LAYERED = 3;
    private static final long VARIABLE_CHUNKS = 0xffffffffL;
    private static final int ITEMS_AT = 34;
    /** An entry of the table is two numbers of 32 bits, each of which may grow a little when it is packed. */
    private static final int LONGEST_ENTRY = 16;

    private final ByteSource source;
    private final PointFormat format;
    private final int compressor;
    private final List<LASitem> items = new ArrayList<>();
    private final List<Chunk> chunks = new ArrayList<>();

    LazStorage(LasFile file, LasHeader header) {
        source = file.source();
        format = header.format();
        ByteBuffer laszip = header.record(LasHeader.Vlr.LASZIP);
        if (laszip == null || laszip.limit() < ITEMS_AT || laszip.limit() < ITEMS_AT + 6 * laszip.getChar(32)) {
            throw source.damaged(Message.of("phrase.las-header"));
        }
        if (format.length() > ReadLimits.LAZ_POINT_BYTES) {
            throw new Refusal("too-large.laz-point", source.name(), ReadLimits.LAZ_POINT_BYTES);
        }
        compressor = laszip.getChar(0);
        readItems(laszip);
        if (header.pointCount() == 0) {
            return;
        }
        if (compressor == POINTWISE) {
            add(header.pointsStart(), header.pointsEnd() - header.pointsStart(), 0, header.pointCount());
        } else {
            readTable(file, header, Integer.toUnsignedLong(laszip.getInt(12)));
        }
    }

    /** The items are the parts of a record, each packed in its own way. */
    private void readItems(ByteBuffer laszip) {
        LASitem.Type[] types = LASitem.Type.values();
        int length = 0;
        for (int at = ITEMS_AT; at < ITEMS_AT + 6 * laszip.getChar(32); at += 6) {
            if (laszip.getChar(at) >= types.length) {
                throw unknownPacking();
            }
            LASitem.Type type = types[laszip.getChar(at)];
            // These waveforms have only one packing, which laz-rs calls version 2.
            int version = type == LASitem.Type.WAVEPACKET13 ? 1 : laszip.getChar(at + 4);
            items.add(new LASitem(type, laszip.getChar(at + 2), version));
            length += laszip.getChar(at + 2);
        }
        if (length != format.length()) {
            throw source.damaged(Message.of("phrase.las-header"));
        }
        LASitem.Type first = format.isExtended() ? LASitem.Type.POINT14 : LASitem.Type.POINT10;
        if (compressor < POINTWISE
                || compressor > LAYERED
                || isLayered() != format.isExtended()
                || items.get(0).type != first) {
            throw unknownPacking();
        }
    }

    private Refusal unknownPacking() {
        return new Refusal("unsupported-format.laz-packing", source.name());
    }

    private void readTable(LasFile file, LasHeader header, long usualCount) {
        long start = header.pointsStart() + Long.BYTES;
        long table = file.read(header.pointsStart(), Long.BYTES).getLong(0);
        if (table == -1) {
            // A writer that cannot go back puts the offset last.
            table = file.read(file.length() - Long.BYTES, Long.BYTES).getLong(0);
        }
        if (table < start) {
            throw source.damaged(Message.of("phrase.laz-unfinished"));
        }
        long entries = Integer.toUnsignedLong(file.read(table, Long.BYTES).getInt(4));
        if (entries > ReadLimits.LAZ_CHUNKS) {
            throw source.damaged(Message.of("phrase.laz-table"));
        }
        long packedLength = Math.min(file.length() - table - Long.BYTES, LONGEST_ENTRY * (entries + 1));
        byte[] packed = file.read(table + Long.BYTES, (int) packedLength).array();
        boolean variable = usualCount == VARIABLE_CHUNKS || usualCount == 0;
        long before = 0;
        for (long[] entry : unpackTable(packed, (int) entries, variable)) {
            long count = variable ? entry[0] : Math.min(usualCount, header.pointCount() - before);
            if (before + count > header.pointCount() || start + entry[1] > table) {
                throw source.damaged(Message.of("phrase.laz-table"));
            }
            if (count > 0) {
                add(start, entry[1], before, count);
            }
            start += entry[1];
            before += count;
        }
        if (before < header.pointCount()) {
            throw source.damaged(Message.of("phrase.laz-table"));
        }
    }

    /** Each chunk's count of points, if the table has them, and its length. */
    private List<long[]> unpackTable(byte[] packed, int entries, boolean hasCounts) {
        List<long[]> table = new ArrayList<>();
        try {
            ArithmeticDecoder decoder = new ArithmeticDecoder();
            decoder.init(new ByteStreamInArray(packed, packed.length));
            IntegerCompressor numbers = new IntegerCompressor(decoder, Integer.SIZE, 2);
            numbers.initDecompressor();
            int count = 0;
            int length = 0;
            while (table.size() < entries) {
                count = hasCounts ? numbers.decompress(count, 0) : 0;
                length = numbers.decompress(length, 1);
                table.add(new long[] {Integer.toUnsignedLong(count), Integer.toUnsignedLong(length)});
            }
            return table;
        } catch (RuntimeException | AssertionError e) {
            throw source.damaged(Message.of("phrase.laz-table")).causedBy(e);
        }
    }

    private void add(long start, long length, long before, long count) {
        if (length > ReadLimits.LAZ_CHUNK_BYTES) {
            throw new Refusal("too-large.laz-chunk", source.name(), ReadLimits.LAZ_CHUNK_BYTES >> 20);
        }
        chunks.add(new Chunk(start, (int) length, (int) before, (int) count));
    }

    @Override
    public List<Chunk> chunks() {
        return chunks;
    }

    @Override
    public boolean isLayered() {
        return compressor == LAYERED;
    }

    /** laszip4j misreads the times of version 1, and reads version 4 as 3, which differs if there are several scanners. */
    @Override
    public boolean offers(Layer layer) {
        return switch (layer) {
            case TIME -> items.stream().noneMatch(item -> item.type == LASitem.Type.GPSTIME11 && item.version == 1);
            case COLOUR, INFRARED, EXTRA_BYTES -> items.stream().allMatch(item -> item.version < 4);
            default -> true;
        };
    }

    @Override
    public Decoder decoder(Chunk chunk, ByteBuffer bytes, Set<Layer> layers) {
        return new LazDecoder(source, format, items, chunk, bytes, layers, compressor != POINTWISE);
    }
}
