/** Turns cells, points and polygons into kriging targets, with their mask and support. */
@NullMarked
package org.gtkriging.internal.targets;

import org.jspecify.annotations.NullMarked;
