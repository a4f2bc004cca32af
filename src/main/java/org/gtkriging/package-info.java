/**
 * Kriging for scripts: start at {@link org.gtkriging.Kriging}, and open files with {@link org.gtkriging.PointFile}.
 *
 * <p>This package and {@code org.gtkriging.spark} are the public API. All other packages may change in any release.
 */
@NullMarked
package org.gtkriging;

import org.jspecify.annotations.NullMarked;
