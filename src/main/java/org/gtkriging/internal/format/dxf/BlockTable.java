package org.gtkriging.internal.format.dxf;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadLimits;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Tells the blocks that are parts of a drawing from those that are symbols. A symbol marks the point where it is inserted.
 * A part, such as a survey that was pasted as a block, is inserted once and holds heights, or is inserted at the origin.
 */
final class BlockTable {
    /** Entities on this layer of a block lie on the layer of its insert. */
    private static final String INHERITED = "0";

    private final Map<String, Block> blocks = new HashMap<>();

    private static final class Block {
        Coordinate base = new Coordinate(0, 0, 0);
        boolean isDrawn;
        boolean holdsHeights;
        int inserts;

        /** The last insert without its attributes, and the key of the block that holds it, if one does. */
        Entity insert = new Entity("", List.of(), List.of());

        @Nullable
        String outer;
    }

    /** Where the entities of a part lie in the model. */
    record Part(UnaryOperator<Coordinate> placement, String layer) {
        static final Part MODEL = new Part(UnaryOperator.identity(), INHERITED);

        String layerOf(Entity entity) {
            String own = entity.text(Group.LAYER);
            return own.isEmpty() || own.equals(INHERITED) ? layer : own;
        }
    }

    /** Takes one pass through the drawing. */
    BlockTable(ByteSource source, Charset charset) throws IOException {
        try (EntityReader entities = new EntityReader(source, charset)) {
            for (Entity entity = entities.next(); entity != null; entity = entities.next()) {
                Entity outer = entities.block();
                if (outer != null) {
                    addContent(named(outer), outer.point(Group.X), entity);
                }
                if (entity.type().equals("INSERT")) {
                    Block inserted = named(entity);
                    inserted.inserts++;
                    inserted.insert = new Entity(entity.type(), entity.groups(), List.of());
                    inserted.outer = outer == null ? null : key(outer);
                }
                if (blocks.size() > ReadLimits.DXF_NAMES) {
                    throw new Refusal("too-large.drawing", source.name(), ReadLimits.DXF_NAMES);
                }
            }
        }
    }

    private Block named(Entity entity) {
        return blocks.computeIfAbsent(key(entity), name -> new Block());
    }

    private static String key(Entity entity) {
        return entity.text(Group.NAME).toUpperCase(Locale.ROOT);
    }

    private static void addContent(Block block, Coordinate base, Entity entity) {
        block.base = base;
        Geometry shape = block.holdsHeights ? null : EntityGeometry.of(entity);
        if (shape != null) {
            block.isDrawn = true;
            block.holdsHeights = Arrays.stream(shape.getCoordinates()).anyMatch(vertex -> Math.abs(vertex.getZ()) > 0);
        }
    }

    /** The part that a block's start or an insert names; null for a symbol, and for a block within one. */
    @Nullable
    Part part(Entity naming) {
        return part(key(naming), 0);
    }

    private @Nullable Part part(String key, int depth) {
        Block block = blocks.get(key);
        if (block == null
                || block.inserts != 1
                || EntityGeometry.isArray(block.insert)
                || !block.isDrawn
                || depth > ReadLimits.NESTING) {
            return null;
        }
        Coordinate at = block.insert.point(Group.X);
        if (!block.holdsHeights && !(at.x == 0 && at.y == 0 && at.getZ() == 0)) {
            return null;
        }
        Part outer = block.outer == null ? Part.MODEL : part(block.outer, depth + 1);
        if (outer == null) {
            return null;
        }
        UnaryOperator<Coordinate> own = Placement.fromBlock(block.base, block.insert);
        return new Part(point -> outer.placement().apply(own.apply(point)), outer.layerOf(block.insert));
    }
}
