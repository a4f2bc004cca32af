package org.gtkriging;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may use only those in later rows. The empty name is the public API. */
    private static final List<List<String>> ROWS = List.of(
            List.of("cli", "process", "spark"),
            List.of(""),
            List.of("job"),
            List.of("settings"),
            List.of("report"),
            List.of("input", "output"),
            List.of("geo"),
            List.of("fit", "validation", "sampling", "simulation"),
            List.of("estimate"),
            List.of("variogram"),
            List.of("search"),
            List.of("data"));

    private static final int FIRST_ENGINE_ROW = 7;

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Kriging.class.getProtectionDomain().getCodeSource().getLocation());

    private static String[] packages(int fromRow, int toRow) {
        return ROWS.subList(fromRow, toRow).stream()
                .flatMap(List::stream)
                .map(name -> name.isEmpty() ? "org.gtkriging" : "org.gtkriging." + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void everyPackageHasARow() {
        noClasses().should().resideOutsideOfPackages(packages(0, ROWS.size())).check(CLASSES);
    }

    @Test
    void packagesUseOnlyLaterRows() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String own : packages(row, row + 1)) {
                String[] forbidden = Arrays.stream(packages(0, row + 1))
                        .filter(other -> !other.equals(own))
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage(own)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(forbidden)
                        .allowEmptyShould(true)
                        .check(CLASSES);
            }
        }
    }

    @Test
    void theEngineKnowsNoGis() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(FIRST_ENGINE_ROW, ROWS.size()))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.geotools..", "org.locationtech..", "java.nio.file..")
                .check(CLASSES);
    }

    @Test
    void librariesThatGeoServerLacksStayWithTheFiles() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.gtkriging.input..", "org.gtkriging.output..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.sqlite..", "de.siegmar..", "com.fasterxml..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages("org.gtkriging.cli..", "org.gtkriging.spark..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CLASSES);
    }

    @Test
    void onlyProgramsPrintOrExit() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.gtkriging.cli..", "org.gtkriging.spark..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void processesOpenNoFiles() {
        noClasses()
                .that()
                .resideInAPackage("org.gtkriging.process..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.gtkriging.input..", "java.nio.file..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .haveSimpleName("FileFeatures")
                .check(CLASSES);
    }
}
