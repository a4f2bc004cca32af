package org.gtkriging.internal.cluster.partition;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamConstants;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/**
 * Java serialisation to bytes. Whatever the job shuffles, caches or collects is an array of bytes, since the Kryo
 * serializer that many clusters use cannot handle records.
 */
public final class Serialisation {
    private Serialisation() {}

    public static byte[] of(Serializable object) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Whether the bytes came from {@link #of}, rather than from {@link PointColumns#toBytes}, which start with a count. */
    public static boolean holdsObject(byte[] bytes) {
        return ByteBuffer.wrap(bytes).getShort() == ObjectStreamConstants.STREAM_MAGIC;
    }

    /** Only for bytes that this job has made. */
    public static <T> T read(byte[] bytes, Class<T> type) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("The driver and the executors have to run the same jar.", e);
        }
    }
}
