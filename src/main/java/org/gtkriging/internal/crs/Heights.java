package org.gtkriging.internal.crs;

import java.util.Objects;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.api.referencing.datum.VerticalDatum;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.gtkriging.internal.crs.definition.LengthUnit;
import org.gtkriging.internal.crs.definition.Wkt;
import org.jspecify.annotations.Nullable;

/**
 * The vertical part of a compound CRS: what heights are counted from, and in which unit. Heights are never converted,
 * so this only travels from the input to the output. {@link Crs#withHeights} attaches it to a CRS.
 *
 * @param code EPSG's for the vertical CRS, or 0
 * @param datumCode EPSG's, or 0
 * @param metres in one unit
 * @param down whether the numbers are depths
 */
public record Heights(String name, int code, String datum, int datumCode, double metres, boolean down) {
    private static final String UNKNOWN = "unknown";
    /** The type of datum, in well-known text, whose heights follow gravity. */
    private static final int GEOID = 2005;

    /** Those of a vertical CRS or, as older files have it, of a vertical datum; null if the code is neither. */
    public static @Nullable Heights byEpsgCode(int code) {
        try {
            if (CRS.decode("EPSG:" + code) instanceof VerticalCRS vertical) {
                return of(vertical);
            }
            return byDatumCode(code);
        } catch (FactoryException unknown) {
            return byDatumCode(code);
        }
    }

    /** In metres above a datum; null if the code is not that of one. */
    public static @Nullable Heights byDatumCode(int code) {
        try {
            VerticalDatum datum = ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null)
                    .createVerticalDatum("EPSG:" + code);
            String name = datum.getName().getCode();
            return new Heights(name, 0, name, code, 1, false);
        } catch (FactoryException unknown) {
            return null;
        }
    }

    /** In metres above a datum that has only a name, which may be empty. */
    public static Heights named(String name) {
        String known = name.isBlank() ? UNKNOWN : name;
        return new Heights(known, 0, known, 0, 1, false);
    }

    static Heights of(VerticalCRS crs) {
        CoordinateSystemAxis axis = crs.getCoordinateSystem().getAxis(0);
        return new Heights(
                crs.getName().getCode(),
                Objects.requireNonNullElse(Crs.epsgCode(crs), 0),
                crs.getDatum().getName().getCode(),
                Objects.requireNonNullElse(Crs.epsgCode(crs.getDatum()), 0),
                CrsUnits.size(axis.getUnit()),
                axis.getDirection().equals(AxisDirection.DOWN));
    }

    /** As a vertical CRS in any dialect spells them out. */
    static Heights described(Wkt wkt) {
        Wkt datum = Objects.requireNonNullElse(wkt.any("VERT_DATUM", "VDATUM", "ENSEMBLE", "DATUM"), wkt);
        Wkt axis = Objects.requireNonNullElse(wkt.find("AXIS"), wkt);
        Wkt unit = wkt.any("UNIT", "LENGTHUNIT");
        unit = unit == null ? axis.any("UNIT", "LENGTHUNIT") : unit;
        return new Heights(
                wkt.name().isBlank() ? UNKNOWN : wkt.name(),
                wkt.code("EPSG"),
                datum.name(),
                datum.equals(wkt) ? 0 : datum.code("EPSG"),
                unit != null && unit.number(1) > 0 ? unit.number(1) : 1,
                axis.word(1).equalsIgnoreCase("down") || wkt.parameter("Direction", 1) < 0);
    }

    /** Heights above the same datum in another unit. Lidar in feet often bears the code for metres. */
    public Heights inUnit(double size) {
        if (!(size > 0) || LengthUnit.same(size, metres)) {
            return this;
        }
        return new Heights(datum + " (" + LengthUnit.wkt(size).name() + ")", 0, datum, datumCode, size, down);
    }

    /** Whether a number means the same height in both, as far as they say. */
    public boolean agreeWith(Heights other) {
        boolean oneDatum = datumCode == 0 || other.datumCode == 0 || datumCode == other.datumCode;
        return oneDatum && down == other.down && LengthUnit.same(metres, other.metres);
    }

    public boolean hasDatum() {
        return code != 0 || datumCode != 0 || !datum.matches("(?i)|unknown|unnamed");
    }

    Wkt wkt() {
        Wkt axis = down ? Wkt.of("AXIS", "Depth", "DOWN") : Wkt.of("AXIS", "Height", "UP");
        return Wkt.of(
                        "VERT_CS",
                        name,
                        Wkt.of("VERT_DATUM", datum, GEOID).withCode(datumCode),
                        LengthUnit.wkt(metres),
                        axis)
                .withCode(code);
    }
}
