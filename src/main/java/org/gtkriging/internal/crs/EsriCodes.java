package org.gtkriging.internal.crs;

import java.util.Objects;
import java.util.Set;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.NoSuchAuthorityCodeException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.gtkriging.internal.crs.definition.Wkt;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;

/**
 * The CRSs of ESRI's codes. GeoTools' table of ESRI's codes is old, has no datum shifts, and has some numbers
 * wrong. So a code gives the EPSG CRS that replaced it, where there is one; or else GeoTools' text, read as a .prj is.
 */
final class EsriCodes {
    private static final int GOOGLE_MERCATOR = 900_913;

    /** For these GeoTools has other numbers than PROJ, or another CRS altogether. */
    private static final Set<Integer> WRONG = Set.of(4812, 20002, 20003, 65061, 65062, 65161, 102584, 102766, 103300);

    private EsriCodes() {}

    /** EPSG's code for the same CRS, or 0. */
    static int successor(int code) {
        if (code <= Crs.LAST_EPSG_CODE) {
            return WRONG.contains(code) ? 0 : code;
        }
        String known = code == GOOGLE_MERCATOR ? "3857" : CrsTables.lookUp("esri-codes.txt", String.valueOf(code));
        return known == null ? 0 : Integer.parseInt(known);
    }

    static CoordinateReferenceSystem decode(int code) throws FactoryException {
        if (WRONG.contains(code)) {
            throw new Refusal("invalid-crs.wrong-in-geotools", "ESRI:" + code);
        }
        int successor = successor(code);
        if (successor != 0) {
            return Crs.byEpsgCode(successor);
        }
        CoordinateReferenceSystem listed;
        try {
            listed = CRS.decode("ESRI:" + code, true);
        } catch (NoSuchAuthorityCodeException unknown) {
            // GeoTools and GeoServer have a few codes of their own.
            return Crs.byEpsgCode(code);
        }
        Wkt text = Objects.requireNonNull(Wkt.parse(Crs.wkt(listed)));
        return PrjReader.read(
                text.without(node -> node.isCode() || node.keyword().equals("AXIS")), new Warnings());
    }
}
