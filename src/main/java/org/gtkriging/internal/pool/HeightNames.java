package org.gtkriging.internal.pool;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.column.Heading;
import org.gtkriging.internal.column.Term;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.Heights;
import org.jspecify.annotations.Nullable;

/** Tells by a value's name whether a vertical CRS describes it. That of a geometry's Z is "z". */
public final class HeightNames {
    private HeightNames() {}

    /** Whether the name is that of a height, or of a depth in a CRS that counts depths. */
    public static boolean fit(String name, @Nullable CoordinateReferenceSystem crs) {
        Heading heading = Heading.of(name);
        Heights heights = Crs.heights(crs);
        boolean depth = heights != null && heights.down() && heading.has("depth");
        return (depth || heading.names(Term.HEIGHT)) && !heading.names(Term.UNCERTAINTY);
    }
}
