/** The steps that all commands share: read, fit, estimate, and derive surfaces. */
@NullMarked
package org.gtkriging.internal.run;

import org.jspecify.annotations.NullMarked;
