package org.gtkriging.internal.cluster.partition;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gtkriging.internal.grid.Window;
import org.jspecify.annotations.Nullable;

/**
 * The cells that one Spark task kriges from one set of points. Its core lies in one tile.
 *
 * <p>The smooth surface depends slightly on distant points, so adjacent partitions, which hold different ones, differ
 * slightly. Each therefore also kriges a margin around its core, and its weight falls across the core's border by the
 * smoothstep 3t&sup2; - 2t&sup3;. The weighted mean has no step, and honours the points as each partition does.
 *
 * @param margin in cells; 0 where partitions agree without blending
 */
public record GridPartition(Window core, int margin) implements Serializable {
    /** Among the points the margin is the shorter side over this, and so adds an eighth to the work. */
    private static final int SIDE_PER_MARGIN = 32;

    /** A few cells, so that the blend is itself no step. Not tuned. */
    private static final int LEAST_MARGIN = 4;

    /** In a void partitions differ more, and a narrow blend would show. This adds up to 125 % to the work. */
    private static final int SIDE_PER_WIDEST_MARGIN = 4;

    /** A partition that is blended; {@code depth} is how many cells deep its border runs in a void. */
    static GridPartition blended(Window core, double depth) {
        int side = Math.min(core.width(), core.height());
        int margin = Math.max(side / SIDE_PER_MARGIN, Math.min((int) (depth / 2), side / SIDE_PER_WIDEST_MARGIN));
        return new GridPartition(core, Math.max(LEAST_MARGIN, margin));
    }

    /** The cells of the core and the margin that are in a window, or null if none are. */
    public @Nullable Window within(Window window) {
        int left = Math.max(core.column() - margin, window.column());
        int top = Math.max(core.row() - margin, window.row());
        int right = Math.min(core.column() + core.width() + margin, window.column() + window.width());
        int bottom = Math.min(core.row() + core.height() + margin, window.row() + window.height());
        return left < right && top < bottom ? new Window(left, top, right - left, bottom - top) : null;
    }

    /** The margin as up to four strips, cut off at a window's edges. */
    public List<Window> strips(Window window) {
        int left = core.column() - margin;
        int width = core.width() + 2 * margin;
        return Stream.of(
                        new Window(left, core.row() - margin, width, margin),
                        new Window(left, core.row() + core.height(), width, margin),
                        new Window(left, core.row(), margin, core.height()),
                        new Window(core.column() + core.width(), core.row(), margin, core.height()))
                .map(strip -> new GridPartition(strip, 0).within(window))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Above 0 in the core and the margin. */
    public double weight(int column, int row) {
        return margin == 0 ? 1 : fade(column - core.column(), core.width()) * fade(row - core.row(), core.height());
    }

    private double fade(int offset, int length) {
        double t = Math.min(1, (Math.min(offset, length - 1 - offset) + margin + 0.5) / (2 * margin));
        return t * t * (3 - 2 * t);
    }
}
