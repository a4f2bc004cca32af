/** Probability distributions, and the transforms between measured and kriged values. */
@NullMarked
package org.gtkriging.internal.distribution;

import org.jspecify.annotations.NullMarked;
