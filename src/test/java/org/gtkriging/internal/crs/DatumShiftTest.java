package org.gtkriging.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.testing.Python;
import org.junit.jupiter.api.Test;

class DatumShiftTest {
    private static double[][] move(String from, String to, double x, double y) {
        return Reprojection.between(Crs.decode(from), Crs.decode(to)).apply(new double[][] {{x}, {y}});
    }

    private static List<String> warnings(String from, String to, double longitude, double latitude) {
        double[][] place = move("4326", from, longitude, latitude);
        Warnings warnings = new Warnings();
        DatumShift.warnIfCoarse(Crs.decode(from), Crs.decode(to), place[0][0], place[1][0], warnings);
        return warnings.texts(Vocabulary.COMMAND_LINE);
    }

    /** Metres between where GDAL and this library put a longitude and latitude on WGS 84 in another datum. */
    private static double fromGdal(String code, double longitude, double latitude) {
        Python.require("osgeo");
        double[] wanted = Python.parse(Python.run("""
                import sys
                from osgeo import osr
                def crs(code):
                    made = osr.SpatialReference()
                    made.ImportFromEPSG(int(code)); made.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
                    return made
                code, x, y = sys.argv[1].split()
                print(*osr.CoordinateTransformation(crs(4326), crs(code)).TransformPoint(float(x), float(y))[:2])
                """, code + " " + longitude + " " + latitude));
        double[][] found = move("4326", code, longitude, latitude);
        double east = (found[0][0] - wanted[0]) * Math.cos(Math.toRadians(latitude));
        return 111_200 * Math.hypot(east, found[1][0] - wanted[1]);
    }

    private static double metres(List<String> warnings) {
        assertThat(warnings).hasSize(1);
        return Double.parseDouble(warnings.get(0).replaceAll(".* about (\\S+) m .*", "$1"));
    }

    @Test
    void aCoarseShiftIsNamedWithItsDistanceFromGdals() {
        assertThat(warnings("26714", "32614", -99, 39).get(0)).contains("NAD27 and WGS 84", "QGIS");
        assertThat(metres(warnings("4326", "4284", 140, 68)))
                .isCloseTo(fromGdal("4284", 140, 68), withinPercentage(20));
        assertThat(metres(warnings("4240", "4326", 101, 15)))
                .isCloseTo(fromGdal("4240", 101, 15), withinPercentage(20));
        assertThat(metres(warnings("4269", "4267", -99, 39))).isBetween(10.0, 40.0);
    }

    @Test
    void anUnknownShiftIsNamed() {
        assertThat(warnings("27500", "4326", 7.5, 48.3).get(0)).contains("No shift", "ATF (Paris) and WGS 84");
        assertThat(warnings("4326", "4214", 116, 40).get(0)).contains("No shift", "Beijing 1954");
    }

    @Test
    void accurateShiftsAndOneDatumPassInSilence() {
        for (String code : List.of("4258", "25833", "3035", "3857", "5514", "9000", "ESRI:53008")) {
            assertThat(warnings(code, "32633", 15, 50)).as(code).isEmpty();
            assertThat(warnings("5514", code, 15, 50)).as(code).isEmpty();
        }
        assertThat(warnings("4284", "4326", 60, 56)).isEmpty();
        assertThat(fromGdal("4284", 60, 56)).isLessThan(5);
        assertThat(warnings("26904", "4326", -157, 21)).isEmpty();
        assertThat(warnings("6318", "4326", -99, 39)).isEmpty();
        assertThat(warnings("28992", "4326", 5.7, 51)).isEmpty();
        assertThat(warnings("27700", "4258", -2, 53)).isEmpty();
        assertThat(warnings("2065", "4326", 15, 50)).isEmpty();
        assertThat(warnings("4490", "4326", 116, 40)).isEmpty();
        assertThat(warnings("26714", "4267", -99, 39)).isEmpty();
    }

    /** ITRF2014 is within decimetres of WGS 84, but GeoTools knows no way to it from S-JTSK. */
    @Test
    void aSatelliteDatumIsReachedThroughWgs84() {
        double[][] wanted = move("5514", "4326", -700_000, -1_050_000);
        double[][] found = move("5514", "9000", -700_000, -1_050_000);
        assertThat(found[0][0]).isCloseTo(wanted[0][0], within(1e-5));
        assertThat(found[1][0]).isCloseTo(wanted[1][0], within(1e-5));
    }

    @Test
    void anIslandWithItsOwnShiftIsNamed() {
        assertThat(metres(warnings("3003", "4326", 9, 40))).isCloseTo(fromGdal("4265", 9, 40), withinPercentage(30));
        assertThat(warnings("3003", "4326", 11, 43.5)).isEmpty();
    }

    @Test
    void aDatumIsNotWgs84ForSharingItsEllipsoid() {
        String text =
                "GEOGCS[\"own\",DATUM[\"%s\",SPHEROID[\"s\",6378137,298.257223563]],PRIMEM[\"G\",0],UNIT[\"d\",0.0174532925199433]]";
        assertThat(warnings(text.formatted("D_Xrail84"), "4326", 0, 51))
                .singleElement()
                .asString()
                .contains("No shift", "Xrail84");
        assertThat(warnings(text.formatted("ETRF2000"), "4326", 0, 51)).isEmpty();
        assertThat(warnings("+proj=utm +zone=31 +ellps=GRS80", "4326", 0, 51)).isEmpty();
    }

    /** At longitude 0 on the equator, a shift along the Earth's Y axis is one to the east. */
    @Test
    void aFilesOwnShiftCountsOnTheWayToAnotherDatumOnly() {
        String korean = """
                GEOGCS["Korean 1985",DATUM["Korean_Datum_1985",SPHEROID["Bessel 1841",6377397.155,299.1528128],\
                TOWGS84[0,475,0,0,0,0,0]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4162"]]""";
        double east = Math.toDegrees(475 / 6_377_397.155);
        assertThat(Crs.epsgCode(Crs.decode(korean))).isEqualTo(4162);
        assertThat(move(korean, "4326", 0, 0)[0][0]).isCloseTo(east, within(1e-8));
        assertThat(move(Crs.text(Crs.decode(korean)), "4326", 0, 0)[0][0]).isCloseTo(east, within(1e-8));
        assertThat(move(korean, "4162", 0, 0)[0][0]).isZero();
        String unnamed = "+proj=longlat +ellps=bessel +towgs84=0,";
        // The height is dropped on the way, at the surface of WGS 84.
        assertThat(move(unnamed + "475,0", unnamed + "-475,0", 0, 0)[0][0])
                .isCloseTo(east + Math.toDegrees(475 / 6_378_137.0), within(1e-8));
    }

    @Test
    void aShiftInWkt2IsThatOfWkt1() {
        Python.require("osgeo");
        String text = "+proj=longlat +ellps=bessel +towgs84=570,85,462,5,1.6,5.3,3.5";
        List<String> lines = Python.run("""
                import sys
                from osgeo import osr
                own, world = osr.SpatialReference(), osr.SpatialReference()
                own.ImportFromProj4(sys.argv[1]); world.ImportFromProj4('+proj=longlat +datum=WGS84')
                print(*osr.CoordinateTransformation(own, world).TransformPoint(15, 50)[:2])
                print(own.ExportToWkt(['FORMAT=WKT2_2019', 'MULTILINE=NO']))
                """, text).lines().toList();
        for (String crs : List.of(text, lines.get(1))) {
            double[][] found = move(crs, "4326", 15, 50);
            assertThat(new double[] {found[0][0], found[1][0]})
                    .containsExactly(Python.parse(lines.get(0)), within(1e-7));
        }
    }
}
