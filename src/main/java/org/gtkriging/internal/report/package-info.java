/** The HTML report of a run's data, variogram, maps and validation. */
@NullMarked
package org.gtkriging.internal.report;

import org.jspecify.annotations.NullMarked;
