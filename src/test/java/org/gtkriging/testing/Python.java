package org.gtkriging.testing;

import java.util.Arrays;
import java.util.stream.Stream;

/** Runs scripts in the system's Python, which is where GDAL's and QGIS's bindings are installed. */
public final class Python {
    private static final String INTERPRETER = "/usr/bin/python3";

    private Python() {}

    /** Skips the test unless these modules are installed. */
    public static void require(String... modules) {
        String probe = "import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))";
        Programs.require(words(probe, (Object[]) modules));
    }

    /** What a script prints. It finds the arguments in sys.argv. */
    public static String run(String script, Object... arguments) {
        return Programs.run(words(script, arguments));
    }

    /** The numbers that a script prints, line by line. */
    public static double[][] numbers(String script, Object... arguments) {
        return run(script, arguments).lines().map(Python::parse).toArray(double[][]::new);
    }

    public static double[] parse(String line) {
        return Arrays.stream(line.strip().replace("nan", "NaN").split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Object[] words(String script, Object... arguments) {
        return Stream.concat(Stream.of(INTERPRETER, "-c", script), Arrays.stream(arguments))
                .toArray();
    }
}
