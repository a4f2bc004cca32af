package org.gtkriging.internal.format.las;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;

/** How a file stores its records: in chunks, each of which can be read without the others. */
interface Storage {
    /**
     * A run of points.
     *
     * @param start its offset in the file
     * @param length in bytes
     * @param before how many points come before it
     */
    record Chunk(long start, int length, int before, int count) {}

    /** Gives the records of one chunk, as plain LAS has them. */
    interface Decoder {
        /** So many further records. */
        ByteBuffer next(int count);
    }

    List<Chunk> chunks();

    /** A decoder of a chunk's bytes. What is not in these layers may be left wrong. */
    Decoder decoder(Chunk chunk, ByteBuffer bytes, Set<Dimension.Layer> layers);

    /** Whether this layer can be decoded at all. */
    default boolean offers(Dimension.Layer layer) {
        return true;
    }

    /** Whether a decoder leaves out the layers that it is not asked for. */
    default boolean isLayered() {
        return false;
    }
}
