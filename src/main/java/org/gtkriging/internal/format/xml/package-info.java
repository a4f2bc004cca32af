/** KML, KMZ and GPX. */
@NullMarked
package org.gtkriging.internal.format.xml;

import org.jspecify.annotations.NullMarked;
