package org.gtkriging.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.testing.Reading.refused;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.testing.Reading;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A slash between blanks stands for the end of a line. 50.5125 is 50°30'45", and 15.2575 is 15°15'27". */
class CoordinateColumnsTest {
    @TempDir
    Path folder;

    private Reading read(String text, @Nullable String crs, String... coords) {
        Path file = Reading.write(folder.resolve("p.xyz"), text.replace(" / ", "\n") + "\n");
        return Reading.of(file, ReadOptions.NONE, new PointRequest(null, List.of(coords), crs, null, null, List.of()));
    }

    private void checkAngles(String text, double longitude, double latitude) {
        Reading read = read(text, null);
        assertThat(read.points()[0]).containsExactly(new double[] {longitude, latitude, 7}, within(1e-7));
        assertThat(read.epsg()).isEqualTo(4326);
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Breitengrad,Längengrad,Höhe",
                "Geogr. Breite,Geogr. Länge,z",
                "Широта,Долгота,Высота",
                "纬度,经度,高程",
                "위도,경도,z",
                "LATDD,LONGDD,ELEV",
                "Y (Lat),X (Lon),z",
                "Lat_Y,Lon_X,z",
                "Lat N,Lon E,z",
                "Lat (o),Lon (o),z",
                "Lat(N+/S-),Lon(E+/W-),z",
                "Latitude (S negative),Longitude (W negative),z",
                "Lat (D M S),Lon (D M S),z",
                "y,x,z / degrees_north,degrees_east,degree_C"
            })
    void theseHeadingsMeanNorthAndEast(String header) {
        checkAngles(header + " / 50.5125,15.2675,7", 15.2675, 50.5125);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Latitud Sur,Longitud Oeste,z / 50.5125,15.2575,7",
                "Latitud (S),Longitud (O),z / 50.5125,15.2575,7",
                "Lat (ºS),Lon (ºW),z / 50.5125,15.2575,7",
                "Lat (°S),Lon (°W),z / -50.5125,-15.2575,7",
                "latS,lonW,z / 50.5125,15.2575,7",
                "南纬,西经,z / 50.5125,15.2575,7",
                "lat,lon,z / degrees_south,degrees_west,m / 50.5125,15.2575,7",
                "No.,Latitude,N/S,Longitude,E/W,z / 1,50.5125,S,15.2575,W,7",
                "Latitud,Hemisferio,Longitud,Hemisferio,z / 50.5125,S,15.2575,O,7",
                "GPSLatitudeRef,GPSLatitude,GPSLongitudeRef,GPSLongitude,z / South,50.5125,West,15.2575,7",
                "lat,lon,z,NS,EW / 50.5125,15.2575,7,S,W",
                "lat,a,lon,b,z / 50.5125,S,15.2575,W,7",
                "lat,lon,Hemisphere,z / 50.5125,15.2575,SW,7",
                "50.5125,S,15.2575,W,7",
                "Lat Lon Height / 50.5125 S 15.2575 W 7",
                "LATITUDE N/S,LONGITUDE E/W,z / 50.5125S,015.2575W,7",
                "Широта;Долгота;H / 50,5125 ю.ш.;15,2575 з.д.;7",
                "LatD,LatM,LatS,LatH,LonD,LonM,LonS,LonH,z / 50,30,45,S,15,15,27,W,7",
                "Lat_DD,Lat_MM,Lat_SS,Lon_DD,Lon_MM,Lon_SS,z / -50,30,45,-15,-15,-27,7",
                "Latitude,,,Longitude,,,z / deg,min,sec,deg,min,sec,m / -50,30,45,-15,15,27,7",
                "Lat,Min,Sec,Lon,Min,Sec,z / -50,30,45,-15,15,27,7",
                "LatDeg,LatMin,LatDir,LonDeg,LonMin,LonDir,z / 50,30.75,S,15,15.45,W,7",
                "lat (DD.MMSS),lon (DD.MMSS),z / -50.3045,-15.1527,7",
                "lat (ddmm.mmmm),lon (dddmm.mmmm),z / -5030.75,-1515.45,7",
                "lat_dms,long_dms,z / -503045.00,-0151527.00,7",
                "lat,lon,z / 5030.7500S,01515.4500W,7",
                "lat,ns,lon,ew,z / 5030.7500,S,01515.4500,W,7",
                "lat,lon,z / 503045S,0151527W,7",
                "lat,lon,z / 50-30-45.0S,015-15-27.0W,7",
                "lat,lon,z / -50-30-45,-15-15-27,7",
                "lat,lon,z / 50.30.45S,15.15.27W,7",
                "lat,lon,z / -50d30m45s,15d15m27sW,7",
                "lat,lon,z / -50d30.75m,-15d15.45m,7",
                "lat (rad),lon (rad),z / -0.881609438,-0.266293611,7"
            })
    void theseAllMeanOnePlaceInTheSouthWest(String text) {
        checkAngles(text, -15.2575, -50.5125);
    }

    @Test
    void aMinusCountsOnZeroDegrees() {
        checkAngles("lat_deg,lat_min,lon_deg,lon_min,z / 51,30,-0,7.5,7", -0.125, 51.5);
    }

    @Test
    void aColumnOfYesAndNoIsNoHemisphere() {
        checkAngles("lon,lat,Validado,z / 15.25,50.5,S,7 / 15.3,50.6,N,8", 15.25, 50.5);
    }

    @Test
    void theLetterONeedsALanguage() {
        checkAngles("Breitengrad;Längengrad;z / N 50,5°;O 15,25°;7", 15.25, 50.5);
        refused(() -> read("Latitude;Longitude;z / 50,5 N;15,25 O;7", null), "hemisphere O", "Write E or W");
    }

    @Test
    void aRowWithoutItsHemisphereIsSkipped() {
        Reading read = read("lat,N/S,lon,E/W,z / 50,S,15,W,7 / 51,,16,W,8", null);
        assertThat(read.points()).isDeepEqualTo(new double[][] {{-15, -50, 7}});
        assertThat(read.said()).contains("lat is not a number (row 2, '51')");
    }

    @Test
    void packedAnglesThatDoNotSaySoAreNamed() {
        refused(() -> read("lat,lon,z / 5030.75,1515.45,7", null), "DDMM.mm");
        assertThat(read(scattered(60), null).said()).contains("(DD.MMSS)");
        assertThat(read(scattered(100), null).warnings()).isEmpty();
    }

    private static String scattered(int limit) {
        return IntStream.range(0, 50)
                .mapToObj(i -> String.format(
                        Locale.ROOT, "50.%02d%02d,15.%02d%02d,%d", i, i * 7 % limit, i * 3 % 60, i * 11 % limit, i))
                .collect(Collectors.joining(" / ", "lat,lon,z / ", ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "XCOLLAR,YCOLLAR,ZCOLLAR / 500100,5500200,7",
                "COLLARY,COLLARX,RL / 5500200,500100,7",
                "HW,RW,NN / 5500200,500100,7",
                "Norte,Este,Cota / 5500200,500100,7",
                "Nr;X (North);Y (East);H / 1;5500200;500100;7",
                "X (North),Y,H / 5500200,500100,7",
                "X_North,Y_East,H / 5500200,500100,7",
                "北坐标X,东坐标Y,高程 / 5500200,500100,7",
                "Х,У,H / 500100,5500200,7",
                "X (m N.N.),Y (m N.N.),H / 500100,5500200,7",
                "X (km),Y (km),z / 500.1,5500.2,7",
                "Easting,Northing,z / 500100 m E,5500200 m N,7 m",
                "Zone,Easting,Northing,z / 33U,500100,5500200,7",
                "x,y,Zone,z / 500100,5500200,1,7 / 500110,5500210,2,8"
            })
    void theseAllMeanOnePlaceOnAGrid(String text) {
        Reading read = read(text, "32633");
        assertThat(read.points()[0]).containsExactly(new double[] {500100, 5500200, 7}, within(1e-6));
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "XPEG,YPEG,ZPEG / 500100,5500200,7 | 32633 | XPEG is taken as the easting",
                "X (ft),Y (ft),z / 500100,5500200,7 | 32633 | said to be in ft",
                "EPSG,x,y / 32633,500100,5500200 / 32634,500100,5500300 | 32633 | several CRSs (32633, 32634)",
                "X;Y;H / 486121;637187;7 | 2180 | If it is the northing, use --coords Y,X",
                "49.65 15.01 7 | 4326 | If it is the latitude, use --coords y,x"
            })
    void doubtsAreNamed(String text, String crs, String words) {
        assertThat(read(text, crs).said()).contains(words);
    }

    @Test
    void namingTheColumnsSettlesTheirOrder() {
        assertThat(read("X;Y;H / 486121;637187;7", "2180", "X", "Y").warnings()).isEmpty();
        assertThat(read("49.65 15.01 7", "4326", "x", "y").warnings()).isEmpty();
        assertThat(read("120.5 15.01 7", "4326").warnings()).isEmpty();
        assertThat(read("X (North),Y (East),z / 1,2,3", null, "X", "Y").said()).contains("calls it the northing");
    }

    /** In Gauss-Krüger's zone 3, X is the northing, and eastings start with a 3. */
    @ParameterizedTest
    @ValueSource(strings = {"X,Y,H / 5500200,3500100,7", "X,Y,H / 3500100,5500200,7"})
    void theAreaOfTheCrsTellsWhetherXIsNorth(String text) {
        Reading read = read(text, "31467");
        assertThat(read.points()).isDeepEqualTo(new double[][] {{3500100, 5500200, 7}});
        assertThat(read.warnings()).isEmpty();
    }

    /** The expected positions are PROJ's. */
    @ParameterizedTest
    @CsvSource({
        "32633, 34, 301332, 5498353, 734814.461, 5499795.745, 0.01",
        "32633, 34U, 700000, 5498353, 1133128.855, 5531701.039, 0.5",
        "23030, 29, 700000, 4500000, 192485.321, 4503668.990, 0.01",
        "32636, 36M, 400000, 9990000, 400000, -10000, 0.01",
        "32601, 60, 700000, 6000000, 307788.876, 5999669.304, 0.01"
    })
    void aNeighbouringZoneIsBroughtIntoThatOfTheCrs(
            String crs, String zone, int east, int north, double x, double y, double metres) {
        Reading read = read("UTM_Zone,Easting,Northing,z / " + zone + "," + east + "," + north + ",7", crs);
        assertThat(read.points()[0]).containsExactly(new double[] {x, y, 7}, within(metres));
        assertThat(read.said()).contains("1 point of another UTM zone", "UTM_Zone");
    }

    @Test
    void zonesThatCannotBeBroughtTogetherAreRefused() {
        String text = "Zone,E,N,z / 18T,500100,4500200,7 / 19T,400100,4500200,8";
        refused(() -> read(text, null), "several UTM zones", "row 2", "--input-crs");
        refused(() -> read(text, "32633"), "Zone is 18T", "next to it");
        assertThat(read(text, "none").survey().coordinates()[0]).containsExactly(500100, 400100);
    }
}
