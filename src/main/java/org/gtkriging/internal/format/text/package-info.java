/** Delimited text, such as CSV. */
@NullMarked
package org.gtkriging.internal.format.text;

import org.jspecify.annotations.NullMarked;
