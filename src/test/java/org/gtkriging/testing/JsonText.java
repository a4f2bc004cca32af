package org.gtkriging.testing;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads JSON with Jackson, into a flat map from paths such as {@code /bins/0/gamma} to doubles, text or null. */
public final class JsonText {
    private JsonText() {}

    public static Map<String, Object> read(String json) {
        Map<String, Object> values = new LinkedHashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue()) {
                    Object value = token.isNumeric() ? (Object) parser.getDoubleValue() : parser.getValueAsString();
                    values.put(parser.getParsingContext().pathAsPointer().toString(), value);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return values;
    }
}
