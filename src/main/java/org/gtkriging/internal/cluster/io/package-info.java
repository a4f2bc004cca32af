/** The Spark job's input rows and output tiles. */
@NullMarked
package org.gtkriging.internal.cluster.io;

import org.jspecify.annotations.NullMarked;
