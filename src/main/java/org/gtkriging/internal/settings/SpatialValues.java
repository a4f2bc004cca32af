package org.gtkriging.internal.settings;

import java.util.List;
import java.util.function.Supplier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.grid.Coverages;
import org.gtkriging.internal.grid.DriftRaster;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.GridRequest;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The values of those settings that are features, rasters or areas. Text here is never a file's name: only the command
 * line opens files, so a request to a server cannot.
 */
public final class SpatialValues {
    private SpatialValues() {}

    /** An external drift: a raster, or else the attribute of that name. */
    public record Drift(String name, @Nullable DriftRaster raster) {
        static List<Drift> readAll(Object given, Object what) {
            return SettingType.elements(given).map(one -> read(one, what)).toList();
        }

        private static Drift read(Object given, Object what) {
            if (given instanceof Drift drift) {
                return drift;
            }
            return given instanceof GridCoverage2D coverage
                    ? new Drift(String.valueOf(coverage.getName()), Coverages.drift(coverage))
                    : new Drift(SettingType.textOf(given, what), null);
        }
    }

    /**
     * The second variable of cokriging.
     *
     * @param attribute null for the only candidate
     * @param features null for the points themselves
     */
    public record SecondVariable(
            @Nullable String attribute, @Nullable SimpleFeatureCollection features) {
        static SecondVariable read(Object given, Object what) {
            if (given instanceof SecondVariable variable) {
                return variable;
            }
            return given instanceof SimpleFeatureCollection features
                    ? new SecondVariable(null, features)
                    : new SecondVariable(SettingType.textOf(given, what), null);
        }
    }

    /** Where estimates are wanted: within a geometry, within features, or with neither within the points' hull. */
    public record Area(
            @Nullable Geometry geometry, @Nullable SimpleFeatureCollection features) {
        public static final String HULL = "hull";

        static Area read(Object given, Object what) {
            if (given instanceof String text && text.strip().equalsIgnoreCase(HULL)) {
                return new Area(null, null);
            }
            return given instanceof Geometry geometry
                    ? new Area(geometry, null)
                    : new Area(null, SpatialValues.features(given, what));
        }
    }

    /** A grid's outer edges, x being easting or longitude, in a CRS of their own or else in the output's. */
    public record Box(GridRequest.Extent edges, @Nullable CoordinateReferenceSystem crs) {
        static Box read(Object given, Object what) {
            if (given instanceof ReferencedEnvelope box) {
                CoordinateReferenceSystem crs = box.getCoordinateReferenceSystem();
                GridRequest.Extent edges = crs != null && Crs.isNorthFirst(crs)
                        ? new GridRequest.Extent(box.getMinY(), box.getMinX(), box.getMaxY(), box.getMaxX())
                        : new GridRequest.Extent(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
                return new Box(edges, crs == null || Crs.isPlain(crs) ? null : Crs.eastFirst(crs));
            }
            Message wanted = Message.of("phrase.wanted-extent");
            double[] edges = SettingType.parts(given, what).stream()
                    .mapToDouble(text -> SettingType.number(text, what, wanted))
                    .toArray();
            if (edges.length != 4) {
                throw SettingType.refusal(what, given.toString(), wanted);
            }
            return new Box(new GridRequest.Extent(edges[0], edges[1], edges[2], edges[3]), null);
        }
    }

    /** A code is decoded only when the CRS is needed, so that GeoTools can start up while the points are read. */
    static Supplier<CoordinateReferenceSystem> crs(Object given, Object what) {
        if (given instanceof CoordinateReferenceSystem crs) {
            return () -> crs;
        }
        String code = SettingType.textOf(given, what);
        return () -> Crs.decode(code);
    }

    static Grid grid(Object given, Object what) {
        return given instanceof Grid grid ? grid : Coverages.grid(as(GridCoverage2D.class, given, what));
    }

    public static SimpleFeatureCollection features(Object given, Object what) {
        return as(SimpleFeatureCollection.class, given, what);
    }

    private static <T> T as(Class<T> kind, Object given, Object what) {
        if (!kind.isInstance(given)) {
            throw new Refusal(
                    "invalid-setting.wrong-class", what, given.getClass().getSimpleName(), kind.getSimpleName());
        }
        return kind.cast(given);
    }
}
