/** Estimators: a kind of neighbourhood and a solver, which together give a value at any place. */
@NullMarked
package org.gtkriging.internal.estimate;

import org.jspecify.annotations.NullMarked;
