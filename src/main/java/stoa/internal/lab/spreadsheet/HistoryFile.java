package stoa.internal.lab.spreadsheet;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;

/**
 * Opens a history as text, whether it is CSV, gzipped CSV or a workbook. The first bytes tell
 * which.
 *
 * @param mostBytes the limit on the file, and on what it unpacks to
 * @param scratch where to put a workbook's rows, for the caller to delete; null for a temporary
 *     file that lasts until the program ends
 */
public record HistoryFile(long mostBytes, Dialect dialect, @Nullable Path scratch) {
  public static final long MOST_BYTES = 2L << 30;

  public HistoryFile(long mostBytes, Dialect dialect) {
    this(mostBytes, dialect, null);
  }

  /**
   * About how many bytes of heap it takes to open a file. Only a workbook takes any to speak of.
   */
  public static double memoryToOpen(Path path) {
    try (var archive = new WorkbookArchive("", path)) {
      return archive.findWorkbook() ? archive.memory() : 0;
    } catch (IOException | XMLStreamException | RuntimeException noWorkbook) {
      // If it is a damaged one, opening it says so.
      return 0;
    }
  }

  /** Opens a named file, or standard input for {@code -}. */
  public TextSource open(String file, Progress progress) {
    return open(TextSource.called(file), TextSource.onDisk(file, mostBytes), progress);
  }

  /** Opens the file at {@code path}, which errors call {@code name}. */
  public TextSource open(String name, Path path, Progress progress) {
    try {
      String head;
      try (InputStream in = Files.newInputStream(path)) {
        head = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
      }
      TextSource sheet = head.equals("PK\3\4") ? sheet(name, path, progress) : null;
      if (sheet != null) {
        return sheet;
      }
      if (dialect.sheet() != null) {
        throw Problem.of("no_workbook", "{sheet} is for .xlsx workbooks, and this is not one")
            .at(name, 0)
            .failure();
      }
      return head.startsWith("\u001f\u008b")
          ? gunzipped(name, path, progress)
          : TextSource.file(name, path, mostBytes, dialect.encoding());
    } catch (ZipException | EOFException e) {
      throw new BadInput(name + ": the file is damaged or cut short; save or download it again");
    } catch (IOException e) {
      throw TextSource.unreadable(name, e);
    }
  }

  /** Null for a zip file that is no workbook. */
  private @Nullable TextSource sheet(String name, Path path, Progress progress) throws IOException {
    try (var archive = new WorkbookArchive(name, path)) {
      return archive.findWorkbook()
          ? new Workbook(archive)
              .text(dialect, mostBytes, scratch != null ? scratch : temporary(), progress)
          : null;
    } catch (XMLStreamException | NumberFormatException | IndexOutOfBoundsException e) {
      throw new BadInput(
          "%s: the workbook cannot be read (%s); save it again as .xlsx or as CSV"
              .formatted(name, Names.quote(String.valueOf(e.getMessage()))));
    }
  }

  /**
   * A gzip file's own record of its size wraps at 4 GB, so the bytes are counted, and none kept.
   */
  private TextSource gunzipped(String name, Path path, Progress progress) throws IOException {
    long size = 0;
    try (FileChannel packed = FileChannel.open(path);
        InputStream in = new GZIPInputStream(Channels.newInputStream(packed), 1 << 16)) {
      byte[] block = new byte[1 << 16];
      double packedSize = (double) packed.size();
      for (int read = in.read(block); read >= 0; read = in.read(block)) {
        size += read;
        checkUnpacked(name, size, mostBytes);
        progress.reached((double) packed.position() / packedSize, "");
      }
    }
    return TextSource.of(
        name,
        size,
        () -> new GZIPInputStream(Files.newInputStream(path), 1 << 16),
        dialect.encoding());
  }

  private static Path temporary() throws IOException {
    Path file = Files.createTempFile("stoa-", ".csv");
    file.toFile().deleteOnExit();
    return file;
  }

  static void checkUnpacked(String name, long size, long mostBytes) {
    if (size > mostBytes) {
      throw new BadInput(
          name + ": the file unpacks to more than the limit of " + (mostBytes >> 20) + " MB");
    }
  }
}
