package example;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.table.api.TableEnvironment;

/** Runs {@code sql/breaks.sql}. The arguments are that script, the function's jar, the ticks and the width of a bar. */
public final class SqlExample {
    private SqlExample() {}

    public static void main(String[] args) throws Exception {
        String script = Files.readString(Path.of(args[0]))
                .replace("${jar}", escape(Path.of(args[1]).toAbsolutePath()))
                .replace("${ticks}", escape(Path.of(args[2]).toAbsolutePath()))
                .replace("${bar}", escape(args[3]));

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

    private static String escape(Object text) {
        return text.toString().replace("'", "''");
    }
}
