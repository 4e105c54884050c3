package stoa.internal.lab.job;

import java.io.BufferedWriter;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import stoa.internal.files.Json;
import stoa.internal.files.Problem;
import stoa.internal.market.Progress;

/** Writes a job's results into its directory, within a limit, and stops if the job must. */
record JobFiles(Path directory, JobControl control) {
  private static final long MOST_CHARACTERS = 64 << 20;

  interface Content {
    void write(Writer out) throws IOException;
  }

  void write(String name, Content content) throws IOException {
    Progress progress = control.begin(JobControl.Stage.WRITING);
    try (Writer file = Files.newBufferedWriter(directory.resolve(name));
        Writer out =
            new BufferedWriter(
                new FilterWriter(file) {
                  private long written;

                  @Override
                  public void write(char[] block, int from, int length) throws IOException {
                    written += length;
                    Problem.unless(
                        written <= MOST_CHARACTERS,
                        "result_too_large",
                        "%s would pass the limit of %s MB; give a larger {tick}",
                        name,
                        MOST_CHARACTERS >> 20);
                    progress.reached(0, name);
                    super.write(block, from, length);
                  }
                })) {
      content.write(out);
    }
  }

  void result(Json.Content fields) throws IOException {
    write(HistoryTask.RESULT, out -> out.write(Json.object(fields) + "\n"));
  }
}
