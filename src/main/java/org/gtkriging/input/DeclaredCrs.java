package org.gtkriging.input;

import java.util.function.Supplier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.Crs;
import org.jspecify.annotations.Nullable;

/** The CRS that a file declares, looked up when first needed: that takes long, and --input-crs makes it needless. */
final class DeclaredCrs {
    private final String file;
    private final Supplier<@Nullable CoordinateReferenceSystem> lookUp;
    private boolean known;
    private @Nullable CoordinateReferenceSystem crs;

    DeclaredCrs(String file, Supplier<@Nullable CoordinateReferenceSystem> lookUp) {
        this.file = file;
        this.lookUp = lookUp;
    }

    /** The CRS in a .prj file. */
    static DeclaredCrs of(Content prj, Warnings warnings) {
        return new DeclaredCrs(prj.name(), () -> fromWkt(prj.shortText(), warnings));
    }

    /** The CRS of well-known text, or null where that says that there is none or only a local one. */
    static @Nullable CoordinateReferenceSystem fromWkt(String text, Warnings warnings) {
        String wkt = text.replace("\ufeff", "").trim();
        return wkt.matches("(?is)|undefined|\\{.*}|(LOCAL_CS|ENGCRS).*") ? null : Crs.fromWkt(wkt, warnings);
    }

    synchronized @Nullable CoordinateReferenceSystem get() {
        if (!known) {
            try {
                crs = lookUp.get();
            } catch (Refusal unknown) {
                String message = String.valueOf(unknown.getMessage());
                throw new Refusal(
                        file + ": " + message
                                + (message.contains("--input-crs") ? "" : " The option for that is --input-crs."),
                        unknown);
            }
            known = true;
        }
        return crs;
    }
}
