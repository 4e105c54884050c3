package stoa.internal.trading.journal;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;

/** Vert.x as Stoa runs it. */
public final class VertxFactory {
  private VertxFactory() {}

  /** Files are never looked for on the class path, so nothing is unpacked to disk. */
  public static VertxOptions options() {
    return new VertxOptions()
        .setFileSystemOptions(
            new FileSystemOptions()
                .setClassPathResolvingEnabled(false)
                .setFileCachingEnabled(false));
  }

  public static Vertx start() {
    return Vertx.vertx(options());
  }
}
