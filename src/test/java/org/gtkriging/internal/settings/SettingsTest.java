package org.gtkriging.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.internal.settings.SettingTable.CLAMP;
import static org.gtkriging.internal.settings.SettingTable.NEIGHBOURS;
import static org.gtkriging.internal.settings.SettingTable.RADIUS;
import static org.gtkriging.internal.settings.SettingTable.SURFACES;

import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static Setting<?> named(String name) {
        return SettingTable.all().stream()
                .filter(setting -> setting.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Settings of(String pairs) {
        Settings settings = Settings.DEFAULTS;
        for (String pair : pairs.split(" ", -1)) {
            String[] parts = pair.split("=", 2);
            settings = settings.with(named(parts[0]), parts[1]);
        }
        return settings;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            radius=-5               | above 0
            radius=2 furlongs       | Cannot read
            mean=1,5                | decimal point
            mean=NaN                | a number
            mean=2d                 | a number
            neighbours=2.5          | whole number
            neighbours=0            | at least 1
            sectors=3               | 1, 4, 8
            size=10                 | 800x600
            size=99999999999x1      | 800x600
            clamp=5,1               | MIN below MAX
            clamp=,                 | MIN below MAX
            extent=1,2,3            | four numbers
            block=10                | width and a height
            surfaces=quantile:95    | between 0 and 1
            surfaces=median         | stddev
            trend=cubic             | linear, quadratic
            coords=x,x              | different names
            nodata=1e39             | 32-bit
            mask=/etc/area.gpkg     | SimpleFeatureCollection
            like=dem.tif            | GridCoverage2D
            """)
    void refusesAValueByItsOption(String pair, String remedy) {
        String[] parts = pair.split("=", 2);
        Setting<?> setting = named(parts[0]);
        assertThatThrownBy(() -> Settings.DEFAULTS.with(setting, parts[1]))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll(setting.option(), remedy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mean=1 trend=linear                 | --mean and --trend
            transform=log block=10,10           | --transform and --block
            idw=2 model=spherical               | --idw and --model
            idw=2 surfaces=stddev               | no variance
            indicator=3 surfaces=upper          | probability
            indicator=3 mean=7                  | 0 to 1
            crossModel=spherical                | without --secondary
            angleTolerance=10                   | without --direction
            neighbours=8 minNeighbours=9        | Lower it
            neighbours=10 sectors=4 minNeighbours=9  | --min-neighbours cannot be met: only 8 of the 10
            neighbours=23 sectors=8 minNeighbours=17 | Lower it to 16
            neighbours=all sectors=4            | such a number
            model=spherical(1,2) fit=wls        | nothing to fit
            folds=3                             | for validate
            """)
    void refusesWhatMeansNothingTogether(String pairs, String cause) {
        assertThatThrownBy(() -> Combinations.check(of(pairs), Command.INTERPOLATE))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }

    @Test
    void readsTextAndNumbersAlike() {
        assertThat(Settings.DEFAULTS.with(NEIGHBOURS, 16.0).with(RADIUS, 2000))
                .isEqualTo(of("neighbours=16 radius=2e3"));
        assertThat(of("radius=3000ft").get(RADIUS).value()).isCloseTo(914.4, within(1e-9));
        assertThat(of("clamp=0,").get(CLAMP)).isEqualTo(new SettingValues.Bounds(0, Double.POSITIVE_INFINITY));
        assertThat(of("surfaces=Quantile:0.010,exceeds:-450").get(SURFACES))
                .extracting(Surface::name)
                .containsExactly("quantile_0.01", "exceeds_-450");
    }

    @Test
    void givingADefaultIsGivingNothing() {
        for (Setting<?> setting : SettingTable.all()) {
            if (setting.defaultText() != null) {
                assertThat(Settings.DEFAULTS.with(setting, setting.defaultText()))
                        .as(setting.name())
                        .isEqualTo(Settings.DEFAULTS);
            }
        }
    }

    @Test
    void aDescriptionNamesOtherSettingsAsTheFrontEndDoes() {
        assertThat(named("size").description(Vocabulary.COMMAND_LINE)).endsWith("instead of --cell-size.");
        assertThat(named("size").description(SettingName::name)).endsWith("instead of cellSize.");
    }

    @Test
    void aMinimumThatTheSectorsSharesMeetIsTaken() {
        // Four sectors get two of ten neighbours each.
        Combinations.check(of("neighbours=10 sectors=4 minNeighbours=8"), Command.INTERPOLATE);
        Combinations.check(of("neighbours=10 minNeighbours=10"), Command.INTERPOLATE);
    }
}
