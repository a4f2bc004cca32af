package org.gtkriging.internal.constraint;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gtkriging.internal.band.Bands;
import org.gtkriging.internal.band.ContourSheet;
import org.gtkriging.internal.barrier.BarrierLines;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.line.Polylines;
import org.gtkriging.internal.line.SegmentIndex;
import org.gtkriging.internal.line.Stations;
import org.gtkriging.internal.line.Strokes;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.variogram.LineReading;
import org.jspecify.annotations.Nullable;

/** Decides what the input's lines are, and turns them, the breaklines and the shore into samples. */
public final class LineSampling {
    // Shares of the gap from one station to the next. A breakline's stations serve its two sides in turn.
    private static final Stations.Spacing CONTOUR = new Stations.Spacing(1 / 3.0, false);
    private static final Stations.Spacing MEASURED = new Stations.Spacing(0.5, true);
    private static final Stations.Spacing BREAKLINE = new Stations.Spacing(0.25, false);
    private static final Stations.Spacing SHORE = new Stations.Spacing(0.5, false);

    /** A breakline's stations lie so many times the rounding error beside it. */
    private static final double CLEARANCE = 100;

    private static final int MOST_NAMED = 5;

    private final Vertices all;
    private final int[] points;
    private final KdTree pointTree;
    private final Polylines lines;
    /** The input's lines come first, then the breaklines, then the shore. */
    private final int firstBreakline;

    private final int firstShore;
    private final SegmentIndex index;
    private final double[] levels;
    private final double clearance;
    private final Workers workers;
    private final Stations stations;
    private final @Nullable ContourSheet sheet;
    private final LineReading reading;

    /**
     * Samples lines, of which there is at least one.
     *
     * @param asked how to read the input's. With {@code VERTICES} it has none
     */
    public LineSampling(
            Vertices input,
            Vertices breaklines,
            Vertices shore,
            LineReading asked,
            Warnings warnings,
            Workers workers) {
        this.workers = workers;
        IntConsumer copies = count -> {
            if (count > 0) {
                warnings.add("duplicates-merged.lines", count);
            }
        };
        Vertices own = input.joined(copies);
        Vertices creases = breaklines.joined(copies);
        all = own.plus(creases).plus(shore.joined(copies));
        firstBreakline = own.lines().size();
        firstShore = firstBreakline + creases.lines().size();
        points = input.points();
        double[][] axes = all.samples().axes();
        int[] placed = Arrays.stream(points)
                .filter(point -> Double.isFinite(axes[0][point] + axes[1][point]))
                .toArray();
        pointTree = KdTree.build(Columns.select(Arrays.copyOf(axes, 2), placed), 0, workers)
                .tree();
        lines = new Polylines(axes, all.lines());
        index = new SegmentIndex(lines, line -> true);
        clearance = CLEARANCE * BarrierLines.nudge(lines.bounds());
        levels = new double[lines.count()];
        Arrays.setAll(levels, line -> line < firstBreakline && asked != LineReading.ALONG ? level(line) : Double.NaN);
        Stations asContours = stations();
        ContourSheet found = Arrays.stream(levels).allMatch(Double::isNaN)
                ? null
                : ContourSheet.of(subset(this::isContour), asContours, levels, workers);
        boolean contours = asked == LineReading.CONTOURS || (found != null && found.isConvincing());
        reading = contours ? LineReading.CONTOURS : LineReading.ALONG;
        sheet = contours ? found : null;
        boolean same = contours || Arrays.stream(levels).allMatch(Double::isNaN);
        if (!contours) {
            Arrays.fill(levels, Double.NaN);
        }
        stations = same ? asContours : stations();
        report(warnings);
    }

    /** The value of a line that has one, or NaN. */
    private double level(int line) {
        DoubleSummaryStatistics values = Arrays.stream(all.lines().get(line))
                .mapToDouble(vertex -> all.samples().values()[vertex])
                .summaryStatistics();
        return values.getMax() - values.getMin() <= 1e-9 * Math.abs(values.getMax()) ? values.getMax() : Double.NaN;
    }

    private boolean isContour(int line) {
        return !Double.isNaN(levels[line]);
    }

    private SegmentIndex subset(IntPredicate chosen) {
        return IntStream.range(0, lines.count()).allMatch(chosen) ? index : new SegmentIndex(lines, chosen);
    }

    private Stations stations() {
        return new Stations(index, pointTree, this::spacing, workers);
    }

    private Stations.Spacing spacing(int line) {
        if (line >= firstBreakline) {
            return line >= firstShore ? SHORE : BREAKLINE;
        }
        return isContour(line) ? CONTOUR : MEASURED;
    }

    private void report(Warnings warnings) {
        if (reading == LineReading.CONTOURS && firstBreakline > 0 && (sheet == null || !sheet.isConvincing())) {
            warnings.add("contours-unclear");
        }
        if (sheet != null && sheet.contradicting().length > 0) {
            int[] named = Arrays.stream(sheet.contradicting()).limit(MOST_NAMED).toArray();
            warnings.add(
                    "contour-mislabelled",
                    sheet.contradicting().length,
                    Rows.of(Arrays.stream(named)
                            .mapToLong(line -> all.samples().rows()[lines.source(lines.last(line))])
                            .toArray()),
                    Arrays.stream(named)
                            .mapToObj(line -> Numbers.exact(levels[line]))
                            .toList());
        }
    }

    /** The points and the stations. Longitudes come round after a {@code turn}, which is 0 for other coordinates. */
    public Samples samples(double turn) {
        StationSamples along = new StationSamples(all.samples(), stations, pointTree);
        for (int line = 0; line < lines.count(); line++) {
            along.add(
                    line,
                    line >= firstBreakline && line < firstShore ? clearance : 0,
                    spacing(line).everyVertex());
        }
        return all.samples().select(points).plus(along.build(turn));
    }

    /**
     * What the surface has to keep to. Contours with a measurement error are only samples, and so are other lines of the
     * input, which may be noisy tracks.
     *
     * @param exact whether it can keep to anything, as a probability cannot
     */
    public Constraints constraints(boolean exact, Constraints.Features features, Warnings warnings) {
        Samples vertices = all.samples();
        boolean withoutError = vertices.errorVariances() == null;
        IntPredicate held = line -> exact && (line >= firstBreakline || (isContour(line) && withoutError));
        Bands bands = sheet == null || !exact || !withoutError
                ? null
                : new Bands(
                        sheet,
                        Columns.select(vertices.axes(), others()),
                        Columns.select(vertices.values(), others()),
                        workers);
        if (bands != null && bands.overruling() > 0) {
            warnings.add("points-outside-band", bands.overruling());
        }
        return new Constraints(
                firstBreakline == 0 ? null : reading,
                sheet == null ? Double.NaN : sheet.interval(),
                IntStream.range(0, lines.count()).anyMatch(held)
                        ? new HeldLines(subset(held), stations, vertices.values(), clearance)
                        : null,
                bands,
                features);
    }

    /** The points, and the vertices of all lines but contours. */
    private int[] others() {
        IntStream ofLines = IntStream.range(0, lines.count())
                .filter(line -> !isContour(line))
                .flatMap(line -> Arrays.stream(all.lines().get(line)));
        return IntStream.concat(Arrays.stream(points), ofLines)
                .filter(i -> Double.isFinite(
                        all.samples().axes()[0][i] + all.samples().axes()[1][i]))
                .toArray();
    }

    /** How many segments of some lines are longer than the usual distance to the next line. */
    public static long longSegments(Vertices input, Workers workers) {
        Polylines lines = new Polylines(
                input.samples().axes(), Strokes.tidy(input.samples().axes(), input.lines()));
        KdTree none = KdTree.build(new double[2][0], 0, workers).tree();
        double gap = lines.count() == 0 ? 0 : Stations.usualGap(new SegmentIndex(lines, line -> true), none);
        return IntStream.range(0, lines.count())
                .flatMap(line -> IntStream.range(lines.first(line), lines.last(line)))
                .filter(segment -> lines.length(segment) > 2 * gap)
                .count();
    }
}
