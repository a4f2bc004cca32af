/** Where to measure next. */
@NullMarked
package org.gtkriging.sampling;

import org.jspecify.annotations.NullMarked;
