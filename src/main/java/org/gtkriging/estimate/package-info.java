/** Kriging systems: one plain solver that is the truth, and fast paths that are held to it. */
@NullMarked
package org.gtkriging.estimate;

import org.jspecify.annotations.NullMarked;
