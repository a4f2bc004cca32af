package org.gtkriging.internal.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gtkriging.testing.Reading.refused;

import java.nio.file.Path;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.FactoryException;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.table.GeometryParts;
import org.gtkriging.testing.Reading;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;

class PointReaderTest {
    @TempDir
    Path folder;

    private Reading ask(String text, PointRequest request) {
        return Reading.of(Reading.write(folder.resolve("p.csv"), text), ReadOptions.NONE, request);
    }

    private Reading read(String text, @Nullable String crs, String... coords) {
        return ask(text, new PointRequest(null, List.of(coords), crs, null, null, List.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Y,X",
                "northing,easting",
                "POINT_Y,POINT_X",
                "ycoord,xcoord",
                "Latitude (deg),Longitude (deg)",
                "N [m],E [m]",
                "decimalLatitude,decimalLongitude"
            })
    void findsCoordinatesByName(String header) {
        assertThat(read("fid," + header + ",depth\n7,1,2,3\n", null).points())
                .isDeepEqualTo(new double[][] {{2, 1, 3}});
    }

    @Test
    void readsOneOrManyDimensions() {
        assertThat(read("t,v\n1,2\n", null, "t").points()).isDeepEqualTo(new double[][] {{1, 2}});
        assertThat(read("a,b,c,d,v\n1,2,3,4,5\n", null, "d", "c", "b", "a").points())
                .isDeepEqualTo(new double[][] {{4, 3, 2, 1, 5}});
        assertThat(read("wkt,v\nPOINT Z (1 2 3),4\n", null, "@xyz").points())
                .isDeepEqualTo(new double[][] {{1, 2, 3, 4}});
    }

    @Test
    void linesCountByTheirVerticesAndPolygonsAreSkipped() {
        Reading read = read(
                "wkt;v\nLINESTRING (0 0, 1 0, 1 1, 0 0);5\nPOLYGON ((0 0, 1 0, 1 1, 0 0));6\nMULTIPOINT ((2 2));7\n",
                null);
        assertThat(read.survey().values()).containsExactly(5, 5, 5, 7);
        assertThat(read.survey().rows()).containsExactly(1, 1, 1, 3);
        assertThat(read.said()).contains("1 polygon");
    }

    @Test
    void readsDriftsAndErrorVariancesAndIgnoresAValue() {
        Reading read = ask(
                "x,y,v,slope,error\n0,0,1,2,3\n1,0,-9999,2,3\n0,1,4,,6\n",
                new PointRequest(null, List.of(), null, -9999.0, "error", List.of("slope")));
        assertThat(read.survey().values()).containsExactly(1);
        assertThat(read.survey().drifts()[0]).containsExactly(2);
        assertThat(read.survey().errorVariances()).containsExactly(3);
        assertThat(read.said()).contains("ignored value -9999", "slope is empty");
    }

    @Test
    void listsTheAttributesWhenTheValueIsUnclear() {
        refused(() -> read("x,y,zinc,lead\n1,2,3,4\n", null), "--value", "zinc, lead");
        refused(() -> ask("x,y,zinc\n1,2,3\n", PointRequest.of("tin")), "'tin'", "zinc");
    }

    @Test
    void noticesSuspiciousCoordinates() {
        refused(() -> read("lon,lat,v\n35,139,1\n", null), "latitude", "swapped");
        assertThat(read("x,y,v\n15,50,1\n15.1,50.1,2\n", "32633").said()).contains("look like degrees");
        assertThat(read("x,y,v\n5500000,500000,1\n5500100,500100,2\n", "32633").said())
                .contains("axes swapped");
        String five =
                "x,y,v\n500000,5500000,1\n500100,5500000,2\n500000,5500100,3\n500100,5500100,4\n500050,5500050,5\n";
        assertThat(read(five, "32633").warnings()).isEmpty();
        assertThat(read(five + "0,0,3\n", "32633").said()).contains("at (0, 0)", "row 6");
        assertThat(read(five + "500020,5500020,-9999\n", "32633").said()).contains("--ignore-value -9999");
    }

    @Test
    void rowsAtTheOriginAreSkippedUnlessTheyBelongThere() {
        String rows = "14,48,1\n18,49,2\n15,51,3\n17,50,4\n";
        Reading read = read("lon,lat,v\n" + "0,0,9\n".repeat(30) + rows, null);
        assertThat(read.survey().values()).containsExactly(1, 2, 3, 4);
        assertThat(read.said()).contains("30 rows at (0, 0)");
        assertThat(read("x,y,v\n0,0,9\n" + rows, "none").survey().values()).containsExactly(9, 1, 2, 3, 4);
        assertThat(read("lon,lat,v\n0,0,9\n0,0,9\n-5,-5,8\n" + rows, null)
                        .survey()
                        .size())
                .isEqualTo(7);
    }

    /** Prague Castle is near 1,042,500 m south and 744,400 m west in EPSG:5513, and their negatives in EPSG:5514. */
    @Test
    void adviceOnSignsNamesTheSouthWestFormOfTheGivenCrs() {
        String westFirst = "x,y,v\n744400,1042500,1\n744500,1042600,2\n";
        assertThat(read(westFirst, "5514").said())
                .contains("signs changed.", "--input-crs EPSG:5513", "southing first");
        assertThat(read(westFirst, "5514", "y", "x").said())
                .contains("and their axes swapped", "EPSG:5513")
                .doesNotContain("--coords");
        assertThat(read(westFirst, "5513", "y", "x").warnings()).isEmpty();
        // Bratislava, in Slovakia's newer realisation.
        assertThat(read("x,y,v\n573800,1280700,1\n573900,1280800,2\n", "8353").said())
                .contains("EPSG:8352")
                .doesNotContain("5513");
    }

    /** Denver, at 105 W and 39.7 N, and Sydney, at 334,000 E and 6,252,000 N, with the wrong signs. */
    @ParameterizedTest
    @CsvSource({"4269, 105, -39.7", "28356, -334000, -6252000"})
    void adviceOnSignsNamesNoOtherCountrysCrs(String crs, double x, double y) {
        assertThat(read("x,y,v\n" + x + "," + y + ",1\n", crs).said())
                .contains("signs changed", "Correct the coordinates")
                .doesNotContain("5513", "JTSK");
    }

    @ParameterizedTest
    @CsvSource(
            nullValues = "auto",
            value = {"@z, 30", "' @Z', 30", "auto, 30", "@x, 10", "@y, 20"})
    void anOrdinateAsTheValueCarriesOverToASecondFile(@Nullable String value, double expected) {
        String selector = ask("wkt,id\nPOINT Z (1 2 3),1\n", PointRequest.of(value))
                .survey()
                .valueSelector();
        Reading second = ask("wkt,z,other\nPOINT Z (10 20 30),4,5\n", PointRequest.of(selector));
        assertThat(second.survey().values()).containsExactly(expected);
    }

    @Test
    void anAttributeCalledZIsNotTakenForTheOrdinate() {
        String selector = read("x,y,Z\n1,2,3\n", null).survey().valueSelector();
        assertThat(ask("wkt,z\nPOINT Z (10 20 30),4\n", PointRequest.of(selector))
                        .survey()
                        .values())
                .containsExactly(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x,y,z\n10,20,4\n", "wkt,z\nPOINT (10 20),4\n"})
    void aFileWithoutAZGivesItsAttributeZ(String text) {
        Reading read = ask(text, PointRequest.of("@z"));
        assertThat(read.points()).isDeepEqualTo(new double[][] {{10, 20, 4}});
        assertThat(read.said()).contains("its attribute z is used");
    }

    @Test
    void chosenCoordinateColumnsCarryOverToASecondFileThatHasThem() {
        InputPoints.Selection first = read("x,y,lon,lat,v\n500000,5500000,15,49.65,3\n", "32633")
                .survey()
                .selection();
        assertThat(first.coordsIn(csv("lon,lat,x,y,v\n1,2,3,4,5\n"), List.of())).containsExactly("x", "y");
        assertThat(first.coordsIn(csv("lon,lat,v\n1,2,3\n"), List.of())).isEmpty();
        assertThat(first.coordsIn(csv("x,y,v\n1,2,3\n"), List.of("y", "x"))).containsExactly("y", "x");
        InputPoints.Selection geometry =
                read("wkt,v\nPOINT (1 2),3\n", null).survey().selection();
        assertThat(geometry.coordsIn(csv("lon,lat,x,y,v\n1,2,3,4,5\n"), List.of()))
                .isEmpty();
    }

    private SimpleFeatureCollection csv(String text) {
        return Reading.features(Reading.write(folder.resolve("second.csv"), text), ReadOptions.NONE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"tin|x,y,v|1,2,3", "v|x,y,v|1,2,none", "|x,y,a,b|1,2,3,4", "|x,y|1,2", "|x,y,v|1,2,none"})
    void refusalsNameTheSettingThatGaveTheValue(@Nullable String value, String header, String row) {
        PointRequest request = new PointRequest(
                value, List.of(), null, null, null, List.of(), SettingName.of("secondary"), "half", false);
        assertThatThrownBy(() -> ask(header + "\n" + row + "\n", request))
                .hasMessageContaining("--secondary")
                .hasMessageNotContaining("--value");
    }

    @Test
    void aFrontEndWithoutAFilterIsNotToldToUseOne() {
        Vocabulary noFilter = setting -> setting.name().equals("where") ? null : setting.name();
        assertThatThrownBy(() -> read("x,y,v\n0,0,1\n-3.4e38,1,2\n", null))
                .isInstanceOfSatisfying(Refusal.class, refusal -> {
                    assertThat(refusal.reason().text(Vocabulary.COMMAND_LINE)).endsWith("leave it out with --where.");
                    assertThat(refusal.reason().text(noFilter)).endsWith("leave it out.");
                });
    }

    @Test
    void numbersThatWouldOverflowAreRefused() {
        refused(() -> read("x,y,v\n0,0,1\n1,1,-1.797e308\n", null), "row 2", "--ignore-value -1.797e308");
        refused(() -> read("x,y,v\n0,0,1\n-3.4e38,1,2\n", null), "Row 2", "no place");
    }

    @Test
    void featuresWithLatitudeFirstAreTurned() throws FactoryException {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName("wells");
        builder.add("place", Point.class, CRS.decode("urn:ogc:def:crs:EPSG::4326"));
        builder.add("depth", String.class);
        SimpleFeature well = SimpleFeatureBuilder.build(
                builder.buildFeatureType(),
                List.of(GeometryParts.FACTORY.createPoint(new Coordinate(50, 15)), "95,00"),
                null);
        InputPoints survey = PointReader.read(
                DataUtilities.collection(well), PointRequest.of(null), new Warnings(), Workers.single());
        assertThat(new Reading(survey, List.of()).points()).isDeepEqualTo(new double[][] {{15, 50, 95}});
    }
}
