package org.gtkriging.estimate;

import java.util.Arrays;
import org.gtkriging.data.Targets;

/** Splits targets into groups that lie close together. */
final class TargetGroups {
    private TargetGroups() {}

    /** The targets that can be estimated. */
    static int[] usable(Targets targets) {
        int[] usable = new int[targets.size()];
        int count = 0;
        for (int target = 0; target < usable.length; target++) {
            if (targets.isUsable(target)) {
                usable[count++] = target;
            }
        }
        return count == usable.length ? usable : Arrays.copyOf(usable, count);
    }
}
