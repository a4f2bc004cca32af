package org.gtkriging.internal.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the source, the catalogue and the manual's table of codes to each other. */
class CatalogueTest {
    private static final Map<String, String> SENTENCES = new TreeMap<>();
    private static final List<Use> USES = new ArrayList<>();
    private static final List<Use> LITERALS = new ArrayList<>();

    private record Use(String file, String text, int values) {}

    @BeforeAll
    static void readCatalogueAndSource() throws IOException {
        for (String file : Catalogue.FILES) {
            Catalogue.read(file)
                    .forEach((key, sentence) -> assertThat(SENTENCES.put((String) key, (String) sentence))
                            .as("%s twice", key)
                            .isNull());
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (Stream<Path> all = Files.walk(Path.of("src/main/java"));
                var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            var sources = files.getJavaFileObjectsFromPaths(
                    all.filter(path -> path.toString().endsWith(".java")).toList());
            for (CompilationUnitTree unit :
                    ((JavacTask) compiler.getTask(null, files, null, null, null, sources)).parse()) {
                new Scanner().scan(unit, unit.getSourceFile().getName().replace('\\', '/'));
            }
        }
    }

    private static final class Scanner extends TreeScanner<Void, String> {
        @Override
        public Void visitLiteral(LiteralTree literal, String file) {
            if (literal.getValue() instanceof String text) {
                LITERALS.add(new Use(file, text, 0));
            }
            return null;
        }

        @Override
        public Void visitNewClass(NewClassTree call, String file) {
            note(call.getIdentifier().toString().equals("Refusal"), call.getArguments(), file);
            return super.visitNewClass(call, file);
        }

        @Override
        public Void visitMethodInvocation(MethodInvocationTree call, String file) {
            note(
                    call.getMethodSelect().toString().matches("(?s)Message\\.of|.*[wW]arnings(\\(\\))?\\.add"),
                    call.getArguments(),
                    file);
            return super.visitMethodInvocation(call, file);
        }

        private static void note(boolean makesMessage, List<? extends ExpressionTree> arguments, String file) {
            if (makesMessage && arguments.get(0).toString().startsWith("\"")) {
                String key = arguments.get(0) instanceof LiteralTree literal
                        ? (String) literal.getValue()
                        : arguments.get(0).toString();
                USES.add(new Use(file, key, arguments.size() - 1));
            }
        }
    }

    @Test
    void everyMessageHasASentenceThatTakesItsValues() {
        assertThat(USES).hasSizeGreaterThan(200);
        assertThat(USES)
                .filteredOn(use -> !SENTENCES.containsKey(use.text)
                        || Wording.valueNames(SENTENCES.get(use.text)).size() != use.values)
                .isEmpty();
    }

    @Test
    void everySentenceIsUsed() {
        Set<String> unused = new TreeSet<>(SENTENCES.keySet());
        LITERALS.forEach(literal -> unused.remove(literal.text));
        assertThat(unused).isEmpty();
    }

    @Test
    void everySettingThatIsMentionedExists() {
        Pattern mention = Pattern.compile("\\{@(\\w+)");
        assertThat(Stream.concat(SENTENCES.values().stream(), LITERALS.stream().map(Use::text))
                        .flatMap(text -> mention.matcher(text).results())
                        .map(found -> found.group(1))
                        .distinct())
                .isSubsetOf(SettingTable.all().stream().map(Setting::name).toList());
    }

    @Test
    void onlyTheCommandLineSpellsOptions() {
        Pattern option = Pattern.compile(
                SettingTable.all().stream().map(Setting::option).collect(Collectors.joining("|", "(", ")(?![\\w-])")));
        assertThat(SENTENCES.values()).noneMatch(option.asPredicate());
        assertThat(LITERALS)
                .filteredOn(literal -> !literal.file.matches(".*(/cli/.*|CommandLine.java)")
                        && option.matcher(literal.text).find())
                .isEmpty();
    }

    @Test
    void theManualListsEveryCode() throws IOException {
        Set<String> codes = new TreeSet<>();
        SENTENCES.keySet().forEach(key -> codes.add(Message.of(key).code()));
        codes.remove("phrase");
        assertThat(Pattern.compile("(?m)(?<=^\\| `)[a-z-]+(?=` \\|)")
                        .matcher(
                                Files.readString(Path.of("docs/diagnostics.md")).split("## ", 2)[1])
                        .results()
                        .map(MatchResult::group))
                .containsExactlyInAnyOrderElementsOf(codes);
    }
}
