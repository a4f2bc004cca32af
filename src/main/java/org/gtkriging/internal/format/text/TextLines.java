package org.gtkriging.internal.format.text;

import java.io.ByteArrayInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.text.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * Reads delimited text that arrives as batches of lines, as Spark's partitions do. A batch may start anywhere in any of
 * several files, which all have the same header.
 */
public final class TextLines {
    private final TextTable head;
    /** The titles and the header. */
    private final List<String> preamble;

    private final Pattern separator;

    /** The first lines of one of the files settle the layout and the columns for all; {@code prj} is its CRS's text. */
    public TextLines(String name, List<String> first, @Nullable String prj, ReadOptions options) {
        head = new TextTable(
                content(name, String.join("\n", first)),
                prj == null ? null : content(Message.of("phrase.prj-of", name).toString(), prj),
                options);
        preamble = first.subList(0, (int) head.layout().firstLine() - 1);
        separator =
                Pattern.compile("[\\s\"]*" + Pattern.quote("" + head.layout().delimiter()) + "[\\s\"]*|\"");
    }

    private static ByteSource content(String name, String text) {
        return new ByteSource(name, null, () -> new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** The table of the first lines. */
    public Table head() {
        return head;
    }

    /** The rows of some lines, without any header among them. Rows and lines are counted from the first of these. */
    public Table.Cursor open(Iterator<String> lines, Warnings warnings) {
        return head.open(new Joined(lines), warnings);
    }

    private String withoutHeader(String line) {
        if (preamble.contains(line)) {
            return "";
        }
        List<String> names = head.layout().header();
        if (!line.isEmpty() && !Character.isDigit(line.charAt(0)) && line.charAt(0) != '-' && !names.isEmpty()) {
            List<String> cells = Arrays.stream(separator.split(line))
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            if (cells.equals(names)) {
                return "";
            }
            Stream<String> known = cells.stream().filter(cell -> names.stream().anyMatch(cell::equalsIgnoreCase));
            if (known.count() > 1) {
                String header = String.join(",", names);
                throw new Refusal("ambiguous-input.headers", head.name(), header, Excerpt.of(line));
            }
        }
        return line;
    }

    private final class Joined extends Reader {
        private final Iterator<String> lines;
        private String line = "";
        private int next;

        Joined(Iterator<String> lines) {
            this.lines = lines;
        }

        @Override
        public int read(char[] into, int offset, int length) {
            int count = 0;
            while (count < length && (next < line.length() || lines.hasNext())) {
                if (next == line.length()) {
                    line = withoutHeader(lines.next()) + "\n";
                    next = 0;
                }
                int some = Math.min(length - count, line.length() - next);
                line.getChars(next, next + some, into, offset + count);
                next += some;
                count += some;
            }
            return count == 0 && length > 0 ? -1 : count;
        }

        @Override
        public void close() {}
    }
}
