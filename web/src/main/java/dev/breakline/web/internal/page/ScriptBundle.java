package dev.breakline.web.internal.page;

import java.net.URI;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Joins JavaScript modules into one script, since a page opened from disk cannot import. It knows the two forms that
 * the pages use: {@code import { a, b } from "./path.js";} and {@code export} before a declaration.
 */
final class ScriptBundle {
    private static final Pattern IMPORT = Pattern.compile("^import (\\{[^}]*}) from \"([^\"]+)\";", Pattern.MULTILINE);
    private static final Pattern EXPORT =
            Pattern.compile("^export ((?:const|class|function|async function) (\\w+))", Pattern.MULTILINE);

    private final StringBuilder script = new StringBuilder("const modules = {};\n");
    private final Set<String> added = new HashSet<>();

    private ScriptBundle() {}

    /** The module at {@code entry}, after everything that it imports. */
    static String of(String entry) {
        var bundle = new ScriptBundle();
        bundle.add(entry);
        return bundle.script.toString();
    }

    private void add(String path) {
        if (!added.add(path)) {
            return;
        }
        String source = IMPORT.matcher(Resources.own(path)).replaceAll(line -> {
            String imported = URI.create(path).resolve(line.group(2)).toString();
            add(imported);
            return Matcher.quoteReplacement("const " + line.group(1) + " = modules[\"" + imported + "\"];");
        });
        String exports =
                EXPORT.matcher(source).results().map(line -> line.group(2)).collect(Collectors.joining(", "));
        script.append("modules[\"%s\"] = (() => {\n%s\nreturn { %s };\n})();\n"
                .formatted(path, EXPORT.matcher(source).replaceAll("$1"), exports));
    }
}
