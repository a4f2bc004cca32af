/** Variogram models, their text, their fast evaluation, and empirical bins. */
@NullMarked
package org.gtkriging.variogram;

import org.jspecify.annotations.NullMarked;
