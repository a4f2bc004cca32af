/** Several files or layers as one input: finding them, reading each in its own way, and joining their points. */
@NullMarked
package org.gtkriging.internal.pool;

import org.jspecify.annotations.NullMarked;
