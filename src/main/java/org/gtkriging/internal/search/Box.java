package org.gtkriging.internal.search;

/** An axis-aligned box, given by its centre and half the length of each side. */
public record Box(double[] centre, double[] halves) {
    /** The lower (-1) or upper (1) half along an axis. */
    public Box half(int axis, int side) {
        double[] movedCentre = centre.clone();
        double[] shorter = halves.clone();
        shorter[axis] /= 2;
        movedCentre[axis] += side * shorter[axis];
        return new Box(movedCentre, shorter);
    }

    public Box scaled(double factor) {
        double[] scaled = halves.clone();
        for (int axis = 0; axis < scaled.length; axis++) {
            scaled[axis] *= factor;
        }
        return new Box(centre, scaled);
    }

    /** The first of the longest sides. */
    public int widestAxis() {
        int widest = 0;
        for (int axis = 1; axis < halves.length; axis++) {
            widest = halves[axis] > halves[widest] ? axis : widest;
        }
        return widest;
    }
}
