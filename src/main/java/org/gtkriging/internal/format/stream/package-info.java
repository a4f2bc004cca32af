/** What the formats without a schema share: each feature brings its own attributes, as text. */
@NullMarked
package org.gtkriging.internal.format.stream;

import org.jspecify.annotations.NullMarked;
