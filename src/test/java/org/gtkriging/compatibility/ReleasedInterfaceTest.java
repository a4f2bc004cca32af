package org.gtkriging.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing that a release offered may disappear or change its type. */
class ReleasedInterfaceTest {
    @ParameterizedTest
    @EnumSource
    void everyReleasedPromiseIsKept(Listing listing, @TempDir Path scratch) throws IOException {
        Set<String> current = listing.ofThisBuild(scratch);
        assertThat(Release.all()).contains(new Release("0.1.0"));
        for (Release release : Release.all()) {
            List<String> released = Files.readAllLines(release.listing(listing));
            assertThat(released).isNotEmpty();
            List<String> broken = Listing.broken(released, current);
            assertThat(broken)
                    .withFailMessage(
                            "These lines of %s no longer hold. Users rely on them, so mend the product, not the file:%n%s",
                            release.listing(listing), String.join("\n", broken))
                    .isEmpty();
        }
    }
}
