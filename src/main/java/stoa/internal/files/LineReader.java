package stoa.internal.files;

import java.io.IOException;
import java.io.Reader;
import stoa.internal.market.BadInput;

/** Reads lines as they come, and refuses one that is too long without holding it. */
public final class LineReader {
  private final Reader in;
  private final int mostChars;
  private final char[] block = new char[1 << 16];
  private int start;
  private int end;

  public LineReader(Reader in, int mostChars) {
    this.in = in;
    this.mostChars = mostChars;
  }

  /** Waits for more text, or for the end. */
  public boolean hasNext() throws IOException {
    if (start == end) {
      start = 0;
      end = in.read(block);
    }
    return end > 0;
  }

  /**
   * The next line, without its line feed.
   *
   * @throws BadInput if it is too long; the line after it is then the next
   */
  public String next() throws IOException {
    var line = new StringBuilder();
    long length = 0;
    boolean ended = false;
    while (!ended && hasNext()) {
      int stop = start;
      while (stop < end && block[stop] != '\n') {
        stop++;
      }
      length += stop - start;
      if (length <= mostChars) {
        line.append(block, start, stop - start);
      }
      ended = stop < end;
      start = ended ? stop + 1 : stop;
    }
    BadInput.unless(length <= mostChars, "a line has more than " + mostChars + " characters");
    return line.toString();
  }
}
