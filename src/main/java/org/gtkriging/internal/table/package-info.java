/** Rows, columns and geometries from any source, and the numbers in their cells. */
@NullMarked
package org.gtkriging.internal.table;

import org.jspecify.annotations.NullMarked;
