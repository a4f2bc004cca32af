package org.gtkriging.internal.crs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Looks up the extracts from PROJ's database that lie beside this class, as lines of {@code key=value}. */
final class CrsTables {
    private CrsTables() {}

    /** The key may be in any letter case. */
    static @Nullable String lookUp(String table, String key) {
        try (InputStream in = Objects.requireNonNull(CrsTables.class.getResourceAsStream(table))) {
            String start = key + "=";
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.regionMatches(true, 0, start, 0, start.length()))
                    .map(line -> line.substring(start.length()))
                    .findFirst()
                    .orElse(null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
