package org.gtkriging.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.gtkriging.data.Refusal;

/** The files in a zip archive. They are read where they are, so that no name in it can decide where anything is written. */
final class Archive {
    private Archive() {}

    static List<Content> list(Path file) {
        try (ZipFile zip = open(file)) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    // macOS adds a hidden twin of each file.
                    .filter(name -> !name.endsWith("/") && !name.matches("(?s)(.*/)?(\\._|__MACOSX/).*"))
                    .map(name -> new Content(name, null, () -> open(file, name)))
                    .toList();
        } catch (IOException | IllegalArgumentException e) {
            throw new Refusal(
                    file.getFileName() + " is not a whole zip archive, or is encrypted or packed in a rare way."
                            + " Unpack it, or copy it again.",
                    e);
        }
    }

    private static InputStream open(Path file, String name) throws IOException {
        ZipFile zip = open(file);
        try {
            ZipEntry entry = zip.getEntry(name);
            if (entry == null) {
                throw new NoSuchFileException(name);
            }
            return new Unpacking(new Verified(zip.getInputStream(entry), entry), zip, file);
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }

    private static ZipFile open(Path file) throws IOException {
        try {
            return new ZipFile(file.toFile());
        } catch (ZipException notUtf8) {
            // Windows writes names in its DOS code page.
            return new ZipFile(file.toFile(), Charset.forName("IBM852"));
        }
    }

    /** Holds an entry to its checksum, which {@link ZipFile} does not. */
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
                throw new ZipException("its checksum in the archive is wrong");
            }
            return read;
        }
    }
}
