package dev.breakline.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.cli.support.Tool;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** The Dockerfile's steps without a Docker engine. */
class DockerfileIT {
    private static final Path ROOT = Path.of("..");

    private final List<String> ignoreList = instructions("deploy/Dockerfile.dockerignore");
    private final List<String> steps = instructions("deploy/Dockerfile");

    DockerfileIT() throws IOException {}

    @Test
    void theIgnoreListLetsInAllThatThePomsAndTheArchiveName() throws Exception {
        List<String> named = new ArrayList<>(List.of("pom.xml", ".mvn", "cli/src/assembly"));
        for (String module : texts("pom.xml", "//module")) {
            named.addAll(List.of(module + "/pom.xml", module + "/src/main"));
        }
        // Includes are relative to the root; what starts with another variable is made by the build.
        for (String path :
                texts("cli/src/assembly/archive.xml", "//source | //fileSet[not(includes)]/directory | //include")) {
            named.add(path.replace("${project.basedir}", "cli").replace("/**", ""));
        }
        named.removeIf(path -> path.startsWith("$") || path.contains("/target/"));

        assertThat(named)
                .contains("cli/../config/java.sh", "docs")
                .allSatisfy(path -> assertThat(filesUnder(path))
                        .filteredOn(file -> !file.endsWith(".env"))
                        .isNotEmpty()
                        .allMatch(this::isLetIn));
    }

    @Test
    @EnabledIfSystemProperty(
            named = "release",
            matches = ".+",
            disabledReason = "a second whole build, so only for a release")
    void theBuildStepWorksOnWhatTheIgnoreListLetsIn(@TempDir Path machine) throws Exception {
        Path context = copyOfContext(machine.resolve("src"));
        String build = arguments("RUN").findFirst().orElseThrow();

        Tool.run(Tool.command("sh", "-c", build.replace("/unpacked", "../unpacked"))
                        .directory(context.toFile()))
                .succeeded();

        assertThat(arguments("COPY")).hasSizeGreaterThan(3).allSatisfy(copy -> {
            String[] words = copy.split(" ");
            Path from = copy.contains("--from=build") ? machine : context;
            assertThat(Path.of(from.toString(), words[words.length - 2])).exists();
        });
        assertThat(Tool.run(machine.resolve("unpacked/bin/breakline"), "--version")
                        .succeeded())
                .containsPattern("breakline \\d");
    }

    @Test
    void theIgnoreListKeepsOutDataAndSecrets() {
        assertThat(Stream.of("ticks.csv", "breakline-state/lock", "cli/target/breakline.jar", "deploy/.env", ".env"))
                .noneMatch(file -> isLetIn(Path.of(file)));
    }

    @Test
    void everyStepRunsAsRootAndNoImageDoes() {
        List<String> imageUsers = new ArrayList<>();
        for (String step : steps) {
            if (step.startsWith("FROM ")) {
                // As each base image's own Dockerfile leaves it.
                imageUsers.add(step.startsWith("FROM flink:") ? "flink" : "root");
            } else if (step.startsWith("USER ")) {
                imageUsers.set(imageUsers.size() - 1, step.substring("USER ".length()));
            } else if (step.startsWith("RUN ")) {
                assertThat(imageUsers).as(step).endsWith("root");
            }
        }
        assertThat(imageUsers.subList(1, imageUsers.size())).containsExactly("flink", "9999");
    }

    private Path copyOfContext(Path context) throws IOException {
        for (Path file : filesUnder(".").stream().filter(this::isLetIn).toList()) {
            Files.createDirectories(context.resolve(file).getParent());
            Files.copy(ROOT.resolve(file), context.resolve(file));
        }
        return context;
    }

    private static List<Path> filesUnder(String path) throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve(path).normalize())) {
            return files.filter(Files::isRegularFile).map(ROOT::relativize).toList();
        }
    }

    private static List<String> texts(String file, String path) throws Exception {
        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(ROOT.resolve(file).toFile());
        var nodes = (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, xml, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }

    // Docker's rule: the last line that matches the file, or a folder above it, decides.
    private boolean isLetIn(Path file) {
        boolean letIn = true;
        for (String line : ignoreList) {
            String glob = "glob:" + line.replaceFirst("^!", "") + "{,/**}";
            if (FileSystems.getDefault().getPathMatcher(glob).matches(file)) {
                letIn = line.startsWith("!");
            }
        }
        return letIn;
    }

    private Stream<String> arguments(String instruction) {
        return steps.stream()
                .filter(step -> step.startsWith(instruction + " "))
                .map(step -> step.substring(instruction.length() + 1));
    }

    private static List<String> instructions(String file) throws IOException {
        return Files.readString(ROOT.resolve(file))
                .replace("\\\n", "")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
    }
}
