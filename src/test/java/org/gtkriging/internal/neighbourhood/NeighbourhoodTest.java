package org.gtkriging.internal.neighbourhood;

import static org.assertj.core.api.Assertions.assertThat;

import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;

class NeighbourhoodTest {
    private static final KrigingProblem PROBLEM =
            KrigingProblem.ordinary(Fields.measured(Fields.scatter(1000, 1)), Fields.model("linear(1)"));

    private static int[] aroundTheCentre(Neighbourhood neighbourhood) {
        return new NeighbourSelector(PROBLEM.index(), null, neighbourhood)
                .around(new double[] {50, 50}, NeighbourSelector.NONE);
    }

    @Test
    void tenNeighboursInFourSectorsAreEight() {
        Neighbourhood ten = new Neighbourhood(Neighbourhood.Kind.NEAREST, 10, Double.POSITIVE_INFINITY, 1, 4);
        assertThat(aroundTheCentre(ten)).hasSize(8);
        assertThat(ten.describe(Fields.PLANE)).isEqualTo("8 nearest in 4 sectors");
    }

    @Test
    void theAutomaticCountMeetsTheMinimumInWholeSectors() {
        Neighbourhood auto = new Neighbourhood(Neighbourhood.Kind.AUTO, 0, Double.POSITIVE_INFINITY, 70, 8);
        assertThat(aroundTheCentre(auto.resolve(PROBLEM))).hasSize(72);
    }
}
