package stoa.internal.trading.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stoa.internal.net.server.ServerProcess;

/**
 * A PostgreSQL server of its own, on a free loopback port. Its programs are looked for in {@code
 * STOA_POSTGRES_BIN}, on the path, and where Debian puts them.
 */
public final class TestPostgres implements AutoCloseable {
  /** It needs percent-encoding, and must never show in any output. */
  public static final String PASSWORD = "hunter2@/?";

  private static final boolean ROOT = System.getProperty("user.name").equals("root");
  private static TestPostgres shared;

  private final Path bin = findPrograms();
  private final int port = ServerProcess.freePort();
  private final Path home;
  private final Thread cleanUp = new Thread(this::remove);
  private int databases;

  public TestPostgres() {
    try {
      home = Files.createTempDirectory("stoa-postgres");
      Files.writeString(home.resolve("password"), PASSWORD);
      if (ROOT) {
        run(List.of("chown", "-R", "nobody", home.toString()));
      }
      Runtime.getRuntime().addShutdownHook(cleanUp);
      tool(
          "initdb",
          "-D",
          "data",
          "-U",
          "stoa",
          "--pwfile=password",
          "--auth=scram-sha-256",
          "--encoding=UTF8",
          "--locale=C",
          "--no-sync");
      configure("port = " + port, "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    start();
  }

  /** One server for all the tests that leave it running. */
  public static synchronized TestPostgres shared() {
    if (shared == null) {
      shared = new TestPostgres();
    }
    return shared;
  }

  private static Path findPrograms() {
    File[] debian = requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
    return Stream.concat(
            Stream.of(System.getenv("STOA_POSTGRES_BIN"), System.getenv("PATH"))
                .filter(Objects::nonNull)
                .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
                .map(Path::of),
            Stream.of(debian).map(version -> version.toPath().resolve("bin")))
        .filter(
            folder ->
                Files.isExecutable(folder.resolve("initdb"))
                    && Files.isExecutable(folder.resolve("psql")))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "PostgreSQL is missing; run .ci/postgres or set STOA_POSTGRES_BIN"));
  }

  /** Adds settings, which hold from the next start. */
  public void configure(String... settings) throws IOException {
    Files.write(home.resolve("data/postgresql.conf"), List.of(settings), StandardOpenOption.APPEND);
  }

  /** Gives the server a copy of a file that only it may read, and returns the copy's path. */
  public Path give(Path file) throws IOException {
    Path copy = Files.copy(file, home.resolve(file.getFileName()));
    Files.setOwner(copy, Files.getOwner(home));
    run(List.of("chmod", "600", copy.toString()));
    return copy;
  }

  /**
   * Creates an empty database, with any options of {@code CREATE DATABASE}, and returns its URL.
   */
  public synchronized String newDatabase(String... options) {
    String name = "stoa" + ++databases;
    sql(url("postgres"), "CREATE DATABASE " + name + " " + String.join(" ", options));
    return url(name);
  }

  public String url(String database) {
    return "postgres://stoa:"
        + URLEncoder.encode(PASSWORD, UTF_8)
        + "@127.0.0.1:"
        + port
        + "/"
        + database;
  }

  /** Runs SQL, and returns the bare rows. */
  public String sql(String url, String sql) {
    return tool("psql", "-XAtq", "-c", sql, url).strip();
  }

  /** Everything in a database, as SQL. */
  public String dump(String url) {
    return tool("pg_dump", url).replaceAll("(?m)^\\\\(un)?restrict .*$", "");
  }

  public void start() {
    tool("pg_ctl", "start", "-w", "-D", "data", "-l", "log");
  }

  /** Stops it cleanly, which waits for every socket that has not logged in. */
  public void stop() {
    tool("pg_ctl", "stop", "-w", "-t", "20", "-D", "data", "-m", "fast");
  }

  /** From the next start, takes only connections of this kind, such as {@code hostssl}. */
  public void admitOnly(String kind) throws IOException {
    Files.writeString(
        home.resolve("data/pg_hba.conf"), kind + " all all 127.0.0.1/32 scram-sha-256\n");
  }

  /** Stops it as a crash would, with no checkpoint. */
  public void crash() {
    tool("pg_ctl", "stop", "-w", "-D", "data", "-m", "immediate");
  }

  /** PostgreSQL refuses to run as root. */
  private String tool(String name, String... arguments) {
    var command =
        new ArrayList<>(ROOT ? List.of("runuser", "-u", "nobody", "--") : List.<String>of());
    command.add(bin.resolve(name).toString());
    command.addAll(List.of(arguments));
    return run(command);
  }

  private String run(List<String> command) {
    try {
      Process process =
          new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(command + " failed: " + output);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void remove() {
    if (Files.exists(home.resolve("data/postmaster.pid"))) {
      crash();
    }
    run(List.of("rm", "-rf", home.toString()));
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(cleanUp);
    remove();
  }
}
