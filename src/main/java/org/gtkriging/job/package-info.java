/** The six jobs, from features and settings to results: samples, then a model, an estimator and surfaces. */
@NullMarked
package org.gtkriging.job;

import org.jspecify.annotations.NullMarked;
