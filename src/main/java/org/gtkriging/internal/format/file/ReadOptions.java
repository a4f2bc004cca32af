package org.gtkriging.internal.format.file;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.DecimalMark;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file, as the user typed it. Null leaves a choice to the reader.
 *
 * @param where a filter in ECQL
 * @param encoding the name or the number of a character set
 * @param delimiter one character, or {@code tab}, {@code space}, {@code comma} or {@code semicolon}
 * @param decimal {@code point} or {@code comma}
 * @param columns of a text file with no header, as the setting takes them
 * @param classes of a point cloud, as the setting takes them
 * @param threads how many may unpack a file
 */
public record ReadOptions(
        @Nullable String layer,
        @Nullable String where,
        @Nullable String encoding,
        @Nullable String delimiter,
        @Nullable String decimal,
        @Nullable String columns,
        @Nullable String classes,
        int threads) {
    public static final ReadOptions NONE = new ReadOptions(null, null, null, null, null, null, null, 1);

    public ReadOptions withLayer(@Nullable String name) {
        return new ReadOptions(name, where, encoding, delimiter, decimal, columns, classes, threads);
    }

    public ReadOptions withWhere(@Nullable String filter) {
        return new ReadOptions(layer, filter, encoding, delimiter, decimal, columns, classes, threads);
    }

    public ReadOptions withEncoding(@Nullable String name) {
        return new ReadOptions(layer, where, name, delimiter, decimal, columns, classes, threads);
    }

    public ReadOptions withDelimiter(@Nullable String text) {
        return new ReadOptions(layer, where, encoding, text, decimal, columns, classes, threads);
    }

    public ReadOptions withDecimal(@Nullable String mark) {
        return new ReadOptions(layer, where, encoding, delimiter, mark, columns, classes, threads);
    }

    /** For targets, masks and other files: the layer, the filter and the delimiter are the input's alone. */
    public ReadOptions forOtherFile() {
        return new ReadOptions(null, null, encoding, null, decimal, columns, classes, threads);
    }

    /** The index of the layer that is asked for, or of the only one. */
    public int chooseLayer(List<String> layers, String file) {
        int found = layer != null ? new ColumnNames(layers).find(layer) : layers.size() == 1 ? 0 : -1;
        if (found < 0) {
            throw layer == null
                    ? new Refusal("ambiguous-input.layers", file, ColumnNames.list(layers))
                    : new Refusal("invalid-setting.layer", file, layer, ColumnNames.list(layers));
        }
        return found;
    }

    public @Nullable Charset charset() {
        Charset named = encoding == null ? null : Encodings.named(encoding);
        if (encoding != null && named == null) {
            throw new Refusal("invalid-setting.encoding", encoding);
        }
        return named;
    }

    public @Nullable Character separator() {
        if (delimiter == null) {
            return null;
        }
        String text = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";")
                .getOrDefault(delimiter.toLowerCase(Locale.ROOT), delimiter);
        if (text.length() != 1 || "\"\r\n".contains(text)) {
            throw new Refusal("invalid-setting.delimiter", delimiter);
        }
        return text.charAt(0);
    }

    public @Nullable DecimalMark mark() {
        if (decimal == null) {
            return null;
        }
        return switch (decimal.toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> DecimalMark.POINT;
            case "comma", "," -> DecimalMark.COMMA;
            default -> throw new Refusal("invalid-setting.decimal", decimal);
        };
    }
}
