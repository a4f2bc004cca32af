package org.gtkriging.internal.pool;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.TableReader;

/** Expands {@code *} and {@code ?} in names of files, which the shells of Windows leave to the program. */
public final class FilePatterns {
    private static final String SEPARATORS = "/" + File.separator;

    private FilePatterns() {}

    /** The files that a name stands for, sorted: itself, unless it has wildcards and no file is so called. */
    public static List<String> expand(String name) {
        String pattern = TableReader.withoutLayer(name);
        if (!hasWildcard(pattern) || new File(pattern).exists()) {
            return List.of(name);
        }
        List<String> found = matches("", pattern);
        if (found.isEmpty()) {
            throw new Refusal("file-not-found.pattern", pattern);
        }
        return found.stream()
                .map(file -> file + name.substring(pattern.length()))
                .toList();
    }

    private static boolean hasWildcard(String text) {
        return text.contains("*") || text.contains("?");
    }

    /** The files that fit the rest of a pattern, below a folder that is empty or ends in a separator. */
    private static List<String> matches(String folder, String rest) {
        int end = 0;
        while (end < rest.length() && SEPARATORS.indexOf(rest.charAt(end)) < 0) {
            end++;
        }
        String part = rest.substring(0, end);
        List<String> found = new ArrayList<>();
        for (String entry : hasWildcard(part) ? entries(folder, part) : List.of(part)) {
            if (end < rest.length()) {
                found.addAll(matches(folder + entry + rest.charAt(end), rest.substring(end + 1)));
            } else if (new File(folder + entry).isFile()) {
                found.add(folder + entry);
            }
        }
        return found;
    }

    /** Letter case is ignored, as on Windows, and hidden files are left out, as in other shells. */
    private static List<String> entries(String folder, String wildcards) {
        String regex = wildcards
                .codePoints()
                .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
                .collect(Collectors.joining("", "(?ius)(?!\\.)", ""));
        String[] all = new File(folder.isEmpty() ? "." : folder).list();
        return Stream.of(Objects.requireNonNullElse(all, new String[0]))
                .filter(Pattern.compile(regex).asMatchPredicate())
                .sorted()
                .toList();
    }
}
