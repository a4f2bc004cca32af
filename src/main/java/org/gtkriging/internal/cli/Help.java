package org.gtkriging.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;

/** The help pages. Their examples run in the checkout. */
public final class Help {
    private static final int WIDTH = 100;

    private Help() {}

    static String overview() {
        StringBuilder page = new StringBuilder("""
                Usage: krige COMMAND INPUT... [OPTIONS]

                Kriging: scattered measurements in, a surface and its uncertainty out.
                INPUT is a shapefile, a GeoPackage, GeoJSON, delimited text, xlsx, LAS or LAZ,
                DXF, KML, GPX, or a raster whose voids are to be filled. Several are pooled in
                the first one's CRS; each then uses the first --value that it has.
                With - as INPUT, delimited text is read from standard input.

                Commands:
                """);
        for (Command command : Command.values()) {
            page.append(String.format(Locale.ROOT, "  %-13s", command.word()))
                    .append(command.description())
                    .append('\n');
        }
        return page + "\nExample:\n  " + examples(Command.INTERPOLATE).get(0) + "\n\n"
                + "krige COMMAND --help lists a command's options; krige --version prints the version.\n"
                + "Exit status: 0 done, 2 the call or the data cannot be used, 1 anything else.\n";
    }

    public static boolean isAskedFor(List<String> arguments) {
        return arguments.contains("--help") || arguments.contains("-h");
    }

    static String of(Command command) {
        return page(
                        command,
                        "krige " + command.word() + " INPUT " + needed(command) + "[OPTIONS]",
                        command.description(),
                        setting -> setting.appliesTo(command))
                + "\nExamples:\n  " + String.join("\n  ", examples(command)) + "\n";
    }

    /** The usage line, the description, and under their headings the chosen settings and the command's switches. */
    public static String page(Command command, String usage, String description, Predicate<Setting<?>> listed) {
        CommandSpec spec = CommandSpec.create().interpolateVariables(false);
        spec.parser().separator(" ");
        spec.usageMessage()
                .width(WIDTH)
                .longOptionsMaxWidth(24)
                .sortOptions(false)
                .customSynopsis(usage)
                .description("", description);
        for (Setting.Group group : Setting.Group.values()) {
            ArgGroupSpec.Builder section =
                    ArgGroupSpec.builder().validate(false).heading("%n" + group.title() + ":%n");
            SettingTable.all().stream()
                    .filter(setting -> setting.group() == group && listed.test(setting))
                    .forEach(setting -> section.addArg(Syntax.option(setting)));
            if (group == Setting.Group.FILES) {
                Syntax.switches(command).forEach(section::addArg);
            }
            if (!section.args().isEmpty()) {
                spec.addArgGroup(section.build());
            }
        }
        return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    private static String needed(Command command) {
        return switch (command) {
            case INTERPOLATE -> "-o FILE.tif ";
            case PREDICT -> "--at FILE ";
            case SIMULATE -> "(-o FILE.tif | --at FILE) ";
            default -> "";
        };
    }

    static List<String> examples(Command command) {
        String towns = "krige " + command.word() + " sample-data/czech-elevations.gpkg";
        String wells = "krige " + command.word() + " sample-data/wells.csv --model 'spherical(0.07, 9)'";
        return switch (command) {
            case INTERPOLATE ->
                List.of(
                        towns + " -o out/dem.tif",
                        towns + " --crs EPSG:5514 --cell-size 2km --mask hull -o out/dem.tif",
                        wells + " --surfaces lower,upper,exceeds:6 -o out/depth.tif");
            case PREDICT ->
                List.of(
                        wells + " --at sample-data/wells.csv --block 4,4",
                        wells + " --at sample-data/wells.csv --explain");
            case VARIOGRAM -> List.of(towns, towns + " --model spherical --fit wls --cutoff 100km --lag 5km");
            case VALIDATE -> List.of(towns, towns + " --folds 5 -o out/residuals.gpkg");
            case SUGGEST -> List.of(wells + " --count 3", wells + " --goal maximum");
            case SIMULATE -> List.of(wells + " --count 10 --seed 7 --size 100x80 -o out/depths.tif");
        };
    }
}
