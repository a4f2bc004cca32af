/** Picks the reader or the writer for a file. {@code TableFormat} lists the formats, each in a package below this one. */
@NullMarked
package org.gtkriging.internal.format;

import org.jspecify.annotations.NullMarked;
