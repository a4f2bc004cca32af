/** Finds a variogram model's free parameters, or a whole model, from the samples alone. */
@NullMarked
package org.gtkriging.fit;

import org.jspecify.annotations.NullMarked;
