package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.net.URL;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Every public method and constructor of {@code org.gtkriging} is called by a test, and each overload on its own. */
class PublicMethodsAreTestedTest {
    private static final Pattern ROOT_PACKAGE = Pattern.compile(".*/org/gtkriging/[^/]+\\.class");
    private static final Pattern TEST_CLASS = Pattern.compile(".*/test-classes/.*");

    /** What the compiler writes for a record. */
    private static final Set<String> GENERATED = Set.of("<init>", "equals", "hashCode", "toString");

    @Test
    void everyPublicMethodIsCalledByATest() {
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(location -> location.matches(ROOT_PACKAGE) || location.matches(TEST_CLASS))
                .importUrls(List.of(folderOf(Kriging.class), folderOf(getClass())));
        Set<String> called = classes.stream()
                .filter(PublicMethodsAreTestedTest::isTest)
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .flatMap(call -> call.getTarget().resolveMember().stream())
                .map(JavaCodeUnit::getFullName)
                .collect(Collectors.toSet());
        List<String> offered = classes.stream()
                .filter(type -> !isTest(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(method -> !(method.getOwner().isRecord() && GENERATED.contains(method.getName())))
                .map(JavaCodeUnit::getFullName)
                .sorted()
                .toList();
        assertThat(offered).contains("org.gtkriging.Kriging.interpolate()");
        assertThat(offered.stream().filter(method -> !called.contains(method)))
                .as("public methods that no test calls")
                .isEmpty();
    }

    private static boolean isTest(JavaClass type) {
        return TEST_CLASS
                .matcher(type.getSource().orElseThrow().getUri().toString())
                .matches();
    }

    private static URL folderOf(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }
}
