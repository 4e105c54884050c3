package stoa.internal.net.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashTest {
  /** A longer run is asked for with {@code -Dkills=1000}. */
  private static final int KILLS = Integer.getInteger("kills", 12);

  /**
   * Starting servers takes most of the time, so two new stores share each twenty kills, side by
   * side.
   */
  @Test
  @Tag("external")
  void nothingThatABuyerHeardIsLostDoubledOrChanged(@TempDir Path stores) throws IOException {
    var launcher = new QuickLauncher(stores, KILLS > 20);
    for (int round = 0; 20 * round < KILLS; round++) {
      int each = Math.min(10, KILLS / 2);
      int seed = 2 * round + 1;
      Path one = Files.createTempDirectory(stores, "store");
      Path other = Files.createTempDirectory(stores, "store");
      var second =
          CompletableFuture.runAsync(
              () -> new Crashes(launcher, each).run(other, seed + 1),
              job -> new Thread(job).start());
      try {
        new Crashes(launcher, each).run(one, seed);
      } finally {
        second.join();
      }
      launcher.useArchive();
      if (KILLS > 20) {
        System.out.println(20 * (round + 1) + " kills, and nothing lost");
      }
    }
  }
}
