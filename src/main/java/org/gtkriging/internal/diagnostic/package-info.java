/** Warnings and refusals as values, which each front end words in its own names. */
@NullMarked
package org.gtkriging.internal.diagnostic;

import org.jspecify.annotations.NullMarked;
