/** Everything that may change with any release. Programs use only {@code org.gtkriging} and {@code org.gtkriging.spark}. */
@NullMarked
package org.gtkriging.internal;

import org.jspecify.annotations.NullMarked;
