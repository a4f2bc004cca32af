package org.gtkriging.internal.format.las;

import com.github.mreutegg.laszip4j.laszip.ByteStreamInArray;
import com.github.mreutegg.laszip4j.laszip.ByteStreamOutArray;
import com.github.mreutegg.laszip4j.laszip.LASitem;
import com.github.mreutegg.laszip4j.laszip.LASpoint;
import com.github.mreutegg.laszip4j.laszip.LASreadPoint;
import com.github.mreutegg.laszip4j.laszip.LASwritePoint;
import com.github.mreutegg.laszip4j.laszip.LASzip;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.las.Dimension.Layer;

/**
 * Unpacks one chunk of a LAZ file into plain records, with laszip4j. The library is shown the chunk as a file of its
 * own, so that chunks can be unpacked side by side.
 */
final class LazDecoder implements Storage.Decoder {
    /** So many zeros before a chunk tell the library that there is no table of chunks. */
    private static final int NO_TABLE = Long.BYTES;

    private static final int POINT_LAYERS = 9;

    private final ByteSource source;
    private final PointFormat format;
    private final LASitem[] items;
    private final Storage.Chunk chunk;
    private final boolean endIsKnown;
    private final ByteStreamInArray in;
    private final LASreadPoint reader;
    private final LASpoint point = new LASpoint();
    private final byte[] firstExtra;
    private final byte[] lastExtra;
    private int done;

    LazDecoder(
            ByteSource source,
            PointFormat format,
            List<LASitem> items,
            Storage.Chunk chunk,
            ByteBuffer bytes,
            Set<Layer> layers,
            boolean endIsKnown) {
        this.source = source;
        this.format = format;
        this.items = items.toArray(LASitem[]::new);
        this.chunk = chunk;
        this.endIsKnown = endIsKnown;
        firstExtra = new byte[format.isExtended() ? 0 : format.length() - format.standardLength()];
        lastExtra = new byte[firstExtra.length];
        byte[] file = new byte[NO_TABLE + chunk.length()];
        bytes.get(0, file, NO_TABLE, chunk.length());
        in = new ByteStreamInArray(file, file.length);
        LASzip packing = new LASzip();
        packing.compressor = format.isExtended()
                ? LASzip.LASZIP_COMPRESSOR_LAYERED_CHUNKED
                : LASzip.LASZIP_COMPRESSOR_POINTWISE_CHUNKED;
        packing.chunk_size = chunk.count();
        packing.items = this.items;
        packing.num_items = (char) items.size();
        reader = new LASreadPoint(format.isExtended() ? selection(bytes, layers) : 0);
        if (!reader.setup(items.size(), this.items, packing) || !point.init(null, items.size(), this.items, null)) {
            throw new Refusal("unsupported-format.laz-packing", source.name());
        }
        reader.init(in);
    }

    /**
     * The library's flags for these layers. A layered chunk is its first record, its count, the length of each layer and
     * the layers; those lengths are checked here, because the library allocates whatever they say.
     */
    private int selection(ByteBuffer bytes, Set<Layer> layers) {
        int lengths = format.length() + Integer.BYTES;
        int count = 0;
        for (LASitem item : items) {
            count += switch (item.type) {
                case POINT14 -> POINT_LAYERS;
                case RGBNIR14 -> 2;
                case BYTE14 -> item.size;
                default -> 1;
            };
        }
        long end = lengths + (long) Integer.BYTES * count;
        for (int layer = 0; layer < count && end <= chunk.length(); layer++) {
            end += Integer.toUnsignedLong(bytes.getInt(lengths + Integer.BYTES * layer));
        }
        if (end != chunk.length() || bytes.getInt(format.length()) != chunk.count()) {
            throw damaged();
        }
        int flags = flags(Layer.CORE);
        for (Layer layer : layers) {
            // A colour that never changes has an empty layer, on which version 0.20 fails.
            boolean constant = layer == Layer.COLOUR && bytes.getInt(lengths + Integer.BYTES * POINT_LAYERS) == 0;
            flags |= constant ? 0 : flags(layer);
        }
        return flags;
    }

    private static int flags(Layer layer) {
        return switch (layer) {
            case CORE ->
                LASzip.LASZIP_DECOMPRESS_SELECTIVE_Z
                        | LASzip.LASZIP_DECOMPRESS_SELECTIVE_CLASSIFICATION
                        | LASzip.LASZIP_DECOMPRESS_SELECTIVE_FLAGS;
            case INTENSITY -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_INTENSITY;
            case SCAN_ANGLE -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_SCAN_ANGLE;
            case USER_DATA -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_USER_DATA;
            case POINT_SOURCE -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_POINT_SOURCE;
            case TIME -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_GPS_TIME;
            case COLOUR -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_RGB;
            case INFRARED -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_NIR;
            case EXTRA_BYTES -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_EXTRA_BYTES;
        };
    }

    @Override
    public ByteBuffer next(int count) {
        ByteStreamOutArray out = new ByteStreamOutArray((long) count * format.length());
        LASwritePoint writer = new LASwritePoint();
        writer.setup(items.length, items);
        writer.init(out);
        try {
            for (int i = 0; i < count; i++) {
                if (!reader.read(point.PointRecords) || !writer.write(point.PointRecords)) {
                    throw damaged();
                }
            }
        } catch (AssertionError | StackOverflowError e) {
            throw damaged().causedBy(e);
        }
        ByteBuffer records = out.takeData();
        if (records.position() != count * format.length()) {
            throw damaged();
        }
        mendExtraBytes(records, count);
        done += count;
        // LAZ has no checksum, but damaged bytes hardly ever unpack to end just where the chunk does.
        if (done == chunk.count() && endIsKnown && in.tell() != NO_TABLE + chunk.length()) {
            throw damaged();
        }
        return records;
    }

    /** In formats 0 to 5, version 0.20 adds each extra byte's step to the chunk's first point, not to the last one. */
    private void mendExtraBytes(ByteBuffer records, int count) {
        if (done == 0) {
            records.get(format.standardLength(), firstExtra).get(format.standardLength(), lastExtra);
        }
        for (int record = 0; record < count; record++) {
            int at = record * format.length() + format.standardLength();
            for (int i = 0; i < lastExtra.length; i++) {
                lastExtra[i] = (byte) (lastExtra[i] + records.get(at + i) - firstExtra[i]);
                records.put(at + i, lastExtra[i]);
            }
        }
    }

    private Refusal damaged() {
        return source.damaged(Message.of("phrase.laz-chunk", chunk.before() + 1, chunk.before() + chunk.count()));
    }
}
