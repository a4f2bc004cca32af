/** Variogram models: their families, their text and their fast evaluation. */
@NullMarked
package org.gtkriging.internal.variogram;

import org.jspecify.annotations.NullMarked;
