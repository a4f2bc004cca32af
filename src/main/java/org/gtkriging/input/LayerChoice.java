package org.gtkriging.input;

import java.util.List;
import org.gtkriging.data.Refusal;
import org.gtkriging.geo.ColumnNames;
import org.jspecify.annotations.Nullable;

/** Picks one of a file's layers. */
final class LayerChoice {
    private LayerChoice() {}

    /** The index of the layer that is {@code wanted}, or of the only one. */
    static int of(List<String> layers, @Nullable String wanted, String file) {
        if (wanted == null && layers.size() == 1) {
            return 0;
        }
        int found = wanted == null ? -1 : new ColumnNames(layers).find(wanted);
        if (found < 0) {
            throw new Refusal(file + (wanted == null ? " has several layers" : " has no layer '" + wanted + "'")
                    + ". Choose one with --layer (for any file but the input, as FILE|layername=NAME): "
                    + ColumnNames.list(layers) + ".");
        }
        return found;
    }
}
