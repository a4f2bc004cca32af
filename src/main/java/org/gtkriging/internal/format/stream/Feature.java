package org.gtkriging.internal.format.stream;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * One row of a file without a schema.
 *
 * @param geometry its Z is NaN where the file has none
 * @param attributes as they were written, without the empty ones
 */
public record Feature(@Nullable Geometry geometry, Map<String, String> attributes) {
    public Feature {
        attributes = new LinkedHashMap<>(attributes);
        attributes.values().removeIf(String::isEmpty);
    }
}
