package org.gtkriging.geo;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.jspecify.annotations.Nullable;

/** Reads the CRS of a .prj file. */
final class PrjText {
    private PrjText() {}

    static CoordinateReferenceSystem read(String text, Warnings warnings) {
        Wkt wkt = Wkt.parse(text);
        try {
            CoordinateReferenceSystem standard =
                    wkt == null ? null : byName(wkt.horizontal().name());
            return standard != null ? standard : Crs.eastFirst(CRS.parseWKT(text));
        } catch (FactoryException e) {
            throw new Refusal("Cannot read the description of the CRS. Name the CRS with --input-crs.", e);
        }
    }

    static @Nullable CoordinateReferenceSystem byName(String name) {
        try (InputStream in = Objects.requireNonNull(PrjText.class.getResourceAsStream("crs-names.txt"))) {
            String table = new String(in.readAllBytes(), StandardCharsets.UTF_8).toLowerCase(Locale.ROOT);
            String key = "\n" + name.toLowerCase(Locale.ROOT) + "=";
            int at = table.indexOf(key);
            return at < 0
                    ? null
                    : Crs.byEpsgCode(Integer.parseInt(table.substring(at + key.length(), table.indexOf('\n', at + 1))));
        } catch (FactoryException unsupported) {
            return null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
