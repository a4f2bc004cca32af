package org.gtkriging.internal.crs.definition;

import java.util.List;

/** The ellipsoids, datums and prime meridians that a PROJ string may name. */
final class ProjNames {
    /** The semi-major axis in metres, and the inverse flattening. */
    private static final String ELLIPSOIDS = """
            WGS84 6378137 298.257223563
            GRS80 6378137 298.257222101
            WGS72 6378135 298.26
            WGS66 6378145 298.25
            NWL9D 6378145 298.25
            GRS67 6378160 298.247167427
            aust_SA 6378160 298.25
            IAU76 6378140 298.257
            GSK2011 6378136.5 298.2564151
            PZ90 6378136 298.25784
            airy 6377563.396 299.3249646
            mod_airy 6377340.189 299.3249374
            bessel 6377397.155 299.1528128
            bess_nam 6377483.865 299.1528128
            clrk66 6378206.4 294.9786982139
            clrk80 6378249.145 293.4663
            clrk80ign 6378249.2 293.4660212936
            danish 6377019.2563 300
            evrst30 6377276.345 300.8017
            evrst48 6377304.063 300.8017
            evrst56 6377301.243 300.8017
            evrst69 6377295.664 300.8017
            evrstSS 6377298.556 300.8017
            fschr60m 6378155 298.3
            helmert 6378200 298.3
            hough 6378270 297
            intl 6378388 297
            krass 6378245 298.3
            sphere 6370997 0""";

    /** The ellipsoid, and the name that a .prj file gives the datum. */
    private static final String DATUMS = """
            WGS84 WGS84 WGS_1984
            NAD83 GRS80 North_American_1983
            NAD27 clrk66 North_American_1927
            OSGB36 airy OSGB_1936
            GGRS87 GRS80 GGRS_1987
            potsdam bessel Deutsches_Hauptdreiecksnetz
            hermannskogel bessel MGI
            carthage clrk80ign Carthage
            ire65 mod_airy TM65
            nzgd49 intl New_Zealand_1949""";

    /** In degrees east of Greenwich. */
    private static final String MERIDIANS = """
            greenwich 0
            athens 23.7163375
            bern 7.4395833333
            bogota -74.0809166667
            brussels 4.367975
            copenhagen 12.577875
            ferro -17.6666666667
            jakarta 106.8077194444
            lisbon -9.1319061111
            madrid -3.6879388889
            oslo 10.7229166667
            paris 2.3372291667
            rome 12.4523333333
            stockholm 18.0582777778""";

    private ProjNames() {}

    static List<String> ellipsoid(String name) {
        return row(ELLIPSOIDS, name);
    }

    static List<String> datum(String name) {
        return row(DATUMS, name);
    }

    static List<String> meridian(String name) {
        return row(MERIDIANS, name);
    }

    /** What follows the name; empty if it is unknown. */
    private static List<String> row(String table, String name) {
        return table.lines()
                .map(line -> List.of(line.split(" ")))
                .filter(row -> row.get(0).equalsIgnoreCase(name))
                .flatMap(row -> row.stream().skip(1))
                .toList();
    }
}
