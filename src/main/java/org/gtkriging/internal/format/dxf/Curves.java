package org.gtkriging.internal.format.dxf;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector3D;

/** Vertices along arcs, ellipses and splines. */
final class Curves {
    /** In radians. A chord of 10 degrees strays from its arc by 0.4 % of the radius. */
    private static final double STEP = Math.toRadians(10);

    private static final double TURN = 2 * Math.PI;

    /** Each piece of a spline gets so many chords, which follow a contour's gentle bends about as closely. */
    private static final int CHORDS_A_SPAN = 4;

    /** A spline of few pieces gets at least as many chords as a circle. */
    private static final int FEWEST_CHORDS = 36;

    /** The highest that AutoCAD makes. */
    private static final int HIGHEST_DEGREE = 25;

    private static final int DEGREE = 71;
    private static final int KNOT = 40;
    private static final int WEIGHT = 41;

    private Curves() {}

    /** centre + major cos t + minor sin t, counterclockwise between two values of t. Equal ones give the whole ring. */
    static List<Coordinate> ellipse(Coordinate centre, Vector3D major, Vector3D minor, double from, double to) {
        double rest = (to - from) - TURN * Math.floor((to - from) / TURN);
        boolean whole = !(rest > 1e-6 && rest < TURN - 1e-6);
        double sweep = whole ? TURN : rest;
        int chords = chords(sweep);
        List<Coordinate> vertices = new ArrayList<>();
        for (int i = 0; i <= chords; i++) {
            double t = whole && i == chords ? from : from + sweep * i / chords;
            vertices.add(new Coordinate(
                    centre.x + major.getX() * Math.cos(t) + minor.getX() * Math.sin(t),
                    centre.y + major.getY() * Math.cos(t) + minor.getY() * Math.sin(t),
                    centre.getZ() + major.getZ() * Math.cos(t) + minor.getZ() * Math.sin(t)));
        }
        return vertices;
    }

    /** The vertices between two of a polyline. The bulge is tan(sweep / 4), and negative for a clockwise arc. */
    static List<Coordinate> between(Coordinate start, Coordinate end, double bulge) {
        double sweep = 4 * Math.atan(bulge);
        int chords = chordsOfBulge(bulge);
        List<Coordinate> vertices = new ArrayList<>();
        for (int i = 1; i < chords; i++) {
            // The chord to a place on the arc, as a multiple of the whole chord and a turn from it.
            double part = sweep * i / chords;
            double scale = Math.sin(part / 2) / Math.sin(sweep / 2);
            double turn = (part - sweep) / 2;
            double x = (end.x - start.x) * scale;
            double y = (end.y - start.y) * scale;
            vertices.add(new Coordinate(
                    start.x + x * Math.cos(turn) - y * Math.sin(turn),
                    start.y + x * Math.sin(turn) + y * Math.cos(turn),
                    start.getZ()));
        }
        return vertices;
    }

    static int chordsOfBulge(double bulge) {
        return chords(Math.abs(4 * Math.atan(bulge)));
    }

    private static int chords(double sweep) {
        return (int) Math.ceil(sweep / STEP - 1e-9);
    }

    /** A rational B-spline by de Boor's algorithm. If it lacks a whole definition, the points that it was fitted to. */
    static List<Coordinate> spline(Entity spline) {
        List<Coordinate> controls =
                spline.repeated(Group.X).stream().map(one -> one.point(Group.X)).toList();
        double[] knots = spline.numbers(KNOT);
        double[] weights = spline.numbers(WEIGHT);
        int degree = (int) spline.number(DEGREE, 0);
        if (degree < 1
                || degree > HIGHEST_DEGREE
                || controls.size() <= degree
                || knots.length != controls.size() + degree + 1) {
            return spline.repeated(Group.X + 1).stream()
                    .map(one -> one.point(Group.X + 1))
                    .toList();
        }
        int chords = degree == 1 ? 1 : Math.max(CHORDS_A_SPAN, FEWEST_CHORDS / (controls.size() - degree));
        boolean level = controls.stream()
                .allMatch(control -> control.getZ() == controls.get(0).getZ());
        List<Coordinate> vertices = new ArrayList<>();
        for (int span = degree; span < controls.size(); span++) {
            for (int i = vertices.isEmpty() ? 0 : 1; i <= chords && knots[span + 1] > knots[span]; i++) {
                double[][] points = new double[degree + 1][];
                for (int j = 0; j <= degree; j++) {
                    Coordinate control = controls.get(span - degree + j);
                    double weight = weights.length == controls.size() ? weights[span - degree + j] : 1;
                    points[j] = new double[] {control.x * weight, control.y * weight, control.getZ() * weight, weight};
                }
                double[] at = deBoor(points, knots, span, knots[span] + (knots[span + 1] - knots[span]) * i / chords);
                // A contour keeps its level exactly.
                vertices.add(new Coordinate(
                        at[0] / at[3], at[1] / at[3], level ? controls.get(0).getZ() : at[2] / at[3]));
            }
        }
        return vertices;
    }

    private static double[] deBoor(double[][] points, double[] knots, int span, double t) {
        int degree = points.length - 1;
        for (int round = 1; round <= degree; round++) {
            for (int j = degree; j >= round; j--) {
                double low = knots[span - degree + j];
                double share = (t - low) / (knots[span + 1 + j - round] - low);
                for (int axis = 0; axis < points[j].length; axis++) {
                    points[j][axis] = (1 - share) * points[j - 1][axis] + share * points[j][axis];
                }
            }
        }
        return points[degree];
    }
}
