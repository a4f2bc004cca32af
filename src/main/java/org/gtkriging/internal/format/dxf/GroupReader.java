package org.gtkriging.internal.format.dxf;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.Charset;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.stream.LimitedLines;

/** Reads the groups of a DXF file, which is either text or binary. */
interface GroupReader extends Closeable {
    static GroupReader open(ByteSource source, Charset charset) throws IOException {
        return BinaryGroups.fits(source) ? new BinaryGroups(source, charset) : new TextGroups(source, charset);
    }

    /** The next group; an {@link EOFException} if there is none. */
    Group next() throws IOException;

    /** Where the last group was, for a message. */
    Object position();

    /** Each code and each value has a line of its own. */
    final class TextGroups implements GroupReader {
        private final ByteSource source;
        private final LimitedLines lines;

        private TextGroups(ByteSource source, Charset charset) throws IOException {
            this.source = source;
            lines = new LimitedLines(source, charset);
        }

        @Override
        public Group next() throws IOException {
            try {
                int code = Integer.parseInt(line());
                String value = line();
                // Programs that print numbers in the user's language write a decimal comma.
                return Group.isNumeric(code)
                        ? new Group(code, "", Double.parseDouble(value.replace(',', '.')))
                        : new Group(code, value, Double.NaN);
            } catch (NumberFormatException e) {
                throw source.damaged(Message.of("phrase.dxf-number", position()))
                        .causedBy(e);
            }
        }

        private String line() throws IOException {
            String line = lines.next();
            if (line == null) {
                throw new EOFException();
            }
            return line.trim();
        }

        @Override
        public Object position() {
            return lines.position();
        }

        @Override
        public void close() throws IOException {
            lines.close();
        }
    }
}
