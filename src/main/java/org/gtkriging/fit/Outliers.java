package org.gtkriging.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.Collectors;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Warnings;
import org.gtkriging.search.NeighbourSearch;

/**
 * Finds the few samples that are far from the median of their neighbours: by many times what nine in ten samples are,
 * and by many times the spread among those neighbours, so that rough ground is not taken for a fault. It needs no
 * model, which the outliers would have spoilt.
 */
final class Outliers {
    private static final int NEIGHBOURS = 16;
    private static final int LEAST_SAMPLES = 20;
    private static final int PROBES = 1000;
    private static final int MOST_SUSPECTS = 20_000;
    private static final int MOST_NAMED = 5;
    private static final double GROSS = 8;
    private static final double MOST_SHARE = 0.03;

    private final Variable variable;
    private final NeighbourSearch search;
    private final double[] place;
    private final double[] near = new double[NEIGHBOURS];
    private final BitSet found = new BitSet();

    private Outliers(Variable variable) {
        this.variable = variable;
        search = new NeighbourSearch(variable.index().tree());
        place = new double[variable.index().frame().axisCount()];
        int size = variable.index().size();
        if (size >= LEAST_SAMPLES) {
            double[] usual = Arrays.stream(Columns.spread(size, PROBES))
                    .mapToDouble(this::deviation)
                    .sorted()
                    .toArray();
            double limit = GROSS * usual[(int) (0.9 * (usual.length - 1))];
            if (limit * limit > 1e-12 * variable.variance()) {
                screen(limit);
            }
            if (found.cardinality() > Math.max(2, MOST_SHARE * size)) {
                found.clear();
            }
        }
    }

    /** The variable without its outliers, which a warning names; but with them if nothing else varies. */
    static Variable without(Variable variable, String whose, Warnings warnings) {
        Outliers outliers = new Outliers(variable);
        if (outliers.found.isEmpty()) {
            return variable;
        }
        Variable rest = variable.without(outliers.found);
        if (rest.isFlat()) {
            return variable;
        }
        warnings.add(outliers.describe(whose));
        return rest;
    }

    /** Samples that follow each other in the tree are close, so only those that jump there need a search. */
    private void screen(double limit) {
        int size = variable.index().size();
        double before = variable.residual(1);
        double own = variable.residual(0);
        int suspects = 0;
        for (int i = 0; i < size && suspects < MOST_SUSPECTS; i++) {
            double after = variable.residual(i + 1 < size ? i + 1 : i - 1);
            if (Math.max(Math.abs(own - before), Math.abs(own - after)) > limit / 2) {
                suspects++;
                double deviation = deviation(i);
                double spread = (near[NEIGHBOURS - 3] - near[2]) / 2;
                boolean allowed =
                        deviation * deviation < 25 * variable.index().samples().errorVariance(i);
                found.set(i, deviation > Math.max(limit, GROSS * spread) && !allowed);
            }
            before = own;
            own = after;
        }
    }

    /** How far a sample is from its neighbours' median. Leaves their residuals in {@link #near}, in order. */
    private double deviation(int sample) {
        Columns.row(variable.index().tree().axes(), sample, place);
        search.nearest(place, NEIGHBOURS, Double.POSITIVE_INFINITY, 1, other -> other != sample);
        Arrays.setAll(near, i -> variable.residual(search.point(i)));
        Arrays.sort(near);
        return Math.abs(variable.residual(sample) - (near[NEIGHBOURS / 2 - 1] + near[NEIGHBOURS / 2]) / 2);
    }

    /** The warning that names them, the worst first. */
    private String describe(String whose) {
        int count = found.cardinality();
        String rows = found.stream()
                .boxed()
                .sorted(Comparator.comparingDouble(sample -> -deviation(sample)))
                .limit(MOST_NAMED)
                .map(sample -> String.valueOf(variable.index().samples().rows()[sample]))
                .collect(Collectors.joining(", "));
        return "Found " + Numbers.count(count, "outlier") + whose + ", far from all values near by: "
                + (count == 1 ? "row " : "rows ") + rows + (count > MOST_NAMED ? " and others" : "")
                + ". Outliers are left out of the model's fit, but still shape the surface around them. Correct or"
                + " remove any that are mistakes; for skewed values try --transform log.";
    }
}
