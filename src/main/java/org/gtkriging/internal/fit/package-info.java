/** Fits a variogram model's free parameters, or chooses a whole model. */
@NullMarked
package org.gtkriging.internal.fit;

import org.jspecify.annotations.NullMarked;
