package org.gtkriging.internal.format.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.DatumShift;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.table.ColumnTypes;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Writes a table as GeoJSON. As with GDAL, coordinates stay in their CRS, which a {@code crs} member names unless it is
 * WGS 84. Those in a CRS without an EPSG code become longitude and latitude.
 */
public final class GeoJsonWriter {
    private static final int WGS84 = 4326;

    private final JsonGenerator json;
    private final @Nullable Reprojection reprojection;

    private GeoJsonWriter(JsonGenerator json, @Nullable Reprojection reprojection) {
        this.json = json;
        this.reprojection = reprojection;
    }

    public static void write(Table table, String layer, Path file, Warnings warnings) throws IOException {
        CoordinateReferenceSystem crs = table.crs();
        Integer code = crs == null ? null : Crs.epsgCode(crs);
        ColumnTypes stored = new ColumnTypes(table);
        try (Writer out = Files.newBufferedWriter(file);
                JsonGenerator json = new JsonFactory().createGenerator(out);
                Table.Cursor cursor = table.open()) {
            CoordinateReferenceSystem other = crs != null && code == null ? Crs.decode("EPSG:" + WGS84) : null;
            GeoJsonWriter writer = new GeoJsonWriter(json, other == null ? null : Reprojection.between(crs, other));
            boolean shiftChecked = false;
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeStringField("name", layer);
            if (crs == null) {
                json.writeNullField("crs");
            } else if (code != null && code != WGS84) {
                json.writeFieldName("crs");
                json.writeRawValue(
                        "{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::" + code + "\"}}");
            }
            json.writeArrayFieldStart("features");
            while (cursor.next()) {
                json.writeStartObject();
                json.writeStringField("type", "Feature");
                json.writeObjectFieldStart("properties");
                for (int i = 0; i < table.columns().size(); i++) {
                    json.writeObjectField(table.columns().get(i).name(), stored.cell(cursor, i));
                }
                json.writeEndObject();
                json.writeFieldName("geometry");
                Geometry shape = cursor.geometry();
                if (!shiftChecked && shape != null && !shape.isEmpty()) {
                    DatumShift.warnIfCoarse(crs, other, shape.getCoordinate().x, shape.getCoordinate().y, warnings);
                    shiftChecked = true;
                }
                writer.geometry(shape);
                json.writeEndObject();
                json.writeRaw('\n');
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private void geometry(@Nullable Geometry shape) throws IOException {
        if (shape == null || shape.isEmpty() || !shape.getCoordinate().isValid()) {
            json.writeNull();
            return;
        }
        json.writeStartObject();
        json.writeStringField("type", shape instanceof LineString ? "LineString" : shape.getGeometryType());
        if (shape.getClass() == GeometryCollection.class) {
            json.writeArrayFieldStart("geometries");
            for (int i = 0; i < shape.getNumGeometries(); i++) {
                geometry(shape.getGeometryN(i));
            }
            json.writeEndArray();
        } else {
            json.writeFieldName("coordinates");
            coordinates(shape);
        }
        json.writeEndObject();
    }

    private void coordinates(Geometry shape) throws IOException {
        if (shape instanceof Point && !shape.isEmpty()) {
            position(shape.getCoordinate());
            return;
        }
        json.writeStartArray();
        if (shape instanceof Polygon polygon) {
            for (int i = -1; i < polygon.getNumInteriorRing(); i++) {
                LinearRing ring = i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i);
                // Shells run anticlockwise, and holes clockwise.
                coordinates(Orientation.isCCW(ring.getCoordinateSequence()) == (i < 0) ? ring : ring.reverse());
            }
        } else if (shape instanceof GeometryCollection) {
            for (int i = 0; i < shape.getNumGeometries(); i++) {
                coordinates(shape.getGeometryN(i));
            }
        } else {
            for (Coordinate vertex : shape.getCoordinates()) {
                position(vertex);
            }
        }
        json.writeEndArray();
    }

    private void position(Coordinate vertex) throws IOException {
        double[][] given = {{vertex.x}, {vertex.y}};
        double[][] xy = reprojection == null ? given : reprojection.apply(given);
        json.writeArray(new double[] {xy[0][0], xy[1][0], vertex.getZ()}, 0, Double.isNaN(vertex.getZ()) ? 2 : 3);
    }
}
