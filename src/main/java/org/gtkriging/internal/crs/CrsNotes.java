package org.gtkriging.internal.crs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.crs.DefaultProjectedCRS;
import org.gtkriging.internal.crs.definition.Wkt;
import org.jspecify.annotations.Nullable;

/**
 * What a CRS keeps in its remarks, as well-known text, because GeoTools' objects have no place for it: the text that
 * defined it, and its heights. GeoTools' own compound CRSs have three axes, which its coverages do not take.
 *
 * @param definition null for a standard CRS with no {@link OwnShift}
 */
record CrsNotes(@Nullable Wkt definition, @Nullable Heights heights) {
    static final CrsNotes NONE = new CrsNotes(null, null);

    private static final String KEYWORD = "NOTES";

    static CrsNotes of(CoordinateReferenceSystem crs) {
        String remarks = String.valueOf(crs.getRemarks());
        Wkt notes = remarks.startsWith(KEYWORD) ? Wkt.parse(remarks) : null;
        if (notes == null) {
            return NONE;
        }
        Wkt vertical = notes.find("VERT_CS");
        return new CrsNotes(
                notes.any("PROJCS", "GEOGCS", "LOCAL_CS"), vertical == null ? null : Heights.described(vertical));
    }

    /** The name, codes and area of a CRS with these notes, to make another from. */
    Map<String, Object> properties(CoordinateReferenceSystem crs) {
        Map<String, Object> properties = properties(crs.getName());
        properties.put(IdentifiedObject.IDENTIFIERS_KEY, crs.getIdentifiers().toArray(new ReferenceIdentifier[0]));
        properties.put(CoordinateReferenceSystem.DOMAIN_OF_VALIDITY_KEY, crs.getDomainOfValidity());
        return properties;
    }

    Map<String, Object> properties(Object name) {
        List<Wkt> parts = Stream.of(definition, heights == null ? null : heights.wkt())
                .filter(Objects::nonNull)
                .toList();
        Map<String, Object> properties = new HashMap<>(Map.of(IdentifiedObject.NAME_KEY, name));
        if (!parts.isEmpty()) {
            properties.put(IdentifiedObject.REMARKS_KEY, new Wkt(KEYWORD, List.of(), parts).toString());
        }
        return properties;
    }

    /** A copy of a two-dimensional CRS with these notes. */
    CoordinateReferenceSystem on(CoordinateReferenceSystem crs) {
        if (crs instanceof ProjectedCRS projected) {
            return on(projected, projected.getBaseCRS());
        }
        return crs instanceof GeographicCRS geographic
                ? new DefaultGeographicCRS(properties(crs), geographic.getDatum(), geographic.getCoordinateSystem())
                : crs;
    }

    /** A copy with these notes, on a longitude/latitude that differs only in its own notes. */
    CoordinateReferenceSystem on(ProjectedCRS crs, GeographicCRS base) {
        var method = crs.getConversionFromBase();
        return new DefaultProjectedCRS(
                properties(crs), method, base, method.getMathTransform(), crs.getCoordinateSystem());
    }
}
