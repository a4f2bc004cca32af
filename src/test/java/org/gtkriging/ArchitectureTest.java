package org.gtkriging;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may use only those in later rows. Names from the third row on are under {@code internal}. */
    private static final List<String> ROWS = List.of(
            "cli process spark",
            "",
            "cluster",
            "cluster.io",
            "cluster.plan",
            "cluster.partition",
            "cli",
            "command",
            "run",
            "constraint",
            "settings",
            "band barrier",
            "line",
            "report pool",
            "format",
            "format.las format.raster format.xlsx",
            "format.dxf format.xml format.surfer",
            "format.stream",
            "format.text format.shapefile format.geojson format.geopackage format.geotiff",
            "format.file format.style",
            "points targets contour",
            "table grid",
            "crs column",
            "crs.definition",
            "fit validation sampling simulation",
            "estimate likelihood",
            "local",
            "neighbourhood empirical",
            "system",
            "problem",
            "variogram search",
            "linalg distribution",
            "data",
            "diagnostic concurrent",
            "text",
            "");

    private static final int FIRST_ENGINE_ROW = ROWS.indexOf("crs.definition") + 1;

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Kriging.class.getProtectionDomain().getCodeSource().getLocation());

    private static String[] packages(int fromRow, int toRow) {
        return IntStream.range(fromRow, toRow)
                .boxed()
                .flatMap(row -> Arrays.stream(ROWS.get(row).split(" "))
                        .map(name -> (row < 2 ? "org.gtkriging" : "org.gtkriging.internal")
                                + (name.isEmpty() ? "" : "." + name)))
                .toArray(String[]::new);
    }

    @Test
    void everyPackageHasARow() {
        noClasses().should().resideOutsideOfPackages(packages(0, ROWS.size())).check(CLASSES);
    }

    @Test
    void noPackageIsCrowded() {
        assertThat(CLASSES.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .collect(Collectors.groupingBy(type -> type.getPackageName(), Collectors.counting())))
                .allSatisfy((name, classes) -> assertThat(classes).as(name).isLessThanOrEqualTo(20));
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
                .resideOutsideOfPackages("org.gtkriging.internal.format..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.sqlite..", "org.dhatim..", "de.siegmar..", "com.fasterxml..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages("..cli", "..spark", "..cluster")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CLASSES);
    }

    @Test
    void onlyProgramsPrintOrExit() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..cli", "..spark", "..cluster")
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
                .resideInAnyPackage("org.gtkriging.internal.format..", "java.nio.file..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .haveSimpleName("InputFiles")
                .check(CLASSES);
    }
}
