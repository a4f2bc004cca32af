package org.gtkriging.internal.format.stream;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.gtkriging.internal.diagnostic.Message;
import org.jspecify.annotations.Nullable;

/** One pass over the features of a file. */
public interface FeatureStream extends Closeable {
    /** Null at the end. */
    @Nullable
    Feature next() throws IOException;

    /** What was passed over, or may be misread, in the features so far. */
    default List<Message> warnings() {
        return List.of();
    }
}
