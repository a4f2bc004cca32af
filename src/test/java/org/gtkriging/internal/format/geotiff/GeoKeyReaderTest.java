package org.gtkriging.internal.format.geotiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.diagnostic.Warnings;
import org.junit.jupiter.api.Test;

class GeoKeyReaderTest {
    private static final double US_FOOT = 1200.0 / 3937;

    /** From pairs of a key and its whole number. */
    private static CoordinateReferenceSystem crs(int... pairs) {
        IntStream keys =
                IntStream.range(0, pairs.length / 2).flatMap(i -> IntStream.of(pairs[2 * i], 0, 1, pairs[2 * i + 1]));
        int[] directory =
                IntStream.concat(IntStream.of(1, 1, 0, pairs.length / 2), keys).toArray();
        return Objects.requireNonNull(GeoKeyReader.fromKeys(directory, new double[0], "", new Warnings()));
    }

    private static void checkIsUtm10(CoordinateReferenceSystem crs, double metres) {
        double[][] found = Reprojection.between(crs, Crs.decode("EPSG:26910"))
                .apply(new double[][] {{6e5 / metres}, {5e6 / metres}});
        assertThat(new double[] {found[0][0], found[1][0]}).containsExactly(new double[] {6e5, 5e6}, within(1e-3));
    }

    @Test
    void aUnitOverridesThatOfTheCode() {
        CoordinateReferenceSystem feet = crs(3072, 26910, 3076, 9003);
        assertThat(Crs.epsgCode(feet)).isNull();
        checkIsUtm10(feet, US_FOOT);
        assertThat(Crs.epsgCode(crs(3072, 26910, 3076, 9001))).isEqualTo(26910);
    }

    @Test
    void anEllipsoidMayBeGivenByItsCode() {
        CoordinateReferenceSystem crs = crs(1024, 1, 2050, 32767, 2056, 7019, 3072, 32767, 3074, 16010);
        assertThat(CRS.getEllipsoid(crs).getInverseFlattening()).isCloseTo(298.257222101, within(1e-7));
    }

    @Test
    void heightsComeFromACodeADatumOrAUnitAlone() {
        assertThat(Crs.heights(crs(3072, 26910, 4096, 5703)))
                .extracting("code", "datumCode", "metres")
                .containsExactly(5703, 5103, 1.0);
        for (int vertical : new int[] {5703, 5103}) {
            assertThat(Crs.heights(crs(3072, 26910, 4096, vertical, 4099, 9003)))
                    .extracting("code", "datumCode", "metres")
                    .containsExactly(0, 5103, US_FOOT);
        }
        assertThat(Crs.heights(crs(3072, 26910, 4099, 9002)))
                .extracting("metres")
                .isEqualTo(0.3048);
        assertThat(Crs.heights(crs(3072, 26910, 4096, 1, 4099, 9001))).isNull();
    }
}
