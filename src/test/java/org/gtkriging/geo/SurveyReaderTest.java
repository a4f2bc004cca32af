package org.gtkriging.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.Reading.refused;

import java.nio.file.Path;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.FactoryException;
import org.geotools.data.DataUtilities;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.input.ReadOptions;
import org.gtkriging.testing.Reading;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;

class SurveyReaderTest {
    @TempDir
    Path folder;

    private Reading ask(String text, SurveyRequest request) {
        return Reading.of(Reading.write(folder.resolve("p.csv"), text), ReadOptions.NONE, request);
    }

    private Reading read(String text, @Nullable String crs, String... coords) {
        return ask(text, new SurveyRequest(null, List.of(coords), crs, null, null, List.of()));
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
                new SurveyRequest(null, List.of(), null, -9999.0, "error", List.of("slope")));
        assertThat(read.survey().values()).containsExactly(1);
        assertThat(read.survey().drifts()[0]).containsExactly(2);
        assertThat(read.survey().errorVariances()).containsExactly(3);
        assertThat(read.said()).contains("ignored value -9999", "slope is empty");
    }

    @Test
    void listsTheAttributesWhenTheValueIsUnclear() {
        refused(() -> read("x,y,zinc,lead\n1,2,3,4\n", null), "--value", "zinc, lead");
        refused(() -> ask("x,y,zinc\n1,2,3\n", SurveyRequest.of("tin")), "'tin'", "zinc");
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
                builder.buildFeatureType(), List.of(Shapes.FACTORY.createPoint(new Coordinate(50, 15)), "95,00"), null);
        Survey survey = SurveyReader.read(
                DataUtilities.collection(well), SurveyRequest.of(null), new Warnings(), Workers.single());
        assertThat(new Reading(survey, List.of()).points()).isDeepEqualTo(new double[][] {{15, 50, 95}});
    }
}
