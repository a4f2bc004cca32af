/** The k-d tree over the samples, neighbour search, and the merging of duplicates. */
@NullMarked
package org.gtkriging.internal.search;

import org.jspecify.annotations.NullMarked;
