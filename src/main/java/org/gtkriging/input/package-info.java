/** Files in: points, polygons and rasters. */
@NullMarked
package org.gtkriging.input;

import org.jspecify.annotations.NullMarked;
