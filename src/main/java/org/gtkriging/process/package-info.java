/** The GeoTools processes, which GeoServer offers through WPS and in styles. */
@NullMarked
package org.gtkriging.process;

import org.jspecify.annotations.NullMarked;
