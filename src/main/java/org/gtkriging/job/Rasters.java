package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.CONTOURS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geotools.coverage.grid.GridCoverage2D;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.Coverages;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.TileSource;
import org.gtkriging.output.OutputFiles;
import org.gtkriging.output.Ramp;
import org.gtkriging.output.RasterSpec;
import org.gtkriging.output.RasterWriter;
import org.gtkriging.output.Statistics;

/**
 * The bands that a job gives on a grid, and how they become files and coverages.
 *
 * @param layers each becomes one file or one coverage; their bands follow one another
 * @param metadata what every file records
 */
public record Rasters(Grid grid, List<Layer> layers, double nodata, Map<String, String> metadata) {
    private static final Pattern TIFF = Pattern.compile("(?is)(.+)(\\.tiff?)");

    /** One raster. Its name is safe in a file's name, and for all but the first is added to the output's. */
    public record Layer(String name, List<String> bands, Ramp ramp) {}

    /** Refuses a name that is not a GeoTIFF's. */
    public static Matcher checkName(Path output) {
        Matcher name = TIFF.matcher(String.valueOf(output.getFileName()));
        if (!name.matches()) {
            throw new Refusal("A grid is written as a GeoTIFF, but the output is called " + output
                    + ". Give a name that ends in .tif.");
        }
        return name;
    }

    /** Warns if a raster's 32-bit numbers have fewer than a hundred steps for the range of the measured values. */
    static void warnIfFlattened(Prepared prepared, Run run) {
        DoubleSummaryStatistics values =
                Arrays.stream(prepared.index().samples().values()).summaryStatistics();
        Scale scale = Scale.of(run.settings());
        double least = scale.back(values.getMin());
        double most = scale.back(values.getMax());
        double step = Math.ulp((float) Math.max(Math.abs(least), Math.abs(most)));
        if (most > least && 100 * step > most - least) {
            run.warnings()
                    .add(
                            Double.isFinite(step)
                                    ? "A raster's 32-bit numbers go in steps of " + Numbers.brief(step)
                                            + " here, while the values span only "
                                            + Numbers.brief(most - least)
                                            + ", so the map is stepped or flat. Subtract a constant from the"
                                            + " values, or use predict, which keeps all digits."
                                    : "The values are too large for a raster's 32-bit numbers. Give them in a larger unit.");
        }
    }

    static float[][] asFloats(double[][] columns) {
        float[][] bands = new float[columns.length][];
        for (int band = 0; band < bands.length; band++) {
            bands[band] = new float[columns[band].length];
            for (int i = 0; i < bands[band].length; i++) {
                bands[band][i] = (float) columns[band][i];
            }
        }
        return bands;
    }

    public int bandCount() {
        return layers.stream().mapToInt(layer -> layer.bands().size()).sum();
    }

    /** The files for an output such as dem.tif: itself, then such as dem_variance.tif. */
    public List<RasterSpec> files(Path output) {
        Matcher name = checkName(output);
        List<RasterSpec> files = new ArrayList<>();
        for (Layer layer : layers) {
            Path path = files.isEmpty()
                    ? output
                    : output.resolveSibling(name.group(1) + "_" + layer.name() + name.group(2));
            files.add(new RasterSpec(path, layer.bands(), layer.ramp()));
        }
        return files;
    }

    /** Drafts the files, their styles and any isolines. */
    public List<Statistics> write(Path output, TileSource source, String task, OutputFiles files, Run run) {
        boolean contours = run.settings().has(CONTOURS);
        if (contours) {
            files.reserve(Contours.fileFor(output));
        }
        List<Statistics> statistics = new RasterWriter(grid, files(output), nodata, metadata)
                .write(source, files, task, run.workers(), run.warnings());
        if (contours) {
            Contours.write(output, grid, statistics.get(0), files, run);
        }
        return statistics;
    }

    /** A new coverage of one layer, from the values of all bands as {@code [band][cell]}. */
    public GridCoverage2D coverage(String name, float[][] bands, Warnings warnings) {
        int first = 0;
        for (Layer layer : layers) {
            int next = first + layer.bands().size();
            if (layer.name().equals(name)) {
                return Coverages.of(
                        name, grid, Arrays.copyOfRange(bands, first, next), layer.bands(), nodata, warnings);
            }
            first = next;
        }
        throw new Refusal("There is no surface " + name + ", only "
                + layers.stream().map(Layer::name).collect(Collectors.joining(", "))
                + ". Ask for it with --surfaces; --idw has no variance.");
    }
}
