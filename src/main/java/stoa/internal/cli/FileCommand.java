package stoa.internal.cli;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.files.Encodings;

/** A command that reads a user's files, whose encoding may therefore be named. */
abstract class FileCommand extends StoaCommand {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The files' encoding, if it is neither Unicode nor Windows-1252.")
  @Nullable String encoding;

  @Override
  final @Nullable Charset encoding() {
    return encoding == null ? null : Encodings.named(encoding);
  }
}
