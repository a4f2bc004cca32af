package org.gtkriging.internal.crs.definition;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a parameter of a projection means, whatever a notation calls it. Values are in degrees and metres. */
public enum Parameter {
    LATITUDE("lat_0", "latitude of (natural origin|false origin|projection centre)"),
    LONGITUDE("lon_0|lonc", "longitude of (natural origin|false origin|projection centre|origin)"),
    FIRST_PARALLEL("lat_1|lat_ts", "latitude of (1st |pseudo )?standard parallel"),
    SECOND_PARALLEL("lat_2", "latitude of 2nd standard parallel"),
    AZIMUTH("alpha", "azimuth .*|co-latitude of cone axis"),
    GRID_ANGLE("gamma", "angle from rectified to skew grid"),
    SCALE("k|k_0", "scale factor .*"),
    EASTING("x_0", "false easting|easting at .*"),
    NORTHING("y_0", "false northing|northing at .*");

    private final String projKeys;
    private final String epsgNames;

    Parameter(String projKeys, String epsgNames) {
        this.projKeys = projKeys;
        this.epsgNames = epsgNames;
    }

    static @Nullable Parameter byProjKey(String key) {
        return Arrays.stream(values())
                .filter(one -> key.matches(one.projKeys))
                .findFirst()
                .orElse(null);
    }

    static @Nullable Parameter byEpsgName(String name) {
        String small = name.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(one -> small.matches(one.epsgNames))
                .findFirst()
                .orElse(null);
    }

    public boolean isLength() {
        return this == EASTING || this == NORTHING;
    }

    /** The parameters of a zone of the Universal Transverse Mercator. */
    public static Map<Parameter, Double> utm(int zone, boolean south) {
        return Map.of(LONGITUDE, 6.0 * zone - 183, SCALE, 0.9996, EASTING, 5e5, NORTHING, south ? 1e7 : 0);
    }
}
