package org.gtkriging.internal.format.dxf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadLimits;
import org.jspecify.annotations.Nullable;

/** The entities of a drawing's model and of its blocks, in the file's order. Those of its paper layouts are left out. */
final class EntityReader implements Closeable {
    private static final int PAPER_SPACE = 67;

    /** So many characters take about the memory of one more group. */
    private static final int CHARACTERS_A_GROUP = 32;

    /** And an entity without its groups takes that of so many. */
    private static final int GROUPS_AN_ENTITY = 3;

    private static final Set<String> PARTS = Set.of("VERTEX", "ATTRIB");

    /** The groups that a {@code VERTEX} is read for. It has many others, and a line may have many vertices. */
    private static final Set<Integer> OF_VERTEX = Set.of(10, 20, 30, Group.BULGE, Group.FLAGS);

    private final ByteSource source;
    private final GroupReader groups;
    private String type = "";
    private String section = "";
    private @Nullable Entity block;
    private int held;

    EntityReader(ByteSource source, Charset charset) throws IOException {
        this.source = source;
        groups = GroupReader.open(source, charset);
    }

    /** The next entity, or null once the model has ended. What follows the model is not read. */
    @Nullable
    Entity next() throws IOException {
        while (!type.equals("EOF") && !(type.equals("ENDSEC") && section.equals("ENTITIES"))) {
            held = 0;
            boolean drawn = section.equals("ENTITIES") || section.equals("BLOCKS");
            Entity entity = read(drawn || type.equals("SECTION"));
            switch (entity.type()) {
                case "SECTION" -> section = entity.text(Group.NAME).toUpperCase(Locale.ROOT);
                case "BLOCK" -> block = entity;
                case "ENDBLK", "ENDSEC" -> block = null;
                case "SEQEND" -> {}
                default -> {
                    while (drawn && PARTS.contains(type)) {
                        entity.parts().add(read(true));
                    }
                    if (drawn && entity.number(PAPER_SPACE, 0) == 0) {
                        return entity;
                    }
                }
            }
        }
        return null;
    }

    /** The start of the block that holds the last entity, or null if the model does. */
    @Nullable
    Entity block() {
        return block;
    }

    /** Reads the entity whose type was read last, and then the type of the next. */
    private Entity read(boolean wanted) throws IOException {
        List<Group> own = new ArrayList<>();
        boolean isVertex = type.equals("VERTEX");
        hold(GROUPS_AN_ENTITY);
        Group group = groups.next();
        for (; group.code() != Group.START; group = groups.next()) {
            int code = group.code();
            if (wanted && (isVertex ? OF_VERTEX.contains(code) : code <= Group.LAYER || Group.isNumeric(code))) {
                own.add(group);
                hold(1
                        + group.text().length() / CHARACTERS_A_GROUP
                        + (code == Group.BULGE ? Curves.chordsOfBulge(group.number()) : 0));
            }
        }
        Entity entity = new Entity(type, own, isVertex ? List.of() : new ArrayList<>());
        type = group.text().toUpperCase(Locale.ROOT);
        return entity;
    }

    /** Bounds the memory for one entity, in groups. */
    private void hold(int count) {
        held += count;
        if (held > ReadLimits.DXF_GROUPS) {
            throw new Refusal("too-large.entity", source.name(), ReadLimits.DXF_GROUPS, groups.position());
        }
    }

    @Override
    public void close() throws IOException {
        groups.close();
    }
}
