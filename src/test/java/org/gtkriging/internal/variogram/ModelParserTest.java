package org.gtkriging.internal.variogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gtkriging.testing.KnownVariograms.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Nugget(.05)+SPHERICAL( 0.59 , 2km )     | nugget(0.05) + spherical(psill=0.59, range=2000)
            exponential(1e+2, practicalRange=300)   | exponential(psill=100, range=100)
            spherical                               | nugget(NaN) + spherical(psill=NaN, range=NaN)
            nugget(0) + matern(smoothness=1.5)      | nugget(0) + matern(psill=NaN, range=NaN, smoothness=1.5)
            linear(2, ratio=auto)                   | linear(slope=2, azimuth=NaN, ratio=NaN)
            linear(2, azimuth=30, ratio=auto)       | linear(slope=2, azimuth=30, ratio=NaN)
            """)
    void reads(String text, String meaning) {
        assertThat(model(text)).hasToString(meaning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spherial(1, 2)                | no structure 'spherial'
            spherical(0,59, 897)          | decimals need a point
            spherical(-1, 2)              | 0 or more
            spherical(1, 0)               | above 0
            spherical(1, 2, ratio=2)      | at most 1
            spherical(1, psill=2)         | given twice
            spherical(1km, 2)             | has no unit
            spherical(1, 2, smoothness=1) | no parameter 'smoothness'
            power(1, 2)                   | below 2
            nugget(1) +                   | breaks off
            """)
    void refuses(String text, String cause) {
        assertThatThrownBy(() -> ModelTemplate.parse(text))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }

    @Test
    void everyModelReadsBackFromItsText() {
        Random random = new Random(2);
        for (int trial = 0; trial < 500; trial++) {
            Model model = randomModel(random);
            assertThat(model(model.toString())).isEqualTo(model);
            assertThat(ModelTemplate.parse(model.toString()).isComplete()).isTrue();
        }
    }

    @Test
    void alteredTextGivesAModelOrARefusal() {
        Random random = new Random(3);
        String alphabet = "(),=+-.e09 az\n";
        for (int trial = 0; trial < 3000; trial++) {
            StringBuilder text = new StringBuilder(randomModel(random).toString());
            int at = random.nextInt(text.length());
            text.replace(
                    at, at + random.nextInt(6), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
            try {
                assertThat(ModelTemplate.parse(text.toString()).terms()).isNotEmpty();
            } catch (Refusal refusal) {
                assertThat(refusal).hasMessageStartingWith("Cannot ");
            }
        }
    }

    @Test
    void aModelIsCheckedAgainstTheFrame() {
        Warnings warnings = new Warnings();
        Frame line = Frame.flat(1, Length.Unit.BARE);
        ModelTemplate.parse("cosine(1, 2)").structuresIn(line, warnings);
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE)).isEmpty();
        ModelTemplate.parse("cosine(1, 2)").structuresIn(Frame.flat(2, Length.Unit.BARE), warnings);
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("only up to 1-D");
        for (String text : List.of("wave(1, 2km)", "linear(1, ratio=0.5)", "linear(1, verticalRatio=auto)")) {
            assertThatThrownBy(() -> ModelTemplate.parse(text).structuresIn(line, warnings))
                    .isInstanceOf(Refusal.class);
        }
    }

    private static Model randomModel(Random random) {
        List<Structure> structures = new ArrayList<>();
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            Family family = Family.values()[random.nextInt(Family.values().length)];
            Structure structure = new Structure(family, 1, 1, 1, Anisotropy.NONE);
            for (Parameter parameter : family.parameters()) {
                double value = switch (parameter) {
                    case SHAPE, RATIO -> random.nextDouble(0.01, 1);
                    case AZIMUTH -> random.nextDouble(-360, 360);
                    default -> Math.pow(10, random.nextDouble(-20, 20));
                };
                structure = structure.with(parameter, value);
            }
            structures.add(structure);
        }
        return new Model(structures);
    }
}
