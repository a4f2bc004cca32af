package org.gtkriging.internal.validation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;

/** Buffers that lie far enough apart to be left out together. */
record BufferedFold(List<Buffer> buffers) {
    // Each fold is a new estimator, so these are a budget: folds times samples, and bounds on the folds.
    private static final int WORK = 2000;
    private static final int FEWEST = 4;
    private static final int MOST = 40;

    /** From more samples than this, only those that matter to the buffers are indexed again. A round number. */
    private static final int KEPT_WHOLE = 50_000;

    /** Around each buffer, more samples than a patch has; beyond them, ever sparser rings of a quarter as many. */
    private static final int NEAREST = 256;

    private static final int THINNING = 8;

    /** Puts each buffer, the widest first, in the first fold that has room for it. One that finds none is dropped. */
    static List<BufferedFold> pack(List<Buffer> buffers, int samples) {
        int most = Math.max(FEWEST, Math.min(MOST, WORK / samples));
        List<Buffer> waiting = new ArrayList<>(buffers);
        waiting.sort(Comparator.comparingDouble(buffer -> -buffer.width()));
        List<BufferedFold> folds = new ArrayList<>();
        while (!waiting.isEmpty() && folds.size() < most) {
            List<Buffer> taken = new ArrayList<>();
            List<Buffer> left = new ArrayList<>();
            for (Buffer buffer : waiting) {
                (taken.stream().anyMatch(buffer::disturbs) ? left : taken).add(buffer);
            }
            folds.add(new BufferedFold(taken));
            waiting = left;
        }
        return folds;
    }

    /** The samples to predict, one for each buffer. */
    int[] centres() {
        return buffers.stream().mapToInt(buffer -> buffer.catchment().sample()).toArray();
    }

    /** The samples to predict them from. */
    int[] kept(KdTree tree) {
        BitSet kept = new BitSet();
        if (tree.size() <= KEPT_WHOLE) {
            kept.set(0, tree.size());
        } else {
            buffers.forEach(buffer -> markSurroundings(buffer, tree, kept));
        }
        buffers.forEach(buffer -> buffer.removeFrom(kept));
        return kept.stream().toArray();
    }

    private static void markSurroundings(Buffer buffer, KdTree tree, BitSet kept) {
        NeighbourSearch search = new NeighbourSearch(tree);
        for (int stride = 1; stride < tree.size() / THINNING; stride *= THINNING) {
            int count = stride == 1 ? NEAREST : NEAREST / 4;
            int found = search.nearest(buffer.centre(), count, Double.POSITIVE_INFINITY, stride, buffer);
            for (int i = 0; i < found; i++) {
                kept.set(search.point(i));
            }
        }
    }
}
