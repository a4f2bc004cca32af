/** Features to samples, a CRS to a metric space, and grids, masks and coverages. */
@NullMarked
package org.gtkriging.geo;

import org.jspecify.annotations.NullMarked;
