/** What all formats share: bytes, archives, encodings, limits, and outputs that appear only when whole. */
@NullMarked
package org.gtkriging.internal.format.file;

import org.jspecify.annotations.NullMarked;
