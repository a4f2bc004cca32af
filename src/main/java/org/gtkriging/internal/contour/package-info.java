/** Traces isolines of a grid. */
@NullMarked
package org.gtkriging.internal.contour;

import org.jspecify.annotations.NullMarked;
