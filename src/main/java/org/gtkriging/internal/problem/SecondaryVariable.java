package org.gtkriging.internal.problem;

import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Model;

/** A second variable for cokriging, in the same frame as the first, with an unknown constant mean of its own. */
public record SecondaryVariable(SampleIndex index, Model model, Model cross) {}
