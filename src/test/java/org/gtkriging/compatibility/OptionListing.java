package org.gtkriging.compatibility;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gtkriging.spark.Interpolate;

/**
 * Lists the commands and their options, as the help pages give them. An option's type is the placeholder for its value.
 * Each alternative of a placeholder such as {@code N|all} has a line, so that alternatives can be added.
 */
final class OptionListing {
    private static final Pattern COMMAND = Pattern.compile("(?m)^ {2}([a-z-]+) {2,}\\S");

    /** The short name, the long name and the placeholder. Lines that continue a description are indented further. */
    private static final Pattern OPTION = Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--[a-z-]+)(?: (\\S+))?");

    private OptionListing() {}

    static List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (MatchResult found : COMMAND.matcher(Krige.run("--help")).results().toList()) {
            String command = found.group(1);
            lines.add("krige " + command);
            lines.addAll(options("krige " + command, Krige.run(command + " --help")));
        }
        if (Krige.run("--version").startsWith("gt-kriging ")) {
            lines.add("krige --version");
        }
        String spark = sparkHelp();
        lines.addAll(options("spark-submit", spark));
        // That page names its switches only in a sentence.
        Stream.of("--json", "--quiet")
                .filter(spark::contains)
                .forEach(option -> lines.add("spark-submit " + option + " takes no value"));
        return lines;
    }

    static List<String> options(String command, String help) {
        List<String> lines = new ArrayList<>();
        for (MatchResult option : OPTION.matcher(help).results().toList()) {
            String start = command + " " + option.group(2);
            if (option.group(1) != null) {
                lines.add(start + " is also " + option.group(1));
            }
            if (option.group(3) == null) {
                lines.add(start + " takes no value");
            } else {
                for (String alternative : option.group(3).split("\\|")) {
                    lines.add(start + " takes " + alternative);
                }
            }
        }
        return lines;
    }

    private static String sparkHelp() {
        PrintStream standard = System.out;
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        System.setOut(new PrintStream(page, true, StandardCharsets.UTF_8));
        try {
            Interpolate.main(new String[] {"--help"});
        } finally {
            System.setOut(standard);
        }
        return page.toString(StandardCharsets.UTF_8);
    }
}
