/** What the words and units in a table's headings and cells mean, in several languages. */
@NullMarked
package org.gtkriging.internal.column;

import org.jspecify.annotations.NullMarked;
