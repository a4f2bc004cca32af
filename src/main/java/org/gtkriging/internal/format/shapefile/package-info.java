/** ESRI shapefiles. */
@NullMarked
package org.gtkriging.internal.format.shapefile;

import org.jspecify.annotations.NullMarked;
