package org.gtkriging.process;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.text.Excerpt;

/** Warns of results that some of GeoServer's formats would spoil. A process is not told which format was asked for. */
final class EncodingChecks {
    /** The longest name of a shapefile's attribute. */
    private static final int DBASE_NAME = 10;

    private EncodingChecks() {}

    static void check(Grid grid, Warnings warnings) {
        if (grid.crs() == null) {
            warnings.add("format-unsafe.no-crs");
        }
        // ArcGrid has one cell size, so the far edge moves by this many cells.
        double drift = Math.max(grid.rows(), grid.columns()) * Math.abs(grid.cellWidth() / grid.cellHeight() - 1);
        if (drift > 0.5) {
            warnings.add("format-unsafe.oblong-cells", grid.cellWidth(), grid.cellHeight());
        }
    }

    /** Cutting a name is harmless unless that changes a number in it, or makes it another's. */
    static void check(SimpleFeatureType schema, Warnings warnings) {
        List<String> names = schema.getAttributeDescriptors().stream()
                .map(AttributeDescriptor::getLocalName)
                .toList();
        List<String> cut = names.stream()
                .map(name -> name.substring(0, Math.min(DBASE_NAME, name.length())))
                .toList();
        List<String> spoilt = IntStream.range(0, names.size())
                .filter(i -> names.get(i).length() > DBASE_NAME)
                .filter(i -> Collections.frequency(cut, cut.get(i)) > 1
                        || names.get(i).substring(DBASE_NAME).chars().anyMatch(Character::isDigit))
                .mapToObj(i -> Excerpt.of(names.get(i)))
                .toList();
        if (!spoilt.isEmpty()) {
            warnings.add("format-unsafe.long-names", spoilt);
        }
    }
}
