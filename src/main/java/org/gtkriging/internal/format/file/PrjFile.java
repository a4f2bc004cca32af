package org.gtkriging.internal.format.file;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;

/** The CRS in a .prj file, or in such text inside another file. */
public final class PrjFile {
    private PrjFile() {}

    static @Nullable CoordinateReferenceSystem read(ByteSource prj, Warnings warnings) {
        String text = prj.shortText();
        if (bare(text).isEmpty()) {
            warnings.add("crs-undeclared.empty-prj", prj.name());
        }
        return fromText(text, warnings);
    }

    /** Null where the text says that there is no CRS, or only a local one. */
    public static @Nullable CoordinateReferenceSystem fromText(String text, Warnings warnings) {
        boolean none = bare(text).matches("(?is)|undefined|\\{.*}|(LOCAL_CS|ENGCRS).*|projection\\s+unknown\\b.*");
        return none ? null : Crs.fromText(bare(text), warnings);
    }

    private static String bare(String text) {
        return text.replace("\ufeff", "").trim();
    }
}
