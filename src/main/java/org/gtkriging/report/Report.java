package org.gtkriging.report;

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
import org.gtkriging.data.Json;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Version;
import org.jspecify.annotations.Nullable;

/**
 * A page that needs no other file. Its numbers and all of the user's text are in one JSON object, from which its
 * scripts draw with D3; they set that text only as text. Each part keeps to a bounded size, whatever the input's.
 *
 * @param lines what the run did, by label
 * @param command repeats the run
 * @param maps null if the run has no surface to show
 * @param validation null if no point could be predicted from the others
 * @param omissions why a part is missing or rough
 */
public record Report(
        Map<String, String> lines,
        List<String> warnings,
        String command,
        DataPart data,
        VariogramPart variogram,
        @Nullable MapsPart maps,
        @Nullable ValidationPart validation,
        List<String> omissions) {
    /** The most points that one picture shows. */
    static final int MOST_DOTS = 5000;

    private static final List<String> SCRIPTS =
            List.of("plot", "map", "models", "data", "variogram", "by-eye", "surfaces", "validation", "summary");

    /** Refuses to start if the page could not be written at the end. */
    public static void checkLibrary() {
        if (Report.class.getResource("/META-INF/maven/org.webjars.npm/d3/pom.properties") == null) {
            throw new Refusal(
                    "--report needs the library org.webjars.npm:d3 7.9.0. Add it to the class path, or use the"
                            + " runnable jar, which holds it.");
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
                "validation",
                validation == null ? null : validation.json(data));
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
