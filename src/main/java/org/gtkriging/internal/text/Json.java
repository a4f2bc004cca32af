package org.gtkriging.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, iterables, arrays of doubles, numbers, booleans and text as JSON (RFC 8259).
 *
 * <p>The text is ASCII, since GeoServer sends it in the JVM's default charset, and holds no {@code <}, so that it can
 * stand in a web page. A number that is not finite becomes null. Jackson would do, but its major version differs
 * between the GeoServers that one plugin has to serve.
 */
public final class Json {
    /** Members nested deeper than this share a line, which gives a table one line a row. */
    private static final int DEEPEST_LINE = 2;

    private final Appendable out;

    private Json(Appendable out) {
        this.out = out;
    }

    /** An object that keeps its order, from names and values in turn. More can be put into it. */
    public static Map<String, @Nullable Object> object(@Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            members.put(String.valueOf(namesAndValues[i]), namesAndValues[i + 1]);
        }
        return members;
    }

    public static String text(@Nullable Object value) {
        StringBuilder text = new StringBuilder();
        write(value, text);
        return text.toString();
    }

    /** Writes the value, taking the elements of an iterable one at a time. Any other kind of object is its text. */
    public static void write(@Nullable Object value, Appendable out) {
        try {
            new Json(out).value(value, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void value(@Nullable Object value, int depth) throws IOException {
        if (value instanceof Double || value instanceof Float) {
            // Through its text, so that the float 0.1 stays 0.1.
            double number = value instanceof Double exact ? exact : Double.parseDouble(value.toString());
            out.append(Double.isFinite(number) ? Numbers.exact(number) : "null");
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            out.append(String.valueOf(value));
        } else if (value instanceof Map<?, ?> map) {
            members("{}", map.entrySet(), depth + 1);
        } else if (value instanceof Map.Entry<?, ?> member) {
            string(String.valueOf(member.getKey()));
            out.append(": ");
            value(member.getValue(), depth);
        } else if (value instanceof double[] numbers) {
            members("[]", Arrays.stream(numbers).boxed().toList(), DEEPEST_LINE + 1);
        } else if (value instanceof Iterable<?> elements) {
            members("[]", elements, depth + 1);
        } else {
            string(value.toString());
        }
    }

    private void members(String brackets, Iterable<?> members, int depth) throws IOException {
        boolean lines = depth <= DEEPEST_LINE;
        boolean first = true;
        out.append(brackets.charAt(0));
        for (Object member : members) {
            out.append(first ? "" : lines ? "," : ", ").append(lines ? "\n" + "  ".repeat(depth) : "");
            value(member, depth);
            first = false;
        }
        out.append(lines && !first ? "\n" + "  ".repeat(depth - 1) : "").append(brackets.charAt(1));
    }

    private void string(String text) throws IOException {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                out.append('\\').append(c);
            } else if (c < ' ' || c > '~' || c == '<') {
                out.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                out.append(c);
            }
        }
        out.append('"');
    }
}
