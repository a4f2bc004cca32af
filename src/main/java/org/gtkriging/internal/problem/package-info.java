/** What a kriging system is built from: samples, mean and covariance model. */
@NullMarked
package org.gtkriging.internal.problem;

import org.jspecify.annotations.NullMarked;
