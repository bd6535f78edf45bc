package dev.breakline.flink;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DependenciesTest {
    /** The job's jar holds its Kafka source and sinks too, whose libraries the POM leaves out. */
    @Test
    void noClassThatTheLibraryCanReachNeedsWhatItsPomExcludes() {
        JavaClasses ours = new ClassFileImporter().importPackages("dev.breakline");
        Set<String> reached = Stream.of(Breakline.class, BreaklineFunction.class)
                .map(ours::get)
                .flatMap(type -> type.getTransitiveDependenciesFromSelf().stream())
                .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                .map(JavaClass::getPackageName)
                .collect(Collectors.toSet());

        assertThat(reached)
                .contains("dev.breakline.analytics.forecast")
                .filteredOn(name -> name.matches(".*\\.(kafka|topics|ingest)\\b.*"))
                .isEmpty();
    }
}
