package org.gtkriging.internal.fit;

import org.gtkriging.internal.empirical.EmpiricalVariogram;
import org.gtkriging.internal.problem.KrigingProblem;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@link ModelFitting#fit}.
 *
 * @param bins what {@link ModelFitting#bins} gives for the requested binning, if the fit has computed that
 */
public record FittedModel(KrigingProblem problem, @Nullable EmpiricalVariogram bins) {}
