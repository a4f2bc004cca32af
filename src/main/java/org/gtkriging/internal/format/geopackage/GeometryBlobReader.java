package org.gtkriging.internal.format.geopackage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.gtkriging.internal.table.GeometryParts;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** Decodes a geometry as a GeoPackage stores it (OGC 12-128, clause 2.1.3): a header, an envelope, then WKB. */
final class GeometryBlobReader {
    private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};
    private static final int EMPTY = 0x10;

    private GeometryBlobReader() {}

    /** The geometry, or null if it is empty. */
    static @Nullable Geometry read(byte[] blob) throws ParseException {
        int envelope = blob.length < 8 ? -1 : (blob[3] >> 1) & 7;
        if (envelope < 0 || envelope >= ENVELOPE_BYTES.length || blob[0] != 'G' || blob[1] != 'P') {
            throw new ParseException("no GeoPackage header");
        }
        if ((blob[3] & EMPTY) != 0) {
            return null;
        }
        int at = 8 + ENVELOPE_BYTES[envelope];
        if (blob.length >= at + 21) {
            ByteBuffer wkb =
                    ByteBuffer.wrap(blob).order(blob[at] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            int type = wkb.getInt(at + 1);
            // Points are most of what is read, and JTS's reader takes several times as long over them.
            boolean height = (type == 1001 || type == 3001) && blob.length >= at + 29;
            if (type == 1 || type == 2001 || height) {
                return GeometryParts.FACTORY.createPoint(new Coordinate(
                        wkb.getDouble(at + 5), wkb.getDouble(at + 13), height ? wkb.getDouble(at + 21) : Double.NaN));
            }
        }
        try {
            Geometry shape = new WKBReader(GeometryParts.FACTORY)
                    .read(Arrays.copyOfRange(blob, Math.min(at, blob.length), blob.length));
            if (depth(shape) > GeometryParts.DEEPEST) {
                throw new ParseException("nested too deeply");
            }
            return shape;
        } catch (IllegalArgumentException | IndexOutOfBoundsException | StackOverflowError e) {
            throw new ParseException("not a valid geometry");
        }
    }

    private static int depth(Geometry shape) {
        int deepest = 0;
        for (int i = 0; shape instanceof GeometryCollection && i < shape.getNumGeometries(); i++) {
            deepest = Math.max(deepest, depth(shape.getGeometryN(i)));
        }
        return deepest + 1;
    }
}
