package dev.breakline.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.breakline.core.support.PublicNames;
import dev.breakline.core.support.Releases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import picocli.CommandLine;

/** No command, option or public member that a release had may go. */
class ReleasedNamesTest {
    @Test
    void everyReleasedNameIsStillThere() throws IOException {
        SortedSet<String> today = names();
        for (Path release : Releases.all()) {
            assertThat(Files.readAllLines(release.resolve("names.txt")))
                    .isNotEmpty()
                    .filteredOn(name -> !today.contains(name))
                    .isEmpty();
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "release", matches = ".+", disabledReason = "only when a release is made")
    void leaveThisReleasesNames() throws IOException {
        Path list = Releases.beingMade().resolve("names.txt");
        assertThat(Files.write(list, names())).isNotEmptyFile();
    }

    private static SortedSet<String> names() {
        Stream<String> members = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.breakline").stream()
                        .map(JavaClass::reflect)
                        .flatMap(PublicNames::of);
        return Stream.concat(options(Commands.parser(Commands.ALL)), members)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Stream<String> options(CommandLine command) {
        String name = command.getCommandSpec().qualifiedName();
        return Stream.concat(
                command.getCommandSpec().optionsMap().keySet().stream().map(option -> name + " " + option),
                command.getSubcommands().values().stream().flatMap(ReleasedNamesTest::options));
    }
}
