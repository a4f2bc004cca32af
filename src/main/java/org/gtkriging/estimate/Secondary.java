package org.gtkriging.estimate;

import org.gtkriging.search.SampleIndex;
import org.gtkriging.variogram.Model;

/** A second variable for cokriging, in the same frame as the first, with an unknown constant mean of its own. */
public record Secondary(SampleIndex index, Model model, Model cross) {}
