/** Definitions of a CRS as text, in each notation that files use, and their translation to well-known text 1. */
@NullMarked
package org.gtkriging.internal.crs.definition;

import org.jspecify.annotations.NullMarked;
