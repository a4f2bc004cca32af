/** Excel workbooks. */
@NullMarked
package org.gtkriging.internal.format.xlsx;

import org.jspecify.annotations.NullMarked;
