package org.gtkriging.internal.format.shapefile;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ByteWindow;
import org.gtkriging.internal.format.file.Encodings;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.table.Table.Column;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The attribute table of a shapefile: dBASE III, with FoxPro's binary numbers. */
final class DbfFile {
    private static final int BLOCK = 32;
    /** So much is searched for text that shows its character set. Not critical: it only bounds the work. */
    private static final int SAMPLE_BYTES = 1 << 22;
    /** The header's language bytes of each code page. 57 is left out: programs write it whatever the text is in. */
    private static final String LANGUAGES = """
        437:01,09,0b,0d,0f,11,15,18,19,1b 737:6a,86 850:02,0a,0e,10,12,14,16,1a,1d,25,37 852:1f,22,23,40,64,87
        857:6b,88 860:24 861:67 863:1c,6c 865:08,17,66 866:26,65 874:50,7c 932:13,7b 936:4d,7a 949:4e,79
        950:4f,78 1250:c8 1251:c9 1252:03,58,59 1253:cb 1254:ca 1255:7d 1256:7e 1257:cc
        10000:04 10006:98 10007:96 10029:97""";

    private final ByteSource source;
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
    DbfFile(ByteSource source, @Nullable Charset declared, @Nullable DecimalMark mark, Warnings warnings) {
        this.source = source;
        ByteBuffer head = ByteBuffer.wrap(source.head(1 << 16)).order(ByteOrder.LITTLE_ENDIAN);
        if (head.limit() < BLOCK || head.getChar(8) < BLOCK || head.getChar(8) > head.limit()) {
            throw source.damaged(Message.of("phrase.dbf-header"));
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
            byte[] name = Arrays.copyOfRange(head.array(), at, end);
            fields.add(new Field(name, (char) head.get(at + 11), offset, length, head.get(at + 17)));
            offset += length;
        }
        if (offset > recordLength) {
            throw source.damaged(Message.of("phrase.dbf-fields"));
        }
        charset = declared != null ? declared : charset(head.get(29), warnings);
        List<String> names = ColumnNames.distinct(fields.stream()
                .map(field ->
                        new String(field.name(), charset).replace("\ufffd", "").strip())
                .toList());
        for (int i = 0; i < names.size(); i++) {
            Class<?> type = fields.get(i).type();
            Table.Time time = fields.get(i).kind() == 'D' ? Table.Time.DATE : null;
            columns.add(new Column(names.get(i), type, type == String.class ? mark : null, "", time));
        }
    }

    private Charset charset(byte language, Warnings warnings) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        fields.forEach(field -> sample(field.name(), 0, field.name().length, text));
        List<Field> texts = fields.stream().filter(field -> field.kind() == 'C').toList();
        try (ByteWindow window = new ByteWindow(source)) {
            for (long i = 0; !texts.isEmpty() && i < Math.min(count, SAMPLE_BYTES / recordLength); i++) {
                int at = window.load(headerLength + i * recordLength, recordLength);
                if (at < 0) {
                    break;
                }
                texts.forEach(field -> sample(window.bytes().array(), at + field.offset(), field.length(), text));
            }
        }
        byte[] sample = text.toByteArray();
        Matcher page = Pattern.compile("(\\d+):(\\w\\w,)*" + HexFormat.of().toHexDigits(language))
                .matcher(LANGUAGES);
        Charset named = page.find() ? Encodings.named(page.group(1)) : null;
        // Text in the code pages of East Asia is often partly UTF-8 by chance, but hardly ever wholly.
        boolean unicode = sample.length > 0 && new String(sample, StandardCharsets.UTF_8).indexOf('\ufffd') < 0;
        return named != null && !unicode ? named : Encodings.guess(sample, source.name(), warnings);
    }

    /** Keeps a text that is not all ASCII, without a character that the field's end may have cut in two. */
    private static void sample(byte[] bytes, int from, int length, ByteArrayOutputStream samples) {
        byte[] text = Arrays.copyOfRange(bytes, from, from + length);
        if (!Encodings.isAscii(text, length) && samples.size() < 1 << 16) {
            String read = new String(text, StandardCharsets.UTF_8);
            int cut = read.indexOf('\ufffd');
            boolean isCut = length >= 10 && cut == read.length() - 1;
            samples.writeBytes(isCut ? read.substring(0, cut).getBytes(StandardCharsets.UTF_8) : text);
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
        private final ByteWindow window = new ByteWindow(source);
        private int at;

        /** Moves to a record, counted from 0, and says whether it is live rather than deleted. */
        boolean moveTo(long index) {
            at = window.load(headerLength + index * recordLength, recordLength);
            if (at < 0) {
                throw source.damaged(Message.of("phrase.dbf-ends", String.valueOf(index + 1), count));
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
            Charset encoding = field.kind() == 'C' ? charset : StandardCharsets.ISO_8859_1;
            String text = new String(bytes, from, to - from, encoding).trim();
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
            DecimalMark own = field.kind() == 'C' ? mark : DecimalMark.EITHER;
            return NumberText.parse(text(column), own, plain -> NumberInput.parseDouble(plain, true));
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
