/** What contours say of the ground between them. */
@NullMarked
package org.gtkriging.internal.band;

import org.jspecify.annotations.NullMarked;
