package org.gtkriging.internal.format.dxf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.Encodings;
import org.gtkriging.internal.format.file.ReadOptions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;

/** A DXF file's model, with the blocks that are parts of it exploded. */
record Drawing(ByteSource source, Charset charset, BlockTable blocks) {
    /** The version and the code page are among the first variables of the header. */
    private static final int HEADER_GROUPS = 200;

    /** From this version, AutoCAD 2007, text is UTF-8 whatever the code page. */
    private static final String UNICODE_VERSION = "AC1021";

    /**
     * An entity as it lies in the model.
     *
     * @param block the name of the block that holds it, or null
     */
    record Placed(Entity entity, String layer, @Nullable String block, UnaryOperator<Coordinate> placement) {
        boolean isLabel() {
            return entity.type().equals("TEXT") || entity.type().equals("MTEXT");
        }

        @Nullable
        Geometry geometry() {
            Geometry shape = EntityGeometry.of(entity);
            if (shape != null && block != null) {
                shape.apply((CoordinateFilter) vertex -> vertex.setCoordinate(placement.apply(vertex)));
                shape.geometryChanged();
            }
            return shape;
        }
    }

    static Drawing of(ByteSource source, ReadOptions options) throws IOException {
        Charset given = options.charset();
        Charset charset = BinaryGroups.fits(source) ? null : unicode(source);
        charset = charset != null ? charset : given != null ? given : declared(source);
        return new Drawing(source, charset, new BlockTable(source, charset));
    }

    /** The character set that the first bytes show, as after a text editor saved the file; or null. */
    private static @Nullable Charset unicode(ByteSource source) {
        Charset shown = Encodings.of(source, StandardCharsets.ISO_8859_1, new Warnings());
        return shown.equals(StandardCharsets.ISO_8859_1) ? null : shown;
    }

    private static Charset declared(ByteSource source) throws IOException {
        Charset charset = null;
        try (GroupReader groups = GroupReader.open(source, StandardCharsets.ISO_8859_1)) {
            String variable = "";
            for (int i = 0; i < HEADER_GROUPS && !variable.equals("ENDSEC") && !variable.equals("EOF"); i++) {
                String text = groups.next().text();
                if (variable.equals("$ACADVER") && text.compareTo(UNICODE_VERSION) >= 0) {
                    return StandardCharsets.UTF_8;
                }
                charset = variable.equals("$DWGCODEPAGE")
                        ? Encodings.named(text.replaceFirst("(?i)^(ANSI_|DOS)", ""))
                        : charset;
                variable = text;
            }
        }
        if (charset == null && !BinaryGroups.fits(source)) {
            return Encodings.of(source, null, new Warnings());
        }
        return Objects.requireNonNullElse(charset, StandardCharsets.ISO_8859_1);
    }

    Pass open() throws IOException {
        return new Pass(new EntityReader(source, charset), blocks);
    }

    /** One pass over the model. */
    record Pass(EntityReader entities, BlockTable blocks) implements Closeable {
        /** Null at the end. */
        @Nullable
        Placed next() throws IOException {
            for (Entity entity = entities.next(); entity != null; entity = entities.next()) {
                Entity block = entities.block();
                BlockTable.Part part = block == null ? BlockTable.Part.MODEL : blocks.part(block);
                if (part != null && !(entity.type().equals("INSERT") && blocks.part(entity) != null)) {
                    return new Placed(
                            entity,
                            part.layerOf(entity),
                            block == null ? null : block.text(Group.NAME),
                            part.placement());
                }
            }
            return null;
        }

        @Override
        public void close() throws IOException {
            entities.close();
        }
    }
}
