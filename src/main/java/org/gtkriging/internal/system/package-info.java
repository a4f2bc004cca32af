/** Assembles and solves one kriging system. */
@NullMarked
package org.gtkriging.internal.system;

import org.jspecify.annotations.NullMarked;
