package org.gtkriging.input;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.gtkriging.data.Warnings;
import org.jspecify.annotations.Nullable;

/** Finds the character set of text that does not name it. */
final class Encodings {
    private static final int CHUNK = 1 << 16;
    private static final String CZECH = "áčďéěíňóřšťúůýž";
    private static final String POLISH = "ąćęłńóśźż";
    private static final String SIGNS = "°µ²³±§€–—‘’“”„×\u00a0";

    /** Code pages with the letters of one language each. Of those that fit equally well, the first is taken. */
    private static final List<Alphabet> ALPHABETS = List.of(
            new Alphabet("windows-1250", CZECH),
            new Alphabet("windows-1250", POLISH),
            new Alphabet("windows-1252", "äöüß"),
            new Alphabet("windows-1252", "àâçéèêëîïôùûœ"),
            new Alphabet("windows-1252", "áéíñóúüºª"),
            new Alphabet("windows-1252", "áâãàçéêíóôõúºª"),
            new Alphabet("windows-1252", "àèéìòù"),
            new Alphabet("windows-1252", "åäæöøé"),
            new Alphabet("windows-1250", "áäčďéíĺľňóôŕšťúýž"),
            new Alphabet("windows-1250", "áéíóöőúüű"),
            new Alphabet("windows-1250", "čćđšž"),
            new Alphabet("windows-1250", "ăâîşţ"),
            new Alphabet("windows-1254", "çğıöşü"),
            new Alphabet("ISO-8859-2", CZECH),
            new Alphabet("ISO-8859-2", POLISH),
            new Alphabet("IBM852", CZECH),
            new Alphabet("IBM852", POLISH));

    private Encodings() {}

    private record Alphabet(String charset, String letters) {
        long fit(byte[] sample) {
            return new String(sample, Charset.forName(charset))
                    .chars()
                    .filter(c -> letters.indexOf(Character.toLowerCase(c)) >= 0 || SIGNS.indexOf(c) >= 0)
                    .count();
        }
    }

    /** The character set of a name as Java, a user or a .cpg file spells it; or null. */
    static @Nullable Charset named(String name) {
        String bare =
                name.replace("\ufeff", "").strip().toUpperCase(Locale.ROOT).replaceFirst("^(ANSI|OEM) +", "");
        String iso = bare.replaceFirst("^(?:ISO)?[-_ ]?8859[-_ ]?(\\d+)$", "ISO-8859-$1")
                .replace("65001", "UTF-8");
        for (String spelling : List.of(iso, "windows-" + bare, "cp" + bare)) {
            if (spelling.matches("[A-Za-z0-9][\\w-]*") && Charset.isSupported(spelling)) {
                return Charset.forName(spelling);
            }
        }
        return null;
    }

    /** Reads text without its byte order mark. */
    static BufferedReader reader(Content content, Charset charset) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(content.open(), charset), CHUNK);
        try {
            do {
                reader.mark(1);
            } while (reader.read() == '\ufeff');
            reader.reset();
            return reader;
        } catch (IOException e) {
            reader.close();
            throw e;
        }
    }

    /** The character set of a text file: what its first bytes show, or else the one {@code given}, or else a guess. */
    static Charset of(Content content, @Nullable Charset given, Warnings warnings) {
        byte[] head = content.head(CHUNK);
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("fffe") || start.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        if (start.startsWith("efbbbf")) {
            return StandardCharsets.UTF_8;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return given != null ? given : guess(beyondAscii(content), content.name(), warnings);
    }

    /** The first stretch of the file that is not all ASCII; a name with an accent may first come in the last row. */
    private static byte[] beyondAscii(Content content) {
        try (InputStream in = content.open()) {
            byte[] chunk = new byte[CHUNK];
            for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                if (!isAscii(chunk, count)) {
                    ByteArrayOutputStream sample = new ByteArrayOutputStream();
                    sample.write(chunk, 0, count);
                    sample.write(in.readNBytes(CHUNK));
                    return sample.toByteArray();
                }
            }
            return new byte[0];
        } catch (IOException e) {
            throw content.unreadable(e);
        }
    }

    static boolean isAscii(byte[] bytes, int count) {
        int bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= bytes[i];
        }
        return bits >= 0;
    }

    /** Whether the bytes are UTF-8, but for a stray byte or a cut character. A code page seldom is so by chance. */
    static boolean isUtf8(byte[] sample) {
        String text = new String(sample, StandardCharsets.UTF_8);
        long broken = text.chars().filter(c -> c == '\ufffd').count();
        return broken == 0 || 3 * broken <= text.chars().filter(c -> c > 0x7f).count();
    }

    /** UTF-8 if the sample is that; otherwise the code page in which it is most like one language. */
    static Charset guess(byte[] sample, String file, Warnings warnings) {
        if (isUtf8(sample)) {
            return StandardCharsets.UTF_8;
        }
        int high = 0;
        int inRuns = 0;
        for (int i = 0; i < sample.length; i++) {
            high += sample[i] < 0 ? 1 : 0;
            inRuns += i > 2 && (sample[i] & sample[i - 1] & sample[i - 2] & sample[i - 3]) < 0 ? 1 : 0;
        }
        long[] fits =
                ALPHABETS.stream().mapToLong(alphabet -> alphabet.fit(sample)).toArray();
        long best = Arrays.stream(fits).max().orElseThrow();
        List<Charset> fitting = IntStream.range(0, fits.length)
                .filter(i -> fits[i] == best)
                .mapToObj(i -> Charset.forName(ALPHABETS.get(i).charset()))
                .toList();
        // Whole words beyond ASCII are not in the Latin script.
        Charset chosen = 4 * inRuns > high ? Charset.forName("windows-1251") : fitting.get(0);
        String text = new String(sample, chosen);
        if (best < high || fitting.stream().anyMatch(other -> !new String(sample, other).equals(text))) {
            warnings.add("The text in " + file + " is not UTF-8, and is read as " + chosen.name() + ". If letters look"
                    + " wrong, name its character set with --encoding.");
        }
        return chosen;
    }
}
