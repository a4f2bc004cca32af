/** Point clouds in LAS 1.0 to 1.4, and packed as LAZ or COPC. Only {@code Laz*} needs laszip4j. */
@NullMarked
package org.gtkriging.internal.format.las;

import org.jspecify.annotations.NullMarked;
