/** Dense linear algebra: Cholesky factorisations and their inner loops. */
@NullMarked
package org.gtkriging.internal.linalg;

import org.jspecify.annotations.NullMarked;
