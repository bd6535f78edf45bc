package dev.breakline.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.breakline.job.BreaklineJob;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("dev.breakline");

    /** What flink-job/pom.xml packs for a cluster. */
    private static final String CLUSTER =
            "schemas analytics core topics job ingest.internal.field ingest.internal.value ingest.internal.message";

    @ParameterizedTest
    @CsvSource({
        "schemas,   schemas",
        "analytics, analytics",
        "core,      core schemas",
        "ingest,    ingest core schemas",
        "topics,    topics ingest core schemas",
        "job,       job topics core analytics schemas",
        "alerts,    alerts topics core schemas",
        "web,       web alerts.internal.words alerts.internal.event topics core schemas",
        CLUSTER + "," + CLUSTER
    })
    void modulesUseOnlyThoseBelowThem(String users, String allowed) {
        noClasses()
                .that(within(users))
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.breakline..")
                        .and(DescribedPredicate.not(within(allowed))))
                .check(PRODUCT);
    }

    // A method and the internal package beneath it are one: its workings return its public results.
    @Test
    void noPackagesDependOnEachOther() {
        slices().matching("dev.breakline.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(within("analytics.arma.internal"), within("analytics.arma"))
                .ignoreDependency(within("analytics.spars.internal"), within("analytics.spars"))
                .check(PRODUCT);
    }

    @Test
    void onlyTheJobAndTheCommandsKnowFlink() {
        noClasses()
                .that(DescribedPredicate.not(within("job cli")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.flink..")
                .check(PRODUCT);
    }

    @Test
    void theMathematicsKnowsNothingOfEnginesOrFiles() {
        noClasses()
                .that(within("analytics"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache..", "java.nio.file..", "java.net..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheRecordsTheMathematicsAndTheMainClassesArePromised() {
        classes()
                .that(DescribedPredicate.not(within("schemas analytics")))
                .and()
                .doNotBelongToAnyOf(BreaklineJob.class, Main.class)
                .should()
                .resideInAPackage("..internal..")
                .check(PRODUCT);
    }

    private static DescribedPredicate<JavaClass> within(String packages) {
        return JavaClass.Predicates.resideInAnyPackage(Stream.of(packages.split(" "))
                .map(name -> "dev.breakline." + name + "..")
                .toArray(String[]::new));
    }
}
