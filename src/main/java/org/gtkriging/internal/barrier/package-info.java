/** Faults, breaklines and the land in a lake, as lines across which points do not inform each other. */
@NullMarked
package org.gtkriging.internal.barrier;

import org.jspecify.annotations.NullMarked;
