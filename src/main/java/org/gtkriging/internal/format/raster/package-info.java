/** Rasters of any format, and their cells as points. */
@NullMarked
package org.gtkriging.internal.format.raster;

import org.jspecify.annotations.NullMarked;
