package org.gtkriging.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Warnings;

/** The records of a LAS file, one after another. */
final class PlainStorage implements Storage {
    /** Not critical. */
    private static final int CHUNK_BYTES = 1 << 20;

    private final List<Chunk> chunks = new ArrayList<>();
    private final int recordLength;

    PlainStorage(LasFile file, LasHeader header, Warnings warnings) {
        recordLength = header.format().length();
        long count = header.pointCount();
        long stored = (header.pointsEnd() - header.pointsStart()) / recordLength;
        if (stored < count) {
            throw file.source().damaged(Message.of("phrase.las-cut-off", stored, count));
        }
        if (stored > count && !header.hasWaveformsInside()) {
            warnings.add("points-uncounted", file.source().name(), count, stored - count);
        }
        int step = CHUNK_BYTES / recordLength;
        for (long before = 0; before < count; before += step) {
            int points = (int) Math.min(step, count - before);
            chunks.add(new Chunk(
                    header.pointsStart() + before * recordLength, points * recordLength, (int) before, points));
        }
    }

    @Override
    public List<Chunk> chunks() {
        return chunks;
    }

    @Override
    public Decoder decoder(Chunk chunk, ByteBuffer bytes, Set<Dimension.Layer> layers) {
        return count -> {
            ByteBuffer records = bytes.slice(bytes.position(), count * recordLength);
            bytes.position(bytes.position() + records.limit());
            return records.order(ByteOrder.LITTLE_ENDIAN);
        };
    }
}
