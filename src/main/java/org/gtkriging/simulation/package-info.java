/** Conditional Gaussian realisations. */
@NullMarked
package org.gtkriging.simulation;

import org.jspecify.annotations.NullMarked;
