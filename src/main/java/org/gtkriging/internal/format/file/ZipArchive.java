package org.gtkriging.internal.format.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Lists the files in a zip archive. They are read without being extracted, so that no name in the archive can decide
 * where anything is written.
 *
 * <p>By the specification (PKWARE's APPNOTE, appendix D), a name is in UTF-8 if it is flagged so or has a Unicode Path
 * field, and otherwise in code page 437. In practice such names are in the writer's own code page or in UTF-8, so they
 * are detected as text is, with 437 winning ties.
 */
public final class ZipArchive {
    private static final Charset SPECIFIED = Charset.forName("IBM437");
    private static final int UNICODE_PATH = 0x7075;

    private ZipArchive() {}

    /** Synchronized, because Java shares one character set among all that have the same archive open. */
    public static synchronized List<ByteSource> list(Path file) {
        try {
            // Java does not show the flag, but only a name without it depends on the character set.
            Set<String> latin = entries(file, StandardCharsets.ISO_8859_1).stream()
                    .map(ZipEntry::getName)
                    .collect(Collectors.toSet());
            List<? extends ZipEntry> entries = entries(file, SPECIFIED);
            String unflagged = entries.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> !latin.contains(name))
                    .collect(Collectors.joining(" "));
            Charset charset = Encodings.likeliest(unflagged.getBytes(SPECIFIED), SPECIFIED);
            return entries.stream()
                    .map(entry -> {
                        String key = entry.getName();
                        return new ByteSource(
                                name(entry, latin.contains(key) ? null : charset), null, () -> open(file, key));
                    })
                    // macOS adds a hidden twin of each file.
                    .filter(source -> !source.name().matches("(?s).*/|(.*/)?(\\._|__MACOSX/).*"))
                    .toList();
        } catch (IOException | IllegalArgumentException e) {
            throw new Refusal("damaged-file.zip", file.getFileName()).causedBy(e);
        }
    }

    private static List<? extends ZipEntry> entries(Path file, Charset charset) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), charset)) {
            return zip.stream().toList();
        }
    }

    /** An extra field is an id, a size and data. A Unicode Path's are a version, the CRC of the old name, and the new. */
    private static String name(ZipEntry entry, @Nullable Charset unflagged) {
        byte[] name = entry.getName().getBytes(SPECIFIED);
        CRC32 crc = new CRC32();
        crc.update(name);
        ByteBuffer extra = ByteBuffer.wrap(Objects.requireNonNullElse(entry.getExtra(), new byte[0]))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at + 9 < extra.limit(); at += 4 + extra.getChar(at + 2)) {
            int length = Math.min(extra.getChar(at + 2) - 5, extra.limit() - at - 9);
            if (extra.getChar(at) == UNICODE_PATH && length > 0 && extra.getInt(at + 5) == (int) crc.getValue()) {
                return new String(extra.array(), at + 9, length, StandardCharsets.UTF_8);
            }
        }
        return unflagged == null ? entry.getName() : new String(name, unflagged);
    }

    private static synchronized InputStream open(Path file, String name) throws IOException {
        ZipFile zip = new ZipFile(file.toFile(), SPECIFIED);
        try {
            ZipEntry entry = zip.getEntry(name);
            if (entry == null) {
                throw new NoSuchFileException(name);
            }
            return new LimitedInflation(new Verified(zip.getInputStream(entry), entry), zip, file);
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }

    /** Checks an entry against its checksum, which {@link ZipFile} does not. */
    private static final class Verified extends CheckedInputStream {
        private final ZipEntry entry;
        private long count;

        Verified(InputStream in, ZipEntry entry) {
            super(in, new CRC32());
            this.entry = entry;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = super.read(bytes, offset, length);
            count += Math.max(0, read);
            if ((read < 0 || count == entry.getSize()) && getChecksum().getValue() != entry.getCrc()) {
                throw new FormatException(Message.of("phrase.zip-checksum"));
            }
            return read;
        }
    }
}
