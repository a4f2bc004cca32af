/** Neighbour search over flat arrays, and the merging of samples at one place. */
@NullMarked
package org.gtkriging.search;

import org.jspecify.annotations.NullMarked;
