package org.gtkriging.internal.format.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gtkriging.internal.diagnostic.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
    @TempDir
    Path folder;

    private Path old(String name) throws IOException {
        return Files.writeString(folder.resolve(name), "old");
    }

    @Test
    void aReplacedRasterLosesItsStaleSidecars() throws IOException {
        Path raster = old("a.tif");
        old("a.tif.aux.xml");
        old("a.tif.ovr");
        try (OutputFiles files = new OutputFiles(List.of())) {
            files.write(raster, file -> Files.writeString(file, "new"));
            assertThat(raster).hasContent("old");
            assertThat(files.commit()).containsExactly(raster);
        }
        assertThat(raster).hasContent("new");
        assertThat(folder.toFile().list()).containsExactly("a.tif");
    }

    @Test
    void anInputIsNeverReplacedUnderAnyName() throws IOException {
        Path input = old("points.csv");
        Path alias = Files.createLink(folder.resolve("alias.csv"), input);
        try (OutputFiles files = new OutputFiles(List.of(input))) {
            assertThatThrownBy(() -> files.reserve(alias)).hasMessageContaining("would overwrite an input");
            assertThatThrownBy(() -> files.reserve(folder.resolve("new/../points.csv")))
                    .hasMessageContaining("would overwrite an input");
        }
    }

    @Test
    void aFullDiskLeavesNeitherDraftsNorNewFolders() {
        try (OutputFiles files = new OutputFiles(List.of())) {
            assertThatThrownBy(() -> files.write(folder.resolve("new/deep/a.tif"), file -> {
                        Files.writeString(file, "half");
                        throw new IOException("No space left on device");
                    }))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContainingAll("a.tif", "No space left");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void ifOneFileCannotBeReplacedNoneIs() throws IOException {
        Path first = old("a.tif");
        try (OutputFiles files = new OutputFiles(List.of())) {
            files.write(first, file -> Files.writeString(file, "new"));
            files.write(folder.resolve("b.tif"), file -> Files.writeString(file, "new"));
            Files.createDirectories(folder.resolve("b.tif/in the way"));
            assertThatThrownBy(files::commit).hasMessageContaining("b.tif");
        }
        assertThat(first).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.tif", "b.tif");
    }
}
