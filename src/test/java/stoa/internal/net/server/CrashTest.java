package stoa.internal.net.server;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashTest {
  /**
   * Starting servers takes most of the time, so two stores share the twenty kills, side by side.
   */
  @Test
  void nothingThatABuyerHeardIsLostDoubledOrChanged(@TempDir Path one, @TempDir Path other) {
    var second =
        CompletableFuture.runAsync(
            () -> new Crashes().run(other, 2), job -> new Thread(job).start());
    try {
      new Crashes().run(one, 1);
    } finally {
      second.join();
    }
  }
}
