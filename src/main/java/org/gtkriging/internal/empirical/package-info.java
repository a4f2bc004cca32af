/** Empirical variograms: semivariance by distance class. */
@NullMarked
package org.gtkriging.internal.empirical;

import org.jspecify.annotations.NullMarked;
