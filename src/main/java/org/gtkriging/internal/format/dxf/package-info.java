/** CAD drawings in DXF, as text or binary. */
@NullMarked
package org.gtkriging.internal.format.dxf;

import org.jspecify.annotations.NullMarked;
