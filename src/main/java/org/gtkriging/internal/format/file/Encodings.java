package org.gtkriging.internal.format.file;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Finds the character set of text that does not name it: Unicode by its byte order mark or byte patterns, and otherwise
 * the code page under which most of the bytes beyond ASCII are letters of one language. The machine's locale plays no
 * part. The multi-byte code pages of East Asia are not detected, and have to be named.
 */
public final class Encodings {
    /** Bytes in a buffer, and in the sample that a guess is made from. Not critical. */
    private static final int CHUNK = 1 << 16;

    /** Of those that fit equally well, the first is taken: Windows before DOS, and the most widespread first. */
    private static final String CODE_PAGES =
            "1252 1250 1254 1257 8859-2 1251 1253 1255 1256 874 437 850 852 857 866 737";

    /** Each language's letters beyond ASCII. Other scripts fill the same bytes, so only their commonest tell them apart. */
    private static final List<String> ALPHABETS = List.of("""
        äöüß àâçéèêëîïôùûœ áéíñóúüºª áâãàçéêíóôõúºª àèéìòù åäæöøé áčďéěíňóřšťúůýž ąćęłńóśźż
        áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ çğıöşü ąčęėįšųūž āčēģīķļņšūž äöõüšž
        оеаинтсрвлкмдпуяыі αοιετσνηυρπκμλςάέίόή יוהלארתבמשנעדםק اليمونرتبةعدسفهقك านรอกเงมยลวดทสตะ""".split("\\s"));

    private static final Map<String, String> MACINTOSH = Map.of(
            "10000", "x-MacRoman", "10006", "x-MacGreek", "10007", "x-MacCyrillic", "10029", "x-MacCentralEurope");

    private static final String SIGNS = "°µ²³±§€–—‘’“”„×\u00a0";

    /** What words do not have: a capital after a small letter, a sign inside, two scripts, or four accents in a row. */
    private static final Pattern UNLIKELY = Pattern.compile(
            "(?=\\P{ASCII})(?:(?<=\\p{Ll})\\p{Lu}|(?<=\\p{L})[^\\p{L}’–—\u00a0](?=\\p{L})"
                    + "|(?<=[a-zA-Z])[\\p{L}&&\\P{IsLatin}&&[^µ]]|[\\p{L}&&\\P{IsLatin}&&[^µ]](?=[a-zA-Z])|[\\p{IsLatin}&&\\P{ASCII}]{4,})");

    /** Three vowels or three consonants in a row, as in "crčme" for "crème" and "poèet" for "počet". */
    private static final Pattern CLUSTER = Pattern.compile("(?i)(?=[aeiouyæøœı]{3}|[\\p{L}&&[^aeiouyæøœı]]{3})");

    private Encodings() {}

    /** A sample as one code page reads it, and how many of its characters beyond ASCII suit the best language. */
    private record Candidate(Charset charset, String text, long fit) {
        static Candidate of(byte[] sample, Charset charset) {
            String text = new String(sample, charset);
            int[] likely = UNLIKELY.matcher(text)
                    .replaceAll("")
                    .chars()
                    .filter(c -> c > 0x7f)
                    .toArray();
            LongStream fits = ALPHABETS.stream()
                    .mapToLong(letters -> Arrays.stream(likely)
                            .filter(c -> letters.indexOf(Character.toLowerCase(c)) >= 0 || SIGNS.indexOf(c) >= 0)
                            .count());
            return new Candidate(charset, text, fits.max().orElseThrow());
        }

        long clusters() {
            return CLUSTER.matcher(
                            Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", ""))
                    .results()
                    .count();
        }
    }

    /** The character set of a name as Java, a user or a .cpg file spells it; or null. */
    public static @Nullable Charset named(String name) {
        String bare =
                name.replace("\ufeff", "").strip().toUpperCase(Locale.ROOT).replaceFirst("^(ANSI|OEM) +", "");
        String iso = bare.replaceFirst("^(?:ISO)?[-_ ]?8859[-_ ]?(\\d+)$", "ISO-8859-$1")
                .replace("65001", "UTF-8");
        for (String spelling : List.of(MACINTOSH.getOrDefault(bare, iso), "windows-" + bare, "cp" + bare)) {
            if (spelling.matches("[A-Za-z0-9][\\w-]*") && Charset.isSupported(spelling)) {
                return Charset.forName(spelling);
            }
        }
        return null;
    }

    /** Reads text without its byte order mark. */
    public static BufferedReader reader(ByteSource source, Charset charset) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(source.open(), charset), CHUNK);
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
    public static Charset of(ByteSource source, @Nullable Charset given, Warnings warnings) {
        byte[] head = source.head(CHUNK);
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
        return given != null ? given : guess(beyondAscii(source), source.name(), warnings);
    }

    /** The first part of the file that is not all ASCII; a name with an accent may first come in the last row. */
    private static byte[] beyondAscii(ByteSource source) {
        try (InputStream in = source.open()) {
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
            throw source.unreadable(e);
        }
    }

    public static boolean isAscii(byte[] bytes, int count) {
        int bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= bytes[i];
        }
        return bits >= 0;
    }

    /** Whether the bytes are UTF-8, but for a stray byte or a cut character. A code page seldom is so by chance. */
    public static boolean isUtf8(byte[] sample) {
        String text = new String(sample, StandardCharsets.UTF_8);
        long broken = text.chars().filter(c -> c == '\ufffd').count();
        return broken == 0 || 3 * broken <= text.chars().filter(c -> c > 0x7f).count();
    }

    /** UTF-8 if the sample is that; otherwise the code page in which it is most like one language. */
    public static Charset guess(byte[] sample, String file, Warnings warnings) {
        if (isUtf8(sample)) {
            return StandardCharsets.UTF_8;
        }
        List<Candidate> best = bestFits(sample, Charset.forName("windows-1252"));
        Candidate chosen = best.get(0);
        Charset other = best.stream()
                .filter(one -> !one.text.equals(chosen.text))
                .map(Candidate::charset)
                .findFirst()
                .orElse(null);
        if (other != null
                || chosen.fit < chosen.text.chars().filter(c -> c > 0x7f).count()) {
            Message alternative = other == null ? Message.NONE : Message.of("phrase.other-encoding", other.name());
            warnings.add("encoding-guessed", file, chosen.charset.name(), alternative);
        }
        return chosen.charset;
    }

    /** The same guess without a warning, and with another code page to win ties. */
    static Charset likeliest(byte[] sample, Charset preferred) {
        return isUtf8(sample)
                ? StandardCharsets.UTF_8
                : bestFits(sample, preferred).get(0).charset;
    }

    /** The code pages that fit best, the most pronounceable first. */
    private static List<Candidate> bestFits(byte[] sample, Charset preferred) {
        // Only words with a byte beyond ASCII tell code pages apart, and a few hundred are plenty.
        byte[] words = Arrays.stream(new String(sample, StandardCharsets.ISO_8859_1).split("[\\p{ASCII}&&\\P{Alpha}]+"))
                .filter(word -> word.chars().anyMatch(c -> c > 0x7f))
                .distinct()
                .limit(500)
                .collect(Collectors.joining(" "))
                .getBytes(StandardCharsets.ISO_8859_1);
        List<Candidate> all = Stream.concat(
                        Stream.of(preferred),
                        Arrays.stream(CODE_PAGES.split(" ")).map(Encodings::named))
                .filter(Objects::nonNull)
                .map(charset -> Candidate.of(words, charset))
                .toList();
        long best = all.stream().mapToLong(Candidate::fit).max().orElseThrow();
        return all.stream()
                .filter(one -> one.fit == best)
                .sorted(Comparator.comparingLong(Candidate::clusters))
                .toList();
    }
}
