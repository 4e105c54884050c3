package stoa.internal.lab.spreadsheet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;

/**
 * The zip file of a workbook, known to unpack within the limits.
 *
 * @param size in bytes, unpacked
 * @param styled whether it has the styles that tell dates from numbers
 * @param from1904 whether its dates count from 1904, as in old Mac workbooks
 */
record WorkbookArchive(Path path, long size, boolean styled, boolean from1904) {
  /** fastexcel-reader knows only "true" here, and Excel writes "1". */
  private static final Pattern FROM_1904 = Pattern.compile("date1904\\s*=\\s*[\"'](1|true)[\"']");

  /** Returns null for a zip file that is no workbook. */
  static @Nullable WorkbookArchive check(String name, Path path, long mostBytes)
      throws IOException {
    try (var zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      ZipEntry book =
          zip.stream().filter(part -> is(part, "workbook.xml")).findFirst().orElse(null);
      if (book == null) {
        return null;
      }
      long size = 0;
      for (ZipEntry part : zip.stream().toList()) {
        size += Math.min(Math.max(0, part.getSize()), mostBytes + 1);
        HistoryFile.checkUnpacked(name, size, mostBytes);
      }
      for (ZipEntry part : zip.stream().toList()) {
        if (isHeld(part)) {
          HistoryFile.checkUnpacked(name, part.getSize(), Limits.FILE_BYTES);
        }
        checkStatedSize(name, zip, part);
      }
      try (InputStream in = zip.getInputStream(book)) {
        String top = new String(in.readNBytes(1 << 16), StandardCharsets.ISO_8859_1);
        boolean styled = zip.stream().anyMatch(part -> is(part, "styles.xml"));
        return new WorkbookArchive(path, size, styled, FROM_1904.matcher(top).find());
      }
    }
  }

  /** The heap that reading it takes, by the sizes that it states; 0 for what is no zip file. */
  static double memory(Path path) {
    try (var zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      return zip.stream()
          .filter(WorkbookArchive::isHeld)
          .mapToDouble(part -> 4.0 * (double) Math.max(0, part.getSize()))
          .sum();
    } catch (IOException noZipFile) {
      return 0;
    }
  }

  /** These parts are held in memory, where a sheet is only streamed. */
  private static boolean isHeld(ZipEntry part) {
    return is(part, "sharedstrings.xml") || is(part, "styles.xml");
  }

  private static boolean is(ZipEntry part, String file) {
    return part.getName().toLowerCase(Locale.ROOT).endsWith("/" + file);
  }

  private static void checkStatedSize(String name, ZipFile zip, ZipEntry part) throws IOException {
    try (InputStream in = zip.getInputStream(part)) {
      byte[] block = new byte[1 << 14];
      long left = part.getSize();
      for (int read = in.read(block); read >= 0; read = in.read(block)) {
        left -= read;
        if (left < 0) {
          throw new BadInput(
              name
                  + ": the workbook unpacks to more than it states, and may pass the limit; save it"
                  + " again");
        }
      }
    }
  }
}
