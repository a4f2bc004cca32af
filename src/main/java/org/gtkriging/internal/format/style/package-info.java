/** Colour ramps and QGIS styles. */
@NullMarked
package org.gtkriging.internal.format.style;

import org.jspecify.annotations.NullMarked;
