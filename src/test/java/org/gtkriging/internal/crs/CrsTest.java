package org.gtkriging.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.testing.Python;
import org.junit.jupiter.api.Test;

class CrsTest {
    private static final String UTM_33 = """
            PROJCS["WGS_1984_UTM_Zone_33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",\
            SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],\
            PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],\
            PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],\
            UNIT["Meter",1.0]]""";

    private final Warnings warnings = new Warnings();

    private static double[] longitudeLatitude(CoordinateReferenceSystem crs, double x, double y) {
        double[][] moved = Reprojection.between(crs, Crs.decode("EPSG:4326")).apply(new double[][] {{x}, {y}});
        return new double[] {moved[0][0], moved[1][0]};
    }

    /** To 3 m, which is as far as two published shifts of one datum differ. */
    @Test
    void codesAndBothDialectsOfTextLandWhereGdalPutsThem() {
        Python.require("osgeo");
        String script = """
                import sys
                from osgeo import osr
                def crs(code):
                    made = osr.SpatialReference()
                    made.ImportFromEPSG(int(code)); made.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
                    return made
                for code in sys.argv[1].split():
                    own, area = crs(code), crs(code).GetAreaOfUse()
                    place = (.55 * area.west_lon_degree + .45 * area.east_lon_degree,
                             .45 * area.south_lat_degree + .55 * area.north_lat_degree)
                    x, y = osr.CoordinateTransformation(crs(4326), own).TransformPoint(*place)[:2]
                    print(f'{x} {y} {place[0]} {place[1]}', code, own.ExportToWkt(['FORMAT=WKT1_ESRI']), own.ExportToWkt(), sep='\\t')
                """;
        String codes = "4326 4258 4807 32633 32718 25833 3857 3035 31467 2180 2263 2227 3413 3031 27700 28992 21781"
                + " 2056 5514 5513 2065 5221 27572 2193 3994 3002 5331 29379 27500 8044 8045";
        List<String> lines = Python.run(script, codes).lines().toList();
        assertThat(lines).hasSize(31);
        SoftAssertions.assertSoftly(softly -> lines.forEach(line -> {
            String[] fields = line.split("\t", -1);
            double[] numbers = Python.parse(fields[0]);
            for (CoordinateReferenceSystem crs : List.of(
                    Crs.decode(fields[1]), Crs.fromWkt(fields[2], warnings), Crs.fromWkt(fields[3], warnings))) {
                softly.assertThat(longitudeLatitude(crs, numbers[0], numbers[1]))
                        .as(fields[1])
                        .containsExactly(new double[] {numbers[2], numbers[3]}, within(3e-5));
            }
        }));
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE)).isEmpty();
    }

    /** With no name or code to go by: Paris in degrees beside grads, and Web Mercator as an extension. */
    @Test
    void namelessTextLandsWhereGdalPutsIt() {
        Python.require("osgeo");
        List<String> lines = Python.run("""
                import re
                from osgeo import osr
                def crs(text):
                    made = osr.SpatialReference()
                    made.SetFromUserInput(text); made.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
                    return made
                for code, form in (27500, 'WKT1_ESRI'), (27500, 'WKT1'), (27572, 'WKT1_ESRI'), (3857, 'WKT1'):
                    text = re.sub(r',AUTHORITY.[^]]*]', '', crs(f'EPSG:{code}').ExportToWkt(['FORMAT=' + form]))
                    text = re.sub(r'(PROJCS|GEOGCS|DATUM)."[^"]*"', lambda found: found[1] + '["own"', text)
                    x, y = osr.CoordinateTransformation(crs('EPSG:4326'), crs(text)).TransformPoint(7.5, 48.3)[:2]
                    print(f'{x} {y};{text}')
                """).lines().toList();
        assertThat(lines).hasSize(4).allSatisfy(line -> {
            String[] fields = line.split(";", -1);
            double[] place = Python.parse(fields[0]);
            assertThat(longitudeLatitude(Crs.fromWkt(fields[1], warnings), place[0], place[1]))
                    .containsExactly(new double[] {7.5, 48.3}, within(1e-6));
        });
    }

    /** The worked example of IOGP's Guidance Note 7-2, which PROJ 9.1 misses by 745 m. */
    @Test
    void theBelgianConeIsRefusedForReprojectionAndItsRemedyIsTheSameGrid() {
        CoordinateReferenceSystem cone = Crs.decode("EPSG:31300");
        double[][] example = {{251_763.20}, {153_034.13}};
        assertThatThrownBy(() -> longitudeLatitude(cone, 0, 0)).hasMessageContainingAll("EPSG:31300", "EPSG:31370");
        assertThat(MetricSpace.of(cone, example, DistanceKind.AUTO, warnings).toAxes(example, cone))
                .isDeepEqualTo(example);
        double[][] moved = Reprojection.between(Crs.decode("EPSG:31370"), Crs.decode("EPSG:4313"))
                .apply(example);
        assertThat(moved[0][0]).isCloseTo(5 + 48 / 60.0 + 26.533 / 3600, within(1e-6));
        assertThat(moved[1][0]).isCloseTo(50 + 40 / 60.0 + 46.461 / 3600, within(1e-6));
    }

    @Test
    void aCodeMayBeSpeltInManyWays() {
        for (String code : List.of(
                "5514",
                " epsg:5514 ",
                "urn:ogc:def:crs:EPSG::5514",
                "urn:ogc:def:crs:EPSG:6.6:5514",
                "http://www.opengis.net/def/crs/EPSG/0/5514",
                "EPSG:5514+8357")) {
            assertThat(Crs.epsgCode(Crs.decode(code))).as(code).isEqualTo(5514);
        }
        assertThat(Crs.epsgCode(Crs.decode("urn:ogc:def:crs:OGC:1.3:CRS84"))).isEqualTo(4326);
        assertThat(Crs.epsgCode(Crs.decode("EPSG:7415"))).isEqualTo(28992);
        assertThat(Crs.epsgCode(Crs.decode("EPSG:4979"))).isEqualTo(4326);
    }

    @Test
    void theBuiltInCrssEqualThoseOfTheDatabase() throws FactoryException {
        for (int code : new int[] {4326, 32601, 32633, 32660, 32701, 32760}) {
            CoordinateReferenceSystem standard = CRS.decode("EPSG:" + code, true);
            CoordinateReferenceSystem own = Crs.decode("EPSG:" + code);
            assertThat(CRS.equalsIgnoreMetadata(own, standard)).as("%d", code).isTrue();
            assertThat(Crs.name(own)).isEqualTo(Crs.name(standard));
            assertThat(CRS.lookupEpsgCode(own, false)).isEqualTo(code);
        }
    }

    @Test
    void editedNumbersUnderAStandardNameAreTakenAsTheyStand() {
        assertThat(Crs.epsgCode(Crs.fromWkt(UTM_33, warnings))).isEqualTo(32633);
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE)).isEmpty();
        CoordinateReferenceSystem edited = Crs.fromWkt(UTM_33.replace("15.0", "18.0"), warnings);
        assertThat(Crs.epsgCode(edited)).isNull();
        assertThat(longitudeLatitude(edited, 500_000, 0)).containsExactly(new double[] {18, 0}, within(1e-9));
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("EPSG:32633", "--input-crs");
    }

    @Test
    void whatWouldBeMisplacedIsRefused() {
        assertThatThrownBy(() -> Crs.decode("EPSG:999999"))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("999999");
        assertThatThrownBy(() -> Crs.decode("EPSG:4978")).hasMessageContaining("not that of a map");
        assertThatThrownBy(() -> Crs.fromWkt("PROJCS[", warnings)).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> longitudeLatitude(Crs.decode("EPSG:8857"), 0, 5e6))
                .hasMessageContaining("misplace");
        for (String code : List.of("53017", "54029", "54030", "102034", "102584", "103300")) {
            assertThatThrownBy(() -> longitudeLatitude(Crs.decode("ESRI:" + code), 0, 5e5))
                    .hasMessageContaining("misplace");
        }
        String extended = UTM_33.replace("WGS_1984_UTM_Zone_33N", "own")
                .replace("1.0]]", "1.0],EXTENSION[\"PROJ4\",\"+proj=tmerc +axis=wnu +wktext\"]]");
        assertThatThrownBy(() -> Crs.fromWkt(extended, warnings)).hasMessageContaining("+axis=wnu");
        String behrmann = UTM_33.replaceFirst("\"WGS_1984_UTM_Zone_33N\"", "\"EASE\"")
                .replaceFirst("PROJECTION.*,UNIT", "PROJECTION[\"Behrmann\"],UNIT");
        assertThatThrownBy(() -> longitudeLatitude(Crs.fromWkt(behrmann, warnings), 0, 5e6))
                .hasMessageContaining("misplace");
    }
}
