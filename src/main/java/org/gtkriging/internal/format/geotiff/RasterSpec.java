package org.gtkriging.internal.format.geotiff;

import java.nio.file.Path;
import java.util.List;
import org.gtkriging.internal.format.style.ColourRamp;
import org.gtkriging.internal.grid.Grid;

/**
 * One GeoTIFF to write.
 *
 * @param bands their descriptions, such as "prediction"
 * @param ramp the colours that its style gives the first band
 */
public record RasterSpec(Path path, List<String> bands, ColourRamp ramp) {
    /** The grid as this file records it. */
    Grid gridFrom(Grid grid) {
        return ramp.showsValues() ? grid : grid.withHeights(null);
    }
}
