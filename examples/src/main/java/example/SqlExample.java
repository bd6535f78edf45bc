package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.table.api.TableEnvironment;

/** Runs {@code sql/breaks.sql}. The arguments are that script, the function's jar, the ticks and the width of a bar. */
public final class SqlExample {
    private SqlExample() {}

    public static void main(String[] args) throws Exception {
        String script = script(args[0], args[1], args[2], args[3]);
        try (var rows = SqlScript.run(TableEnvironment.create(Local.configuration()), script)
                .collect()) {
            rows.forEachRemaining(row -> {
                if (row.getField("break") != null) {
                    System.out.println(row.getField("break"));
                } else {
                    System.err.println(row.getField("reject"));
                }
            });
        }
    }

    static String script(String file, String jar, String ticks, String bar) throws IOException {
        return Files.readString(Path.of(file))
                .replace("${jar}", escape(Path.of(jar).toAbsolutePath()))
                .replace("${ticks}", escape(Path.of(ticks).toAbsolutePath()))
                .replace("${bar}", escape(bar));
    }

    private static String escape(Object text) {
        return text.toString().replace("'", "''");
    }
}
