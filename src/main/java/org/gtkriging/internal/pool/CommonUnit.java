package org.gtkriging.internal.pool;

import java.util.Locale;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.gtkriging.internal.column.Unit;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.crs.Heights;
import org.gtkriging.internal.crs.definition.LengthUnit;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Finds, for one input after another, the factor that brings a column into the unit of the first input that states one.
 * Datums are never converted, and nor is a unit that is only likely: where those differ, there is a warning.
 */
final class CommonUnit {
    /** Likely units closer than this, such as the two feet, give heights that nobody can tell apart. */
    private static final double SAME_UNIT = 1e-5;

    /** What one input says, or suggests, about its column. */
    private record Claim(String file, Unit unit, String label, boolean down) {}

    private final Warnings warnings;
    private @Nullable Claim firstStated;
    private @Nullable Claim first;
    private @Nullable Heights datum;
    private String datumFile = "";
    private boolean agrees = true;

    CommonUnit(Warnings warnings) {
        this.warnings = warnings;
    }

    /**
     * The factor for the next input's column.
     *
     * @param heading the unit that the column's heading gives, or empty
     * @param crs the input's if the column holds heights, and otherwise null
     */
    double factor(String file, String heading, @Nullable CoordinateReferenceSystem crs) {
        Heights heights = Crs.heights(crs);
        if (heights != null) {
            checkDatum(file, heights);
        }
        Claim stated = heading.isEmpty()
                ? null
                : new Claim(file, Unit.of(heading), heading, heights != null && heights.down());
        if (stated == null && heights != null) {
            stated = length(file, heights.metres(), heights.down());
        }
        if (stated == null) {
            if (crs != null) {
                compare(length(file, crs instanceof GeographicCRS ? 1 : CrsUnits.metres(crs), false));
            }
            return 1;
        }
        Claim wanted = firstStated == null ? stated : firstStated;
        firstStated = wanted;
        double factor = stated.unit.in(wanted.unit) * (stated.down == wanted.down ? 1 : -1);
        if (Double.isNaN(factor)) {
            compare(stated);
            return 1;
        }
        compare(new Claim(file, wanted.unit, wanted.label, wanted.down));
        if (factor > 0 && LengthUnit.same(factor, 1)) {
            return 1;
        }
        warnings.add("units-converted.pooled", file, stated.label, factor, wanted.file, wanted.label);
        return factor;
    }

    /** Whether nothing speaks against one unit and one datum for all. */
    boolean agrees() {
        return agrees;
    }

    private static Claim length(String file, double metres, boolean down) {
        return new Claim(
                file, new Unit("length", metres), LengthUnit.wkt(metres).name(), down);
    }

    private void compare(Claim claim) {
        if (first == null) {
            first = claim;
        } else if (!(Math.abs(claim.unit.in(first.unit) - 1) <= SAME_UNIT)) {
            agrees = false;
            warnings.add("units-differ", claim.file, claim.label, first.file, first.label);
        }
    }

    private void checkDatum(String file, Heights own) {
        if (!own.hasDatum()) {
            return;
        }
        if (datum == null) {
            datum = own;
            datumFile = file;
        }
        boolean coded = own.datumCode() != 0 && datum.datumCode() != 0;
        if (coded ? own.datumCode() != datum.datumCode() : !letters(own).equals(letters(datum))) {
            agrees = false;
            warnings.add("height-datums-differ", file, own.datum(), datumFile, datum.datum());
        }
    }

    private static String letters(Heights heights) {
        return heights.datum().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }
}
