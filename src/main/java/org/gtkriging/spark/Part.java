package org.gtkriging.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gtkriging.geo.Window;
import org.jspecify.annotations.Nullable;

/**
 * The cells that one task kriges from one set of points. They lie in one tile.
 *
 * <p>The smooth surface depends a little on which far points there are, so neighbouring parts differ a little. Each
 * therefore also kriges a margin, and fades out across its border by a smoothstep. The weighted mean has no step, and
 * honours the points as each part does.
 *
 * @param margin in cells; 0 where parts agree by themselves
 */
record Part(Window core, int margin) implements Serializable {
    /** The margin is the shorter side over this, and so adds an eighth to the work. */
    private static final int SIDE_PER_MARGIN = 32;

    private static final int LEAST_MARGIN = 4;

    static Part of(Window core, boolean blended) {
        int side = Math.min(core.width(), core.height());
        return new Part(core, blended ? Math.max(LEAST_MARGIN, side / SIDE_PER_MARGIN) : 0);
    }

    /** The cells of the core and the margin that are in a window, or null if none are. */
    @Nullable
    Window within(Window window) {
        int left = Math.max(core.column() - margin, window.column());
        int top = Math.max(core.row() - margin, window.row());
        int right = Math.min(core.column() + core.width() + margin, window.column() + window.width());
        int bottom = Math.min(core.row() + core.height() + margin, window.row() + window.height());
        return left < right && top < bottom ? new Window(left, top, right - left, bottom - top) : null;
    }

    /** The margin as up to four strips, cut off at a window's edges. */
    List<Window> strips(Window window) {
        int left = core.column() - margin;
        int width = core.width() + 2 * margin;
        return Stream.of(
                        new Window(left, core.row() - margin, width, margin),
                        new Window(left, core.row() + core.height(), width, margin),
                        new Window(left, core.row(), margin, core.height()),
                        new Window(core.column() + core.width(), core.row(), margin, core.height()))
                .map(strip -> new Part(strip, 0).within(window))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Above 0 in the core and the margin. */
    double weight(int column, int row) {
        return margin == 0 ? 1 : fade(column - core.column(), core.width()) * fade(row - core.row(), core.height());
    }

    private double fade(int offset, int length) {
        double t = Math.min(1, (Math.min(offset, length - 1 - offset) + margin + 0.5) / (2 * margin));
        return t * t * (3 - 2 * t);
    }
}
