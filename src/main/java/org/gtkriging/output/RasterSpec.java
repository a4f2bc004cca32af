package org.gtkriging.output;

import java.nio.file.Path;
import java.util.List;

/**
 * One GeoTIFF to write.
 *
 * @param bands their descriptions, such as "prediction"
 * @param ramp the colours that its style gives the first band
 */
public record RasterSpec(Path path, List<String> bands, Ramp ramp) {}
