/** Chooses which samples enter each kriging system. */
@NullMarked
package org.gtkriging.internal.neighbourhood;

import org.jspecify.annotations.NullMarked;
