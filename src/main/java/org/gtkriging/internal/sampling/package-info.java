/** Sampling design: where to measure next. */
@NullMarked
package org.gtkriging.internal.sampling;

import org.jspecify.annotations.NullMarked;
