/** The local model: estimates the anisotropy and the sill of each patch from the samples around it. */
@NullMarked
package org.gtkriging.internal.local;

import org.jspecify.annotations.NullMarked;
