/** Raster geometry: cells, windows and coverages. */
@NullMarked
package org.gtkriging.internal.grid;

import org.jspecify.annotations.NullMarked;
