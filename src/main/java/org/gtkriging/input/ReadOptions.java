package org.gtkriging.input;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import org.gtkriging.data.Refusal;
import org.gtkriging.geo.DecimalMark;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file, as the user typed it. Null leaves a choice to the reader.
 *
 * @param where a filter in ECQL
 * @param encoding the name or the number of a character set
 * @param delimiter one character, or {@code tab}, {@code space}, {@code comma} or {@code semicolon}
 * @param decimal {@code point} or {@code comma}
 */
public record ReadOptions(
        @Nullable String layer,
        @Nullable String where,
        @Nullable String encoding,
        @Nullable String delimiter,
        @Nullable String decimal) {
    public static final ReadOptions NONE = new ReadOptions(null, null, null, null, null);

    public ReadOptions withLayer(@Nullable String name) {
        return new ReadOptions(name, where, encoding, delimiter, decimal);
    }

    public ReadOptions withWhere(@Nullable String filter) {
        return new ReadOptions(layer, filter, encoding, delimiter, decimal);
    }

    public ReadOptions withEncoding(@Nullable String name) {
        return new ReadOptions(layer, where, name, delimiter, decimal);
    }

    public ReadOptions withDelimiter(@Nullable String text) {
        return new ReadOptions(layer, where, encoding, text, decimal);
    }

    public ReadOptions withDecimal(@Nullable String mark) {
        return new ReadOptions(layer, where, encoding, delimiter, mark);
    }

    /** What also holds for targets, masks and the like: the choices that only settle doubts. */
    public ReadOptions forOtherFile() {
        return new ReadOptions(null, null, encoding, null, decimal);
    }

    @Nullable
    Charset charset() {
        Charset named = encoding == null ? null : Encodings.named(encoding);
        if (encoding != null && named == null) {
            throw new Refusal("--encoding '" + encoding + "' is unknown. Give a name such as UTF-8 or windows-1250.");
        }
        return named;
    }

    @Nullable
    Character separator() {
        if (delimiter == null) {
            return null;
        }
        String text = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";")
                .getOrDefault(delimiter.toLowerCase(Locale.ROOT), delimiter);
        if (text.length() != 1 || "\"\r\n".contains(text)) {
            throw new Refusal("--delimiter cannot be '" + delimiter + "'. Give one character, tab or space.");
        }
        return text.charAt(0);
    }

    @Nullable
    DecimalMark mark() {
        return decimal == null
                ? null
                : switch (decimal.toLowerCase(Locale.ROOT)) {
                    case "point", "dot", "." -> DecimalMark.POINT;
                    case "comma", "," -> DecimalMark.COMMA;
                    default -> throw new Refusal("--decimal cannot be '" + decimal + "'. Give point or comma.");
                };
    }
}
