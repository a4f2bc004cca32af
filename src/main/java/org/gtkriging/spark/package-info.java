/** Interpolation on Apache Spark, for points that no one machine holds. Spark itself is not included. */
@NullMarked
package org.gtkriging.spark;

import org.jspecify.annotations.NullMarked;
