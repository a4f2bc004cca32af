package org.gtkriging.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.gtkriging.internal.Version;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * The HTML report, in one self-contained file. Its numbers and all of the user's text are in one JSON object, from
 * which its scripts draw with D3; they never insert that text as markup. Its size is bounded, whatever the input's.
 *
 * @param lines what the run did, by label
 * @param command repeats the run
 * @param maps null if the run has no surface to show
 * @param local null if the model is one variogram, or there are no maps
 * @param validation null if no point could be predicted from the others
 * @param mapRmse the error to expect in the map's cells; NaN if the command stated none
 * @param omissions why a part is missing or rough
 */
public record Report(
        Map<String, String> lines,
        List<String> warnings,
        String command,
        DataSection data,
        VariogramSection variogram,
        @Nullable MapsSection maps,
        @Nullable LocalSection local,
        @Nullable ValidationSection validation,
        double mapRmse,
        List<String> omissions) {
    /** The most points that one plot shows. A round bound that keeps the page small; it affects no statistic. */
    static final int MOST_DOTS = 5000;

    private static final List<String> SCRIPTS = List.of(
            "plot", "map", "models", "data", "variogram", "by-eye", "surfaces", "local", "validation", "summary");

    /** Refuses to start if the page could not be written at the end. */
    public static void checkLibrary() {
        if (Report.class.getResource("/META-INF/maven/org.webjars.npm/d3/pom.properties") == null) {
            throw new Refusal("missing-library.d3");
        }
    }

    public void writeTo(Path file) throws IOException {
        Map<String, @Nullable Object> content = Json.object(
                "version",
                Version.text(),
                "lines",
                lines,
                "warnings",
                warnings,
                "omissions",
                omissions,
                "command",
                command,
                "data",
                data.json(),
                "variogram",
                variogram.json(),
                "maps",
                maps == null ? null : maps.json(),
                "local",
                local == null ? null : local.json(),
                "validation",
                validation == null ? null : validation.json(data),
                "mapRmse",
                mapRmse);
        String d3 = d3Folder();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(
                    resource("page.html").replace("<style></style>", "<style>\n" + resource("page.css") + "</style>"));
            script("/*\n" + resource(d3 + "LICENSE") + "*/\n" + resource(d3 + "dist/d3.min.js"), out);
            script("const report = " + Json.text(content) + ";\n", out);
            for (String name : SCRIPTS) {
                script(resource(name + ".js"), out);
            }
        }
    }

    private static void script(String code, Writer out) throws IOException {
        out.append("<script>\n").append(code).append("</script>\n");
    }

    private static String d3Folder() throws IOException {
        Properties artifact = new Properties();
        artifact.load(new StringReader(resource("/META-INF/maven/org.webjars.npm/d3/pom.properties")));
        return "/META-INF/resources/webjars/d3/" + artifact.getProperty("version") + "/";
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Report.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("The jar lacks " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
