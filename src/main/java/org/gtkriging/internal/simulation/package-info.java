/** Conditional Gaussian simulation. */
@NullMarked
package org.gtkriging.internal.simulation;

import org.jspecify.annotations.NullMarked;
