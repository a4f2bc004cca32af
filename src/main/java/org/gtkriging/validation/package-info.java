/** Checks estimates against held-out samples, and rescales variances by what the checks find. */
@NullMarked
package org.gtkriging.validation;

import org.jspecify.annotations.NullMarked;
