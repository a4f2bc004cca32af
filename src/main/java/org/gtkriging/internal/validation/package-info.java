/** Cross-validation, its scores, the error of a map's cells, and variances rescaled by its errors. */
@NullMarked
package org.gtkriging.internal.validation;

import org.jspecify.annotations.NullMarked;
