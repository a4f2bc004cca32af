/** GeoTIFF rasters. */
@NullMarked
package org.gtkriging.internal.format.geotiff;

import org.jspecify.annotations.NullMarked;
