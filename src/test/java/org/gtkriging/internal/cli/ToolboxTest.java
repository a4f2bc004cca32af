package org.gtkriging.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ToolboxTest {
    @TempDir
    Path folder;

    private List<Map<String, Object>> call(String command, String... parameters) throws IOException {
        List<Map<String, Object>> events = new ArrayList<>();
        new ToolboxCall(
                        Stream.concat(Stream.of(command, folder.toString()), Stream.of(parameters))
                                .toList(),
                        events::add)
                .run();
        return events;
    }

    @Test
    void everySettingOfACommandIsAParameterWithHelpInTheDialogsNames() throws IOException {
        Toolbox.main(new String[] {folder.resolve("made/algorithms.json").toString()});
        String table = Files.readString(folder.resolve("made/algorithms.json"));
        assertThat(table)
                .contains("\"CELL_SIZE\"", "\"ANGLE_TOLERANCE\"", "instead of 'Cell size'")
                .doesNotContain("--", "{@", "\"ENCODING\"");
    }

    @Test
    void aCallNamesItsFilesAndLeavesThemInTheScratchFolder() throws IOException {
        List<Map<String, Object>> events = call(
                "interpolate",
                "INPUT=sample-data/wells.csv",
                "MODEL=spherical(0.07, 9)",
                "SECTORS=1",
                "MASK_HULL=true",
                "SURFACES=variance,exceeds:6",
                "CONTOURS=0.1",
                "OUTPUT=" + folder.resolve("a b.tif"));
        assertThat(events.get(events.size() - 1).get("files").toString())
                .contains("output=OUTPUT", "output=VARIANCE", "output=ISOLINES", ": exceeds 6");
        assertThat(folder.resolve("results/a b_variance.tif")).exists();
        assertThat(folder.resolve("a b.tif")).doesNotExist();
    }

    @Test
    void refusalsUseTheDialogsNames() throws IOException {
        String output = "OUTPUT=" + folder.resolve("a.tif");
        assertThat(call("interpolate", "INPUT=sample-data/wells.csv", "CELL_SIZE=-1", output)
                        .toString())
                .contains("refusal", "'Cell size'");
        assertThat(call("interpolate", output).toString()).contains("either an input layer or a point cloud");
        Path input = Files.copy(Path.of("sample-data/wells.csv"), folder.resolve("wells.csv"));
        assertThat(call("validate", "INPUT=" + input, "OUTPUT=" + input).toString())
                .contains("is also an input");
    }
}
