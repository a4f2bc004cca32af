/** Coordinate reference systems, reprojection, and the metric space in which distances are measured. */
@NullMarked
package org.gtkriging.internal.crs;

import org.jspecify.annotations.NullMarked;
