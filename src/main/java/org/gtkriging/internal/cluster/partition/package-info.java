/** Divides the points into regions and the grid into partitions, finds each partition's halo, and encodes them. */
@NullMarked
package org.gtkriging.internal.cluster.partition;

import org.jspecify.annotations.NullMarked;
