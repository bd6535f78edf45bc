package dev.breakline.analytics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the library to what docs/reference/api.md says of it. */
class PromisedApiTest {
    private static final Path CLASSES = Path.of("target", "classes");

    @Test
    void thePublicTypesAreThoseListed() throws Exception {
        List<String> listed = manual().lines()
                .filter(line -> line.startsWith("|"))
                .flatMap(row -> matches("`([A-Z][\\w.]+)`", row))
                .toList();

        assertThat(publicTypes())
                .map(type ->
                        type.getCanonicalName().substring(type.getPackageName().length() + 1))
                .containsExactlyInAnyOrderElementsOf(listed);
    }

    @Test
    void noPublicSignatureNamesAnInternalType() throws Exception {
        for (Class<?> type : publicTypes()) {
            assertThat(Stream.of(type.getMethods(), type.getConstructors(), type.getFields(), type.getInterfaces())
                            .flatMap(Arrays::stream)
                            .map(Object::toString))
                    .noneMatch(signature -> signature.contains(".internal."));
        }
    }

    @Test
    void theExamplesCompileAndRun(@TempDir Path folder) throws Exception {
        String imports = publicTypes().stream()
                .map(type -> "import " + type.getCanonicalName() + ";")
                .collect(Collectors.joining());
        String examples = matches("(?s)```java(.*?)```", manual()).collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Examples.java"),
                imports + "import java.util.stream.IntStream; public class Examples { public static void run() {"
                        + examples + "}}");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", CLASSES.toString(), source.toString()))
                .isZero();

        var printed = new ByteArrayOutputStream();
        PrintStream console = System.out;
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Examples").getMethod("run").invoke(null);
        } finally {
            System.setOut(console);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8))
                .contains("row 399 at", "moved from", "JUMP from", "next Prediction");
    }

    private static String manual() throws IOException {
        String page = Files.readString(Path.of("..", "docs", "reference", "api.md"));
        return page.substring(page.indexOf("## `breakline-analytics`"));
    }

    private static Stream<String> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
    }

    private static List<Class<?>> publicTypes() throws IOException, ClassNotFoundException {
        List<Class<?>> types = new ArrayList<>();
        try (Stream<Path> files = Files.walk(CLASSES)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                String name = CLASSES.relativize(file).toString().replace(File.separatorChar, '.');
                Class<?> type = Class.forName(name.substring(0, name.lastIndexOf('.')));
                if (!name.contains(".internal.")
                        && Modifier.isPublic(
                                type.getModifiers() & type.getNestHost().getModifiers())) {
                    types.add(type);
                }
            }
        }
        return types;
    }
}
