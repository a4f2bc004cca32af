/** Threads, progress and cancellation. */
@NullMarked
package org.gtkriging.internal.concurrent;

import org.jspecify.annotations.NullMarked;
