/** What every other package passes around: samples, targets, estimates, warnings, progress and refusals. */
@NullMarked
package org.gtkriging.data;

import org.jspecify.annotations.NullMarked;
