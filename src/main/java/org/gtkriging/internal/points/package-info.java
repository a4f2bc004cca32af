/** Reads measured points and targets from features, and joins results to them. */
@NullMarked
package org.gtkriging.internal.points;

import org.jspecify.annotations.NullMarked;
