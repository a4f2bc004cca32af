/** Numbers, JSON and markup as text, the same in every locale. */
@NullMarked
package org.gtkriging.internal.text;

import org.jspecify.annotations.NullMarked;
