/** What the driver decides and broadcasts to the executors: the settings, the geometry and the model. */
@NullMarked
package org.gtkriging.internal.cluster.plan;

import org.jspecify.annotations.NullMarked;
