package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.CONTOURS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.coverage.grid.GridCoverage2D;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.OutputFiles;
import org.gtkriging.internal.format.geotiff.BandStatistics;
import org.gtkriging.internal.format.geotiff.RasterSpec;
import org.gtkriging.internal.format.geotiff.RasterWriter;
import org.gtkriging.internal.format.style.ColourRamp;
import org.gtkriging.internal.grid.Coverages;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.internal.settings.SettingValues;
import org.locationtech.jts.geom.Geometry;

/**
 * The bands that a command gives on a grid, and how they become files and coverages.
 *
 * @param layers each becomes one file or one coverage; their bands follow one another
 * @param metadata what every file records
 * @param faults at which isolines stop, in the grid's CRS
 */
public record RasterOutput(
        Grid grid, List<Layer> layers, double nodata, Map<String, String> metadata, Geometry faults) {
    private static final Pattern TIFF = Pattern.compile("(?is)(.+)(\\.tiff?)");

    /** One raster. Its name is safe in a file's name, and for all but the first is added to the output's. */
    public record Layer(String name, List<String> bands, ColourRamp ramp) {}

    /** Refuses a name that is not a GeoTIFF's. */
    public static Matcher checkName(Path output) {
        Matcher name = TIFF.matcher(String.valueOf(output.getFileName()));
        if (!name.matches()) {
            throw new Refusal("unsupported-format.raster-output", output);
        }
        return name;
    }

    /** Warns if a raster's 32-bit numbers have fewer than a hundred steps for the range of the measured values. */
    public static void warnIfFlattened(FittedDataset dataset, Run run) {
        SettingValues.Bounds values = dataset.valueRange();
        double span = values.max() - values.min();
        double step = Math.ulp((float) Math.max(Math.abs(values.min()), Math.abs(values.max())));
        if (span > 0 && 100 * step > span) {
            run.warnings()
                    .add(
                            Double.isFinite(step)
                                    ? Message.of("float-precision.steps", step, span)
                                    : Message.of("float-precision.range"));
        }
    }

    public static float[][] asFloats(double[][] columns) {
        float[][] bands = new float[columns.length][];
        for (int band = 0; band < bands.length; band++) {
            bands[band] = new float[columns[band].length];
            for (int i = 0; i < bands[band].length; i++) {
                bands[band][i] = (float) columns[band][i];
            }
        }
        return bands;
    }

    /** The grid, without its vertical CRS unless the layer holds values. */
    public Grid gridOf(Layer layer) {
        return layer.ramp().showsValues() ? grid : grid.withHeights(null);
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
    public List<BandStatistics> write(Path output, TileSource source, String task, OutputFiles files, Run run) {
        boolean contours = run.settings().has(CONTOURS);
        if (contours) {
            files.reserve(ContourOutput.fileFor(output));
        }
        List<BandStatistics> statistics = new RasterWriter(grid, files(output), nodata, metadata)
                .write(source, files, task, run.workers(), run.warnings());
        if (contours) {
            ContourOutput.write(output, grid, faults, statistics.get(0), files, run);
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
                        name, gridOf(layer), Arrays.copyOfRange(bands, first, next), layer.bands(), nodata, warnings);
            }
            first = next;
        }
        throw new Refusal(
                "missing-setting.surface",
                name,
                layers.stream().map(Layer::name).toList());
    }
}
