/** The columns of numbers that the engine works on: samples, targets and estimates. */
@NullMarked
package org.gtkriging.internal.data;

import org.jspecify.annotations.NullMarked;
