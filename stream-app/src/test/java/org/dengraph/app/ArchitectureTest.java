package org.dengraph.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The arrows between the packages. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("org.dengraph.app", "org.dengraph.model");

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.dengraph.app.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void offlineCodeNeedsNoKafkaRocksDbOrHttp() {
        noClasses()
                .that()
                .resideInAnyPackage(below("event record output input graphfile replay tune analysis"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.rocksdb..", "com.sun.net..", "java.net.http..")
                .check(PRODUCT);
    }

    @Test
    void reportAndViewReachNeitherServerNorTopology() {
        forbid("report view page", "http topology service");
    }

    @Test
    void stagesTalkThroughTopicsAlone() {
        forbid("topology.ingest", "topology.count topology.cluster");
        forbid("topology.count", "topology.ingest topology.cluster");
        forbid("topology.cluster", "topology.ingest topology.count");
    }

    @Test
    void nothingDependsOnTheCommandLine() {
        noClasses()
                .that()
                .resideOutsideOfPackages(below("cli"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(below("cli"))
                .check(PRODUCT);
    }

    @Test
    void classNameMeansOneThing() {
        assertThat(PRODUCT.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .collect(groupingBy(JavaClass::getSimpleName))
                        .values())
                .isNotEmpty()
                .filteredOn(namesakes -> namesakes.size() > 1)
                .isEmpty();
    }

    private static void forbid(String from, String to) {
        noClasses()
                .that()
                .resideInAnyPackage(below(from))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(below(to))
                .check(PRODUCT);
    }

    private static String[] below(String packages) {
        return Arrays.stream(packages.split(" "))
                .map(name -> "org.dengraph.app." + name + "..")
                .toArray(String[]::new);
    }
}
