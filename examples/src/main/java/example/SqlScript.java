package example;

import java.util.Objects;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.TableResult;

/** Runs a script as Flink's SQL client would, if each statement ends its line. */
final class SqlScript {
    private SqlScript() {}

    /** Returns the result of the last statement. */
    static TableResult run(TableEnvironment flink, String script) {
        TableResult last = null;
        for (String statement : script.replaceAll("(?m)^--.*", "").strip().split("(?m);$", 0)) {
            if (statement.strip().startsWith("SET ")) {
                String[] quoted = statement.split("'", -1);
                flink.getConfig().set(quoted[1], quoted[3]);
            } else {
                last = flink.executeSql(statement);
            }
        }
        return Objects.requireNonNull(last, "the script has no statement");
    }
}
