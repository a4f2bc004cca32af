package org.gtkriging.internal.diagnostic;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Properties;

/**
 * The sentence of every {@link Message}, from the {@code .properties} files in this package's resources. {@link Wording}
 * explains their placeholders. They are read when the first message is worded.
 */
final class Catalogue {
    static final List<String> FILES = List.of(
            "settings",
            "formats",
            "lidar",
            "rasters",
            "drawings",
            "tables",
            "points",
            "lines",
            "engine",
            "commands",
            "cluster");

    private static final Properties SENTENCES = new Properties();

    static {
        FILES.forEach(file -> SENTENCES.putAll(read(file)));
    }

    private Catalogue() {}

    static Properties read(String file) {
        try (Reader in = new InputStreamReader(
                Objects.requireNonNull(Catalogue.class.getResourceAsStream(file + ".properties")),
                StandardCharsets.UTF_8)) {
            Properties sentences = new Properties();
            sentences.load(in);
            return sentences;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String sentence(String key) {
        return Objects.requireNonNull(SENTENCES.getProperty(key), key);
    }
}
