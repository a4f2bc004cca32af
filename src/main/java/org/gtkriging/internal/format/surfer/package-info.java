/** Surfer's outlines. */
@NullMarked
package org.gtkriging.internal.format.surfer;

import org.jspecify.annotations.NullMarked;
