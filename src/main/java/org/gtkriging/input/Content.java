package org.gtkriging.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.ColumnNames;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that can be read any number of times: a file, or what is packed in one.
 *
 * @param name what messages call it
 * @param file the file, if the bytes are all of it as they stand
 */
record Content(String name, @Nullable Path file, Opener opener) {
    @FunctionalInterface
    interface Opener {
        InputStream open() throws IOException;
    }

    static Content of(Path file) {
        return new Content(String.valueOf(file.getFileName()), file, () -> Files.newInputStream(file));
    }

    static Content gunzipped(Path file) {
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.gz$", "");
        return new Content(name, null, () -> {
            InputStream packed = Files.newInputStream(file);
            try {
                return new Unpacking(new GZIPInputStream(packed, 1 << 16), packed, file);
            } catch (IOException e) {
                packed.close();
                throw e;
            }
        });
    }

    InputStream open() throws IOException {
        return opener.open();
    }

    /** In lower case, without the dot. */
    String extension() {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    String stem() {
        return name.replaceFirst("\\.[^./]*$", "");
    }

    /** The first bytes, or all if there are fewer. */
    byte[] head(int count) {
        try (InputStream in = open()) {
            return in.readNBytes(count);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The text of a small file such as a .prj. */
    String shortText() {
        return new String(head(Limits.SIDECAR_BYTES), Encodings.of(this, null, new Warnings()));
    }

    /** The file among {@code others} with this one's name, in any letter case, and that extension; or null. */
    @Nullable
    Content sibling(List<Content> others, String extension) {
        return others.stream()
                .filter(other ->
                        other.extension().equals(extension) && other.stem().equalsIgnoreCase(stem()))
                .min(Comparator.comparing(other -> !other.stem().equals(stem())))
                .orElse(null);
    }

    Refusal unreadable(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return new Refusal("Cannot read " + name + ": permission denied. Ask its owner, or use a copy.", cause);
        }
        String reason = cause instanceof EOFException ? "it ends too early" : String.valueOf(cause.getMessage());
        return new Refusal(
                "Cannot read " + name + ": " + ColumnNames.excerpt(reason) + ". Check that it is whole and"
                        + " that no other program holds it.",
                cause);
    }

    Refusal damaged(String fault) {
        return new Refusal(name + " is damaged: " + fault + ". Copy or export it again.");
    }
}
