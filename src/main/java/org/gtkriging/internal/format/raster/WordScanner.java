package org.gtkriging.internal.format.raster;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.FormatException;
import org.gtkriging.internal.text.Excerpt;

/** The words of a text in ASCII, between blanks and control characters, and how far into the file each ends. */
final class WordScanner implements AutoCloseable {
    /** Above the 309 digits of the largest number that is printed without an exponent. */
    private static final int LONGEST = 400;

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 15];
    private final byte[] word = new byte[LONGEST];
    private int length;
    private int at;
    private int filled;
    private long position;

    WordScanner(ByteSource source, long start) throws IOException {
        in = source.open();
        position = start;
        try {
            in.skipNBytes(start);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Moves to the next word, if there is one. */
    boolean next() throws IOException {
        length = 0;
        while (at < filled || fill()) {
            byte letter = buffer[at++];
            position++;
            if ((letter & 0xFF) > ' ') {
                if (length == LONGEST) {
                    throw new FormatException(Message.of("phrase.grid-cell", Excerpt.of(word())));
                }
                word[length++] = letter;
            } else if (length > 0) {
                break;
            }
        }
        return length > 0;
    }

    private boolean fill() throws IOException {
        at = 0;
        filled = in.readNBytes(buffer, 0, buffer.length);
        return filled > 0;
    }

    String word() {
        return new String(word, 0, length, StandardCharsets.ISO_8859_1);
    }

    /** Where another scanner would start, to go on from here. */
    long position() {
        return position;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
