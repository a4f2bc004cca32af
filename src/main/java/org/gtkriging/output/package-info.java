/** Files out: rasters, styles, tables and isolines, replaced only when whole. */
@NullMarked
package org.gtkriging.output;

import org.jspecify.annotations.NullMarked;
