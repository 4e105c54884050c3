package stoa.internal.lab.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;

/** A backtest as text, JSON, CSV and a page. */
public interface BacktestView {
  BacktestFindings findings();

  void print(PrintWriter out, boolean byEpisode);

  void json(JsonWriter out) throws IOException;

  void csv(Writer out, boolean byEpisode) throws IOException;

  Page page();

  List<Problem> warnings();
}
