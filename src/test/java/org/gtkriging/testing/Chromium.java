package org.gtkriging.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Opens a page in a headless Chromium that has a profile of its own. */
public final class Chromium {
    private static final String PROBE = """
            <script>
            addEventListener("load", () => {
              const say = text => document.body.append(Object.assign(document.createElement("output"), {textContent: encodeURIComponent(text)}));
              %s
              performance.getEntriesByType("resource").forEach(request => console.error("requested " + request.name));
            });
            </script>
            """;

    private Chromium() {}

    /** What a script, run once the page has loaded, gave to {@code say}. Fails on any request or console message. */
    public static List<String> ask(Path page, String script) {
        Programs.require("chromium", "--version");
        Path probed = page.resolveSibling("probed.html");
        try {
            Files.writeString(probed, Files.readString(page) + PROBE.formatted(script));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Its sandbox cannot start as root, nor in most containers.
        Programs.Outcome outcome = Programs.call(Programs.command(
                "chromium",
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir=" + page.resolveSibling("browser"),
                "--dump-dom",
                probed.toUri()));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.err().lines().filter(line -> line.contains(":CONSOLE")))
                .isEmpty();
        return Pattern.compile("<output>([^<]*)</output>")
                .matcher(outcome.out())
                .results()
                .map(said -> URLDecoder.decode(said.group(1), StandardCharsets.UTF_8))
                .toList();
    }
}
