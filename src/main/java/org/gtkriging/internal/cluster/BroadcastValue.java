package org.gtkriging.internal.cluster;

import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.gtkriging.internal.cluster.partition.Serialisation;

/** An object that the driver has broadcast as bytes; {@link Serialisation} says why. Each call decodes a copy. */
record BroadcastValue<T>(Broadcast<byte[]> bytes, Class<T> type) implements Serializable {
    T get() {
        return Serialisation.read(bytes.value(), type);
    }
}
