package org.gtkriging.compatibility;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * One part of the interface, written as lines that each make one promise to users. A build is compatible with a release
 * if its own listing has all of the release's lines. So each line says no more than must stay true: an addition gives
 * new lines, and changes none.
 */
enum Listing {
    JAVA_API,
    OPTIONS,
    PROCESSES,
    JSON_KEYS,
    OUTPUT_FILES;

    String fileName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-') + ".txt";
    }

    /** The promises of the build on the class path. Commands write their files into the scratch folder. */
    SortedSet<String> ofThisBuild(Path scratch) throws IOException {
        return new TreeSet<>(
                switch (this) {
                    case JAVA_API -> JavaApiListing.lines();
                    case OPTIONS -> OptionListing.lines();
                    case PROCESSES -> ProcessListing.lines();
                    case JSON_KEYS -> OutputListing.jsonKeys(scratch);
                    case OUTPUT_FILES -> OutputListing.files(scratch);
                });
    }

    /** The released promises that are no longer made. */
    static List<String> broken(Collection<String> released, Collection<String> current) {
        Set<String> kept = Set.copyOf(current);
        return released.stream().filter(line -> !kept.contains(line)).toList();
    }
}
