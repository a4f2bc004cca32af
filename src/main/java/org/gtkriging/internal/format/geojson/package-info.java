/** GeoJSON. */
@NullMarked
package org.gtkriging.internal.format.geojson;

import org.jspecify.annotations.NullMarked;
