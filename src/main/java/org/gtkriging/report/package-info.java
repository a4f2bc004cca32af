/** The report: one HTML page that shows a run's data, variogram, maps and validation. */
@NullMarked
package org.gtkriging.report;

import org.jspecify.annotations.NullMarked;
