/** Lines in the plane of the map: joining, searching and sampling them. */
@NullMarked
package org.gtkriging.internal.line;

import org.jspecify.annotations.NullMarked;
