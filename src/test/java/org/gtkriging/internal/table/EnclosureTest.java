package org.gtkriging.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class EnclosureTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (0 0, 9 0, 9 9, 0 9, 0 0)                                                       | 81 | 0
            (0 0, 9 0, 9 9), (0 0, 0 9, 9 9)                                                | 81 | 0
            (0 0, 9 0, 9 9, 0 9, 0 0), (9 0, 10 0, 10 9, 9 9, 9 0)                          | 90 | 0
            (0 0, 9 0, 9 9, 0 9, 0 0), (2 2, 7 2, 7 7, 2 7, 2 2), (3 3, 4 3, 4 4, 3 4, 3 3) | 57 | 0
            (0 0, 9 0, 9 9, 0 9, 0 0), (20 0, 29 0, 29 9, 20 0.1)                           | 81 | 1
            (0 0, 9 0, 9 9)                                                                 | 0  | 1
            """)
    void linesEncloseAreasWithHoles(String lines, double area, int open) throws ParseException {
        Enclosure enclosed = Enclosure.of(List.of(new WKTReader().read("MULTILINESTRING (" + lines + ")")));
        assertThat(enclosed.polygons().stream().mapToDouble(Geometry::getArea).sum())
                .isEqualTo(area);
        assertThat(enclosed.openLines()).isEqualTo(open);
    }
}
