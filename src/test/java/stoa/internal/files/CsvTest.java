package stoa.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.text.Normalizer;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CsvTest {
  private static String cell(String text) throws IOException {
    var out = new StringBuilder();
    new Csv(out, "h").row(1, text);
    return out.substring("h\r\n1,".length(), out.length() - 2);
  }

  @Test
  void noWayOfSplittingARowGivesAFormula() throws IOException {
    var random = new Random(1);
    String letters = "x;\t\n\r \"=+-@＝＋－＠\u3000";
    for (int trial = 0; trial < 3000; trial++) {
      var name = new StringBuilder();
      random.ints(6, 0, letters.length()).forEach(at -> name.append(letters.charAt(at)));
      String written = cell(name.toString());
      assertThat(written.split("[;\t\r\n]"))
          .as(written)
          .noneMatch(
              part -> Normalizer.normalize(part, Normalizer.Form.NFKC).matches("[ \"]*[-=+@].*"));
    }
  }

  @Test
  void onlyApostrophesAreAddedAndOnlyWhereNeeded() throws IOException {
    assertThat(cell("x;=1+1;")).isEqualTo("x;'=1+1;");
    assertThat(cell("＝1+1")).isEqualTo("'＝1+1");
    assertThat(cell("Anne-Marie; a@b")).isEqualTo("Anne-Marie; a@b");
  }
}
