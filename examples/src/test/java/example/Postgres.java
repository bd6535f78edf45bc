package example;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;

/** A PostgreSQL server of the test's own, on loopback. */
final class Postgres implements AutoCloseable {
    final int port = Programs.freePort();

    private final Path programs;
    private final String folder;

    Postgres() throws Exception {
        List<String> found = Programs.run(Programs.command("sh", "-c", "ls -d /usr/lib/postgresql/*/bin || true"));
        assumeTrue(!found.isEmpty() || Boolean.parseBoolean(System.getenv("CI")), "PostgreSQL is not installed");
        programs = Path.of(found.get(0));
        folder = run("mktemp", "-d").get(0);
        run(programs.resolve("initdb"), "-D", folder, "-U", "postgres", "-A", "trust", "--no-sync");
        String options = "-h 127.0.0.1 -p " + port + " -k " + folder;
        run(programs.resolve("pg_ctl"), "-D", folder, "-l", folder + "/log", "-o", options, "start");
    }

    List<String> query(String sql) throws Exception {
        return run(programs.resolve("psql"), "-h", "127.0.0.1", "-p", port, "-U", "postgres", "-Atc", sql);
    }

    @Override
    public void close() throws Exception {
        run(programs.resolve("pg_ctl"), "-D", folder, "-m", "immediate", "stop");
        run("rm", "-r", folder);
    }

    // The server refuses to run as root.
    private static List<String> run(Object... words) throws Exception {
        ProcessBuilder command = Programs.command(words).directory(Path.of("/").toFile());
        if (System.getProperty("user.name").equals("root")) {
            command.command().addAll(0, List.of("runuser", "-u", "nobody", "--"));
        }
        return Programs.run(command);
    }
}
