/** What lines add to the points: samples along them, barriers, and values and bands that the surface keeps to. */
@NullMarked
package org.gtkriging.internal.constraint;

import org.jspecify.annotations.NullMarked;
