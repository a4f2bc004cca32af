package org.gtkriging.internal.constraint;

import org.gtkriging.internal.line.SegmentIndex;
import org.gtkriging.internal.line.Stations;

/**
 * The lines whose values the surface takes exactly, also between their stations.
 *
 * @param values as measured, of the points that the lines were made from
 * @param clearance how far from a breakline a place has to be to count as on one side of it
 */
public record HeldLines(SegmentIndex index, Stations stations, double[] values, double clearance) {}
