package org.gtkriging.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.testing.Python;
import org.junit.jupiter.api.Test;

/** Each notation of a CRS, with PROJ as the truth. */
class NotationsTest {
    private static final String PROJ = """
            import re, sys
            from osgeo import osr
            osr.UseExceptions()
            def crs(text):
                made = osr.SpatialReference()
                made.ImportFromESRI(text.split('|')) if '|' in text else made.SetFromUserInput(text)
                made.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
                return made
            def show(text, truth, lon, lat):
                base = truth.CloneGeogCS(); base.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
                x, y = osr.CoordinateTransformation(base, truth).TransformPoint(lon, lat)[:2]
                print(f'{x} {y} {lon} {lat};{text}')
            def middle(own):
                area = own.GetAreaOfUse()
                return .55 * area.west_lon_degree + .45 * area.east_lon_degree, .45 * area.south_lat_degree + .55 * area.north_lat_degree
            """;

    private static final String ALBERS = """
            Projection    ALBERS
            Datum         NAD83
            Zunits        NO
            Units         METERS
            Spheroid      GRS80
            Xshift        0.0
            Yshift        0.0
            Parameters
             29 30 0.0 /* 1st standard parallel
             45 30 0.0 /* 2nd standard parallel
            -96 30 0.0 /* central meridian
             23  0 0.0 /* latitude of projection's origin
            1000.0 /* false easting (meters)
            0.0 /* false northing (meters)""";

    private final Warnings warnings = new Warnings();

    /** Each line has a point, its longitude and latitude on the CRS's own datum, and the text. To 1 cm. */
    private void checkPlaces(int count, String script, Object... arguments) {
        Python.require("osgeo");
        List<String> lines = Python.run(PROJ + script, arguments).lines().toList();
        assertThat(lines).hasSize(count).allSatisfy(line -> {
            String[] fields = line.split(";", 2);
            double[] numbers = Python.parse(fields[0]);
            CoordinateReferenceSystem crs = Crs.fromText(fields[1].replace('|', '\n'), warnings);
            double[][] found = Reprojection.between(crs, Crs.eastFirst(Reprojection.base(crs)))
                    .apply(new double[][] {{numbers[0]}, {numbers[1]}});
            assertThat(new double[] {found[0][0], found[1][0]})
                    .containsExactly(new double[] {numbers[2], numbers[3]}, within(1e-7));
        });
        assertThat(warnings.list()).isEmpty();
    }

    @Test
    void projStringsAndNamelessWkt2LandWhereProjPutsThem() {
        String codes =
                "32718 2046 2056 3078 3002 3994 2263 3448 3035 5070 3413 3031 5041 28992 3068 5880 27200 5513 5514 3857";
        checkPlaces(39, """
                for code in sys.argv[1].split():
                    own = crs('EPSG:' + code)
                    show(own.ExportToProj4(), own, *middle(own))
                    text = re.sub(r',ID.[^]]*]', '', own.ExportToWkt(['FORMAT=WKT2_2019', 'MULTILINE=NO']))
                    if code != '3857':
                        show(re.sub(r'CRS."[^"]*"', 'CRS["own"', text), own, *middle(own))
                """, codes);
    }

    @Test
    void esrisCodesAndArcInfosTextLandWhereProjPutsThem() {
        checkPlaces(8, """
                for code in '102172', '102067', '102065', '102719', '102022':
                    show('ESRI:' + code, crs('ESRI:' + code), *middle(crs('ESRI:' + code)))
                for text, lon, lat in ((sys.argv[1], -100, 40),
                        ('Projection UTM|Zone 10|Datum NAD27|Units METERS|Parameters', -122, 45),
                        ('Projection TRANSVERSE|Datum WGS84|Units METERS|Parameters|0.9999|-0 30 0|0 0 0|500|-20', 1, 45)):
                    # GDAL loses the sign of an angle whose degrees are -0.
                    show(text, crs(text.replace('-0 30 0', '-0.5')), lon, lat)
                """, ALBERS.replace('\n', '|'));
    }

    @Test
    void onlyEpsgsCodesAreCalledSo() {
        assertThat(Crs.epsgCode(Crs.decode("ESRI:102022"))).isNull();
        assertThat(Crs.wkt(Crs.decode("ESRI:102022"))).doesNotContain("102022");
        assertThat(Crs.epsgCode(Crs.decode("ESRI:102172"))).isEqualTo(3107);
        assertThat(Crs.epsgCode(Crs.decode("EPSG:102100"))).isEqualTo(3857);
        assertThat(Crs.epsgCode(Crs.decode("EPSG:900913"))).isEqualTo(3857);
        assertThat(Crs.epsgCode(Crs.decode("+proj=utm +zone=18 +south +datum=WGS84")))
                .isEqualTo(32718);
        assertThat(Crs.epsgCode(Crs.decode("+proj=longlat +datum=NAD27 +no_defs")))
                .isEqualTo(4267);
    }

    @Test
    void aTermThatWouldBeIgnoredIsRefusedByName() {
        for (String term :
                List.of("+lon_wrap=180", "+R_A", "+units=furlong", "+lat_ts=30", "+pm=atlantis", "+axis=esu")) {
            assertThatThrownBy(() -> Crs.decode("+proj=tmerc +lon_0=15 +ellps=GRS80 " + term))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining(term);
        }
        assertThatThrownBy(() -> Crs.decode("+proj=utm +datum=WGS84")).hasMessageContaining("lacks +zone");
        assertThatThrownBy(() -> Crs.fromText("Projection STATEPLANE\nFipszone 405", warnings))
                .hasMessageContainingAll("STATEPLANE", "--input-crs");
    }

    @Test
    void heightsSurviveEveryNotation() {
        Python.require("osgeo");
        List<String> texts = Python.run(PROJ + """
                for form in 'WKT1', 'WKT1_ESRI', 'WKT2_2015', 'WKT2_2019':
                    print(crs('EPSG:26910+6360').ExportToWkt(['FORMAT=' + form, 'MULTILINE=NO']))
                print('EPSG:26910+6360')
                print('+proj=utm +zone=10 +datum=NAD83 +vunits=us-ft')
                """).lines().toList();
        assertThat(texts).hasSize(6).allSatisfy(text -> {
            CoordinateReferenceSystem crs = Crs.decode(Crs.text(Crs.decode(text)));
            assertThat(Crs.epsgCode(crs)).isEqualTo(26910);
            assertThat(Objects.requireNonNull(Crs.heights(crs)).metres()).isCloseTo(1200.0 / 3937, within(1e-12));
        });
    }

    @Test
    void aLongitudeLatitudeInMetresIsInDegrees() {
        CoordinateReferenceSystem crs = Crs.decode("""
                COMPD_CS["p", PROJCS["p", GEOGCS["g", DATUM["WGS84", SPHEROID["s", 6378137, 298.257223563]],
                PRIMEM["Greenwich", 0], UNIT["metres", 1]], PROJECTION["Transverse_Mercator"],
                PARAMETER["Central_Meridian", -123], PARAMETER["False_Easting", 500000], UNIT["metres", 1]]],
                VERT_CS["h", VERT_DATUM["geoid", 1], UNIT["feet", 0.3048]]]""");
        assertThat(Reprojection.between(crs, Crs.decode("4326")).apply(new double[][] {{5e5}, {0}})[0][0])
                .isCloseTo(-123, within(1e-9));
        assertThat(Objects.requireNonNull(Crs.heights(crs)).metres()).isEqualTo(0.3048);
    }

    @Test
    void damagedTextGivesACrsOrARefusal() {
        List<String> texts = List.of(
                ALBERS,
                "+proj=omerc +lat_0=46d57'8\"N +lonc=7.4 +alpha=80 +k=0.9 +a=6377397 +b=6356078 +towgs84=674,15,405 +pm=bern +to_meter=2 +vunits=ft",
                """
                COMPOUNDCRS["c",BOUNDCRS[SOURCECRS[PROJCRS["p",BASEGEOGCRS["g",DATUM["d",ELLIPSOID["e",6378388,297]],
                PRIMEM["m",0]],CONVERSION["v",METHOD["Transverse Mercator"],PARAMETER["Longitude of natural origin",9],
                PARAMETER["False easting",500,LENGTHUNIT["km",1000]]],CS[Cartesian,2],AXIS["e",east],AXIS["n",north],
                UNIT["m",1]]],TARGETCRS[GEOGCRS["WGS 84"]],ABRIDGEDTRANSFORMATION["t",METHOD["Geocentric translations"],
                PARAMETER["X-axis translation",-87]]],VERTCRS["h",VDATUM["n"],AXIS["h",up,LENGTHUNIT["m",1]]]]""");
        String telling = "0019-+.,=e[]\" \n";
        Random random = new Random(5);
        int rounds = Integer.getInteger("damaged.rounds", 300);
        int refusals = 0;
        for (int round = 0; round < rounds; round++) {
            StringBuilder text = new StringBuilder(texts.get(round % texts.size()));
            for (int change = random.nextInt(3); change >= 0; change--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), "" + telling.charAt(random.nextInt(telling.length())));
            }
            try {
                CoordinateReferenceSystem crs = Crs.fromText(text.toString(), warnings);
                assertThat(Reprojection.between(crs, Crs.decode("4326")).apply(new double[][] {{0}, {0}}))
                        .hasDimensions(2, 1);
            } catch (Refusal refusal) {
                refusals++;
            }
        }
        assertThat(refusals).isBetween(rounds / 10, rounds - rounds / 10);
    }
}
