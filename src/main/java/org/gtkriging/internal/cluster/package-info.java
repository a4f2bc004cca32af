/** The driver's side of the Spark job: its steps, and the shuffles that they run. */
@NullMarked
package org.gtkriging.internal.cluster;

import org.jspecify.annotations.NullMarked;
