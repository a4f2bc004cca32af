/** The Gaussian likelihood of a variogram model. */
@NullMarked
package org.gtkriging.internal.likelihood;

import org.jspecify.annotations.NullMarked;
