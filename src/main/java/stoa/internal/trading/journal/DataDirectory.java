package stoa.internal.trading.journal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.files.TextSource;
import stoa.internal.market.Shortage;

/** A server's directory, locked so that no second server uses it. */
public final class DataDirectory implements AutoCloseable {
  public static final String DEFAULT = "stoa-data";

  private final Path path;
  private final FileChannel lock;

  private DataDirectory(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  public static DataDirectory lock(Path path) {
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
        if (isPosix(path)) {
          Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
        }
      }
      FileChannel lock =
          FileChannel.open(
              path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!acquire(lock)) {
        lock.close();
        throw new Shortage(
            path + " is in use by another Stoa server; stop that one or give another --data");
      }
      return new DataDirectory(path, lock);
    } catch (FileAlreadyExistsException e) {
      throw new Shortage(path + " is a file, not a directory");
    } catch (IOException e) {
      throw new Shortage("cannot use " + path + ": " + TextSource.cause(e));
    }
  }

  private static boolean acquire(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  public static Path tokenFile(Path directory) {
    return directory.resolve("token");
  }

  static Path database(Path directory) {
    return directory.resolve("journal.db");
  }

  public Path path() {
    return path;
  }

  /** The operator's token, made at the first start. */
  public String token() {
    Path file = tokenFile(path);
    try {
      if (!Files.exists(file) || Files.readString(file).isBlank()) {
        createPrivate(file);
        Files.writeString(
            file,
            Hashes.random(192) + "\n",
            StandardOpenOption.SYNC,
            StandardOpenOption.TRUNCATE_EXISTING);
      }
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw new Shortage("cannot use " + file + ": " + TextSource.cause(e));
    }
  }

  /** Whether a server has made its token here, and yet there is no journal. */
  public boolean lacksJournal() {
    return Files.exists(tokenFile(path)) && !Files.exists(database(path));
  }

  /** Takes away others' rights to the journal and the token, which a copy may have given them. */
  public void keepSecretsPrivate(Consumer<String> warnings) {
    String journal = database(path).toString();
    for (Path file :
        List.of(
            Path.of(journal),
            Path.of(journal + "-wal"),
            Path.of(journal + "-shm"),
            tokenFile(path))) {
      try {
        if (Files.isRegularFile(file) && isPosix(file)) {
          Set<PosixFilePermission> rights = Files.getPosixFilePermissions(file);
          if (rights.retainAll(PosixFilePermissions.fromString("rwx------"))) {
            Files.setPosixFilePermissions(file, rights);
          }
        }
      } catch (IOException e) {
        warnings.accept(
            "others may read " + file + ", and changing that failed: " + TextSource.cause(e));
      }
    }
  }

  /** Gives a finished file its name, with both flushed to disk. */
  static void publish(Path draft, Path file) throws IOException {
    flush(draft, StandardOpenOption.WRITE);
    Files.move(draft, file);
    if (isPosix(file)) {
      flush(requireNonNull(file.toAbsolutePath().getParent()), StandardOpenOption.READ);
    }
  }

  private static void flush(Path path, StandardOpenOption access) throws IOException {
    try (FileChannel channel = FileChannel.open(path, access)) {
      channel.force(true);
    }
  }

  private static boolean isPosix(Path path) throws IOException {
    return Files.getFileStore(path).supportsFileAttributeView("posix");
  }

  /** Makes a new directory that only its owner can enter, where the system has such rights. */
  public static Path createPrivateDirectory(Path path) throws IOException {
    return Files.createDirectory(path, rights(path, "rwx------"));
  }

  /** Makes a file, if it is missing, that only its owner can read. */
  static void createPrivate(Path file) throws IOException {
    if (!Files.exists(file)) {
      Files.createFile(file, rights(file, "rw-------"));
    }
  }

  /** Given at creation, because whoever opens a file before its rights change can go on reading. */
  private static FileAttribute<?>[] rights(Path path, String rights) throws IOException {
    return isPosix(requireNonNull(path.toAbsolutePath().getParent()))
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(rights))
        }
        : new FileAttribute<?>[0];
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
