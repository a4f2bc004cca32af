package org.gtkriging.input;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.geo.DecimalMark;
import org.gtkriging.geo.NumberText;
import org.gtkriging.geo.Table.Column;
import org.jspecify.annotations.Nullable;

/** The attribute table of a shapefile: dBASE III, with FoxPro's binary numbers. */
final class DbfFile {
    private static final int BLOCK = 32;
    private static final int SAMPLE_BYTES = 1 << 22;
    /** Code pages by the header's language byte. 0x57 is left out: programs write it whatever the text is in. */
    private static final Map<Integer, String> LANGUAGES = Map.ofEntries(
            Map.entry(0x01, "437"),
            Map.entry(0x02, "850"),
            Map.entry(0x03, "1252"),
            Map.entry(0x13, "932"),
            Map.entry(0x1f, "852"),
            Map.entry(0x22, "852"),
            Map.entry(0x23, "852"),
            Map.entry(0x26, "866"),
            Map.entry(0x4d, "936"),
            Map.entry(0x4e, "949"),
            Map.entry(0x4f, "950"),
            Map.entry(0x58, "1252"),
            Map.entry(0x59, "1252"),
            Map.entry(0x64, "852"),
            Map.entry(0x65, "866"),
            Map.entry(0x7a, "936"),
            Map.entry(0x7b, "932"),
            Map.entry(0x7c, "874"),
            Map.entry(0x87, "852"),
            Map.entry(0xc8, "1250"),
            Map.entry(0xc9, "1251"),
            Map.entry(0xca, "1254"),
            Map.entry(0xcb, "1253"),
            Map.entry(0xcc, "1257"));

    private final Content content;
    private final long count;
    private final int headerLength;
    private final int recordLength;
    private final List<Field> fields = new ArrayList<>();
    private final Charset charset;
    private final List<Column> columns = new ArrayList<>();

    private record Field(byte[] name, char kind, int offset, int length, int decimals) {
        boolean isBinary() {
            return (kind == 'I' && length == 4) || ((kind == 'B' || kind == 'O') && length == 8);
        }

        Class<?> type() {
            if (kind == 'N' || kind == 'F' || isBinary()) {
                return kind == 'I' || (kind == 'N' && decimals == 0 && length < 19) ? Long.class : Double.class;
            }
            return kind == 'L' ? Boolean.class : String.class;
        }
    }

    /** Reads the header. The text is in the character set that is {@code declared}, if one is. */
    DbfFile(Content content, @Nullable Charset declared, @Nullable DecimalMark mark, Warnings warnings) {
        this.content = content;
        ByteBuffer head = ByteBuffer.wrap(content.head(1 << 16)).order(ByteOrder.LITTLE_ENDIAN);
        if (head.limit() < BLOCK || head.getChar(8) < BLOCK || head.getChar(8) > head.limit()) {
            throw content.damaged("its header is not that of a dBASE table");
        }
        count = Integer.toUnsignedLong(head.getInt(4));
        headerLength = head.getChar(8);
        recordLength = head.getChar(10);
        int offset = 1;
        for (int at = BLOCK; at + BLOCK <= headerLength && head.get(at) != '\r'; at += BLOCK) {
            int end = at;
            while (end < at + 11 && head.get(end) != 0) {
                end++;
            }
            // Clipper keeps the high byte of a long text's length in place of the decimals.
            boolean isLong = head.get(at + 11) == 'C' && offset + head.getChar(at + 16) <= recordLength;
            int length = isLong ? head.getChar(at + 16) : head.get(at + 16) & 0xff;
            fields.add(new Field(
                    Arrays.copyOfRange(head.array(), at, end),
                    (char) head.get(at + 11),
                    offset,
                    length,
                    head.get(at + 17)));
            offset += length;
        }
        if (offset > recordLength) {
            throw content.damaged("its fields are longer than its records");
        }
        charset = declared != null ? declared : charset(head.get(29) & 0xff, warnings);
        List<String> names = ColumnNames.distinct(fields.stream()
                .map(field ->
                        new String(field.name(), charset).replace("\ufffd", "").strip())
                .toList());
        for (int i = 0; i < names.size(); i++) {
            Class<?> type = fields.get(i).type();
            columns.add(new Column(names.get(i), type, type == String.class ? mark : null));
        }
    }

    private Charset charset(int language, Warnings warnings) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        fields.forEach(field -> sample(field.name(), 0, field.name().length, text));
        List<Field> texts = fields.stream().filter(field -> field.kind() == 'C').toList();
        try (ByteWindow window = new ByteWindow(content)) {
            for (long i = 0; !texts.isEmpty() && i < Math.min(count, SAMPLE_BYTES / recordLength); i++) {
                int at = window.load(headerLength + i * recordLength, recordLength);
                if (at < 0) {
                    break;
                }
                texts.forEach(field -> sample(window.bytes().array(), at + field.offset(), field.length(), text));
            }
        }
        byte[] sample = text.toByteArray();
        Charset named = Encodings.named(LANGUAGES.getOrDefault(language, ""));
        boolean unicode = sample.length > 0 && Encodings.isUtf8(sample);
        return named != null && !unicode ? named : Encodings.guess(sample, content.name(), warnings);
    }

    /** Keeps a text that is not all ASCII, without a character that the field's end may have cut in two. */
    private static void sample(byte[] bytes, int from, int length, ByteArrayOutputStream samples) {
        byte[] text = Arrays.copyOfRange(bytes, from, from + length);
        if (!Encodings.isAscii(text, length) && samples.size() < 1 << 16) {
            String read = new String(text, StandardCharsets.UTF_8);
            int cut = read.indexOf('\ufffd');
            samples.writeBytes(
                    length >= 10 && cut == read.length() - 1
                            ? read.substring(0, cut).getBytes(StandardCharsets.UTF_8)
                            : text);
            samples.write(' ');
        }
    }

    long count() {
        return count;
    }

    List<Column> columns() {
        return columns;
    }

    /** A view of one record at a time. */
    final class Records implements AutoCloseable {
        private final ByteWindow window = new ByteWindow(content);
        private int at;

        /** Moves to a record, counted from 0, and says whether it is live rather than deleted. */
        boolean moveTo(long index) {
            at = window.load(headerLength + index * recordLength, recordLength);
            if (at < 0) {
                throw content.damaged("it ends in record " + (index + 1) + " of " + count);
            }
            return window.bytes().get(at) != '*';
        }

        String text(int column) {
            Field field = fields.get(column);
            if (field.isBinary()) {
                return Numbers.exact(number(column, DecimalMark.EITHER));
            }
            byte[] bytes = window.bytes().array();
            int from = at + field.offset();
            int last = from + field.length();
            while (from < last && bytes[from] == ' ') {
                from++;
            }
            int to = from;
            while (to < last && bytes[to] != 0) {
                to++;
            }
            String text = new String(
                            bytes, from, to - from, field.kind() == 'C' ? charset : StandardCharsets.ISO_8859_1)
                    .trim();
            return switch (field.kind()) {
                // A number that is null is written as asterisks, a date as zeros.
                case 'N', 'F' -> text.startsWith("*") ? "" : text;
                case 'D' -> text.equals("00000000") ? "" : text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
                default -> text;
            };
        }

        double number(int column, DecimalMark mark) {
            Field field = fields.get(column);
            if (field.isBinary()) {
                int from = at + field.offset();
                return field.kind() == 'I'
                        ? window.bytes().getInt(from)
                        : window.bytes().getDouble(from);
            }
            return NumberText.parse(
                    text(column),
                    field.kind() == 'C' ? mark : DecimalMark.EITHER,
                    plain -> NumberInput.parseDouble(plain, true));
        }

        @Nullable
        Object cell(int column) {
            String text = text(column);
            Column described = columns.get(column);
            if (text.isEmpty()) {
                return null;
            }
            if (described.type() == Boolean.class) {
                return "TtYy".contains(text) ? Boolean.TRUE : "FfNn".contains(text) ? Boolean.FALSE : null;
            }
            if (described.type() == Long.class && text.matches("-?\\d{1,18}")) {
                return Long.valueOf(text);
            }
            if (!described.isNumber()) {
                return text;
            }
            double number = number(column, DecimalMark.EITHER);
            return Double.isNaN(number) ? null : number;
        }

        @Override
        public void close() {
            window.close();
        }
    }
}
