package dev.breakline.flink;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.breakline.core.support.PublicNames;
import dev.breakline.core.support.Releases;
import dev.breakline.flink.internal.ResultRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.table.types.DataType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** No public member, and no argument or column of the SQL function, that a release had may go. */
class ReleasedNamesTest {
    @Test
    void everyReleasedNameIsStillThere() throws IOException {
        List<String> today = names();

        assertThat(today).anyMatch(name -> name.endsWith("flink.Findings.breaks()"));
        for (Path release : Releases.all()) {
            assertThat(today).containsAll(Files.readAllLines(release.resolve("names.txt")));
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "release", matches = ".+", disabledReason = "only when a release is made")
    void leaveThisReleasesNames() throws IOException {
        assertThat(Files.write(Releases.beingMade().resolve("names.txt"), names()))
                .isNotEmptyFile();
    }

    private static List<String> names() {
        Stream<String> members = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.breakline.flink").stream()
                        .map(JavaClass::reflect)
                        .flatMap(PublicNames::of)
                        // These follow the layout of its state, and only Flink calls them.
                        .filter(name -> !name.contains("BreaklineFunction."));
        Stream<String> arguments = new BreaklineFunction()
                .getTypeInference(null).getStaticArguments().orElseThrow().stream()
                        .map(argument -> "SQL argument " + argument.getName());
        Stream<String> columns =
                DataType.getFieldNames(ResultRows.type()).stream().map(name -> "SQL column " + name);
        return Stream.of(members, arguments, columns)
                .flatMap(names -> names)
                .sorted()
                .toList();
    }
}
