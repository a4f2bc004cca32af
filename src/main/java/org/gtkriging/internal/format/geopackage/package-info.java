/** GeoPackage feature tables. */
@NullMarked
package org.gtkriging.internal.format.geopackage;

import org.jspecify.annotations.NullMarked;
