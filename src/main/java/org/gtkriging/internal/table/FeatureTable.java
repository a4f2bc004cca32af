package org.gtkriging.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.referencing.CRS;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Refusal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** A GeoTools feature collection as a table. Geometries in a north-first CRS get their axes swapped. */
final class FeatureTable implements Table {
    private static final AffineTransformation SWAP = new AffineTransformation(0, 1, 0, 1, 0, 0);

    private final SimpleFeatureCollection features;
    private final SimpleFeatureType schema;
    private final List<Column> columns = new ArrayList<>();
    private final List<Integer> attributes = new ArrayList<>();
    private final boolean northFirst;

    FeatureTable(SimpleFeatureCollection features) {
        this.features = features;
        schema = features.getSchema();
        if (schema == null) {
            throw new Refusal("too-few-points.empty-collection");
        }
        for (int i = 0; i < schema.getAttributeCount(); i++) {
            AttributeDescriptor attribute = schema.getDescriptor(i);
            if (!(attribute instanceof GeometryDescriptor)) {
                attributes.add(i);
                columns.add(
                        new Column(attribute.getLocalName(), attribute.getType().getBinding(), (DecimalMark)
                                attribute.getUserData().get(DecimalMark.class)));
            }
        }
        CoordinateReferenceSystem declared = schema.getCoordinateReferenceSystem();
        northFirst = declared != null && CRS.getAxisOrder(declared) == CRS.AxisOrder.NORTH_EAST;
    }

    @Override
    public String name() {
        return "the layer " + schema.getTypeName();
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public @Nullable Class<? extends Geometry> geometryType() {
        GeometryDescriptor geometry = schema.getGeometryDescriptor();
        return geometry == null ? null : geometry.getType().getBinding().asSubclass(Geometry.class);
    }

    @Override
    public @Nullable CoordinateReferenceSystem crs() {
        CoordinateReferenceSystem declared = schema.getCoordinateReferenceSystem();
        return declared == null ? null : Crs.eastFirst(declared);
    }

    @Override
    public boolean derivesGeometry() {
        GeometryDescriptor geometry = schema.getGeometryDescriptor();
        return geometry != null && geometry.getUserData().containsKey(TableFeatures.DERIVED);
    }

    @Override
    public Cursor open() {
        SimpleFeatureIterator iterator = features.features();
        return new Cursor() {
            private @Nullable SimpleFeature feature;
            private int row;

            @Override
            public boolean next() {
                feature = iterator.hasNext() ? iterator.next() : null;
                row++;
                return feature != null;
            }

            @Override
            public int row() {
                return row;
            }

            @Override
            public @Nullable Object cell(int column) {
                return Objects.requireNonNull(feature).getAttribute(attributes.get(column));
            }

            @Override
            public @Nullable Geometry geometry() {
                if (Objects.requireNonNull(feature).getDefaultGeometry() instanceof Geometry shape) {
                    return northFirst ? SWAP.transform(shape) : shape;
                }
                return null;
            }

            @Override
            public void close() {
                iterator.close();
            }
        };
    }
}
