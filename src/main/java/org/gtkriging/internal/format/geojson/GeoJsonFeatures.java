package org.gtkriging.internal.format.geojson;

import static org.gtkriging.internal.table.GeometryParts.FACTORY;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.GeometryParts;
import org.gtkriging.internal.table.NumberText;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/**
 * Walks through the features of GeoJSON (RFC 7946) one at a time: those of a collection, or a sequence of features or
 * of bare geometries. Members may come in any order. Malformed geometries are an {@link IllegalArgumentException}.
 */
final class GeoJsonFeatures implements Closeable {
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(ReadLimits.JSON_DEPTH)
                    .maxStringLength(ReadLimits.ROW_LENGTH)
                    .build())
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
            .build();

    private final JsonParser parser;
    private final Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    private @Nullable Geometry geometry;
    private @Nullable String crs;
    private boolean inCollection;

    /** The members of one object that make a geometry. */
    private static final class Parts {
        String type = "";

        @Nullable
        Object coordinates;

        final List<Geometry> members = new ArrayList<>();
    }

    GeoJsonFeatures(Reader text) throws IOException {
        parser = JSON.createParser(text);
    }

    /** The current feature's properties, with its id unless one has that name. Arrays and objects are their text. */
    Map<String, @Nullable Object> properties() {
        return properties;
    }

    @Nullable
    Geometry geometry() {
        return geometry;
    }

    /** The name in the last {@code crs} member so far: empty if that is null, and null if there was none. */
    @Nullable
    String crs() {
        return crs;
    }

    boolean next() throws IOException {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token == JsonToken.START_OBJECT && readFeature()) {
                return true;
            }
            if (token == JsonToken.END_ARRAY && inCollection) {
                // The collection's other members follow.
                inCollection = false;
                readFeature();
            }
        }
        return false;
    }

    /** Reads members up to the end of an object, or to the start of its features; says whether it was a feature. */
    private boolean readFeature() throws IOException {
        properties.clear();
        geometry = null;
        Parts own = new Parts();
        Object id = null;
        boolean feature = false;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (name.equals("features") && token == JsonToken.START_ARRAY && !inCollection) {
                inCollection = true;
                return false;
            }
            feature |= name.equals("geometry");
            if (name.equals("geometry") && token == JsonToken.START_OBJECT) {
                geometry = readGeometry();
            } else if (name.equals("properties") && token == JsonToken.START_OBJECT) {
                for (String key = parser.nextFieldName();
                        key != null && properties.size() <= ReadLimits.COLUMNS;
                        key = parser.nextFieldName()) {
                    parser.nextToken();
                    properties.put(key, readValue());
                }
            } else if (name.equals("id")) {
                id = readValue();
            } else {
                readPart(name, own);
            }
        }
        if (id != null) {
            properties.putIfAbsent("id", id);
        }
        if (!feature && (own.coordinates != null || !own.members.isEmpty())) {
            geometry = build(own);
        }
        return feature || geometry != null || own.type.equals("Feature");
    }

    private @Nullable Object readValue() throws IOException {
        return switch (parser.currentToken()) {
            case VALUE_NULL -> null;
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? (Object) parser.getDoubleValue()
                        : (Object) parser.getLongValue();
            case VALUE_STRING -> parser.getText();
            default -> {
                StringWriter text = new StringWriter();
                try (JsonGenerator copy = JSON.createGenerator(text)) {
                    copy.copyCurrentStructure(parser);
                }
                yield text.toString();
            }
        };
    }

    private @Nullable Geometry readGeometry() throws IOException {
        Parts parts = new Parts();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            readPart(name, parts);
        }
        return build(parts);
    }

    private void readPart(String name, Parts parts) throws IOException {
        boolean array = parser.currentToken() == JsonToken.START_ARRAY;
        if (name.equals("type") && parser.currentToken() == JsonToken.VALUE_STRING) {
            parts.type = parser.getText();
        } else if (name.equals("coordinates") && array) {
            parts.coordinates = readCoordinates();
        } else if (name.equals("geometries") && array) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                Geometry member = parser.currentToken() == JsonToken.START_OBJECT ? readGeometry() : null;
                parser.skipChildren();
                if (member != null) {
                    parts.members.add(member);
                }
            }
        } else if (name.equals("crs")) {
            // The format of 2008 gives a name, a link or a code.
            String text = Objects.toString(readValue(), "");
            crs = text.replaceFirst("(?s).*\"(?:name|href|code)\":\"?([^\",}]*+(?:,[^\"}]++)?).*", "$1");
        } else {
            parser.skipChildren();
        }
    }

    /** A position as a coordinate, or any other array as a list. */
    private Object readCoordinates() throws IOException {
        JsonToken token = parser.nextToken();
        if (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
            List<Object> items = new ArrayList<>();
            for (; token == JsonToken.START_ARRAY; token = parser.nextToken()) {
                items.add(readCoordinates());
            }
            require(token == JsonToken.END_ARRAY);
            return items;
        }
        Coordinate position = new Coordinate(Double.NaN, Double.NaN);
        for (int axis = 0; token != JsonToken.END_ARRAY; axis++, token = parser.nextToken()) {
            require(token != null && token.isScalarValue());
            if (axis < 3) {
                boolean numeric = parser.currentToken().isNumeric();
                position.setOrdinate(
                        axis,
                        numeric ? parser.getDoubleValue() : NumberText.parse(parser.getText(), DecimalMark.EITHER));
            }
        }
        return position;
    }

    private static @Nullable Geometry build(Parts parts) {
        Object all = parts.coordinates;
        if (all == null || (all instanceof List<?> list && list.isEmpty())) {
            require(parts.members.isEmpty() || parts.type.equals("GeometryCollection"));
            return parts.members.isEmpty()
                    ? null
                    : FACTORY.createGeometryCollection(parts.members.toArray(Geometry[]::new));
        }
        return switch (parts.type.toLowerCase(Locale.ROOT)) {
            case "point" -> FACTORY.createPoint(position(all));
            case "multipoint" -> FACTORY.createMultiPointFromCoords(positions(all));
            case "linestring" -> GeometryParts.line(positions(all));
            case "multilinestring" ->
                FACTORY.createMultiLineString(items(all)
                        .map(line -> GeometryParts.line(positions(line)))
                        .toArray(LineString[]::new));
            case "polygon" -> polygon(all);
            case "multipolygon" ->
                FACTORY.createMultiPolygon(
                        items(all).map(GeoJsonFeatures::polygon).toArray(Polygon[]::new));
            default -> throw new IllegalArgumentException();
        };
    }

    private static Polygon polygon(Object rings) {
        return GeometryParts.polygon(
                items(rings).map(ring -> GeometryParts.ring(positions(ring))).toList());
    }

    private static Coordinate[] positions(Object array) {
        return items(array).map(GeoJsonFeatures::position).toArray(Coordinate[]::new);
    }

    private static Coordinate position(Object array) {
        require(array instanceof Coordinate);
        return (Coordinate) array;
    }

    private static Stream<?> items(Object array) {
        require(array instanceof List);
        return ((List<?>) array).stream();
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException();
        }
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
