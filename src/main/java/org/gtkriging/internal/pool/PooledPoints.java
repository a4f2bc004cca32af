package org.gtkriging.internal.pool;

import org.gtkriging.internal.points.InputPoints;

/** The points of one input or of several, and which input each of their rows belongs to. */
public record PooledPoints(InputPoints points, Origins origins) {}
