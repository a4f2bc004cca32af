package org.gtkriging.internal.format.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that can be read any number of times: a file, or an entry of an archive.
 *
 * @param name what messages call it
 * @param file null unless the bytes are a whole file on disk
 */
public record ByteSource(String name, @Nullable Path file, Access<InputStream> opener) {
    /** Work on a file that may fail. */
    public interface Access<T> {
        T get() throws IOException;
    }

    public static ByteSource of(Path file) {
        return new ByteSource(String.valueOf(file.getFileName()), file, () -> Files.newInputStream(file));
    }

    public static ByteSource gunzipped(Path file) {
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.gz$", "");
        return new ByteSource(name, null, () -> {
            InputStream packed = Files.newInputStream(file);
            try {
                return new LimitedInflation(new GZIPInputStream(packed, 1 << 16), packed, file);
            } catch (IOException e) {
                packed.close();
                throw e;
            }
        });
    }

    public InputStream open() throws IOException {
        return opener.get();
    }

    /** In lower case, without the dot. */
    public String extension() {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    public String stem() {
        return name.replaceFirst("\\.[^./]*$", "");
    }

    /** The first bytes, or all if there are fewer. */
    public byte[] head(int count) {
        try (InputStream in = open()) {
            return in.readNBytes(count);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The text of a small file such as a .prj. */
    public String shortText() {
        return new String(head(ReadLimits.SIDECAR_BYTES), Encodings.of(this, null, new Warnings()));
    }

    /** The file among {@code others} with this one's name, in any letter case, and that extension; or null. */
    public @Nullable ByteSource sibling(List<ByteSource> others, String extension) {
        return others.stream()
                .filter(other ->
                        other.extension().equals(extension) && other.stem().equalsIgnoreCase(stem()))
                .min(Comparator.comparing(other -> !other.stem().equals(stem())))
                .orElse(null);
    }

    /** Does the work, and refuses this file if it fails. */
    public <T> T read(Access<T> work) {
        try {
            return work.get();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public Refusal unreadable(IOException cause) {
        return (cause instanceof AccessDeniedException
                        ? new Refusal("unreadable-file.permission", name)
                        : new Refusal("unreadable-file.io", name, FormatException.reason(cause)))
                .causedBy(cause);
    }

    public Refusal damaged(Message fault) {
        return new Refusal("damaged-file.table", name, fault);
    }
}
