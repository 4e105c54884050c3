package stoa.internal.trading.log;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.files.TextSource;
import stoa.internal.market.Shortage;
import stoa.internal.net.server.Api;

class PricingCheckTest {
  /** Of a mechanism whose pricing is still version 1. */
  private static final List<String> LOG = AuditTest.play("three-types", "greedy");

  private static final String FALSE_LOTTERY =
      "'lottery':[{'probability':1,'prices':{'i0':9999}}],'ticket':0,'prices':{'i0':9999},'values'";

  private static List<String> resumed(List<String> log, int at, int pricing) {
    var longer = new ArrayList<>(log);
    longer.add(at, Api.quoted("{'n':0,'at':1,'type':'resumed','pricing':" + pricing + "}"));
    return Forger.rechain(longer);
  }

  private static Receipt receipt(int pricing) {
    String text =
        Receipt.issue(LOG::forEach, "step-1")
            .orElseThrow()
            .replaceFirst("\"pricing\":1", "\"pricing\":" + pricing);
    return Receipt.verify(TextSource.of("receipt", text));
  }

  private static String resource(String name) throws URISyntaxException {
    return Path.of(requireNonNull(PricingCheckTest.class.getResource("/" + name)).toURI())
        .toString();
  }

  private static Audit auditOf(String resource) throws URISyntaxException {
    return new Audit(LogSource.of(TextSource.file(resource(resource), 1 << 20)));
  }

  @Test
  void pricesForgedBetweenTwoResumedEventsFail() {
    assertThatThrownBy(() -> auditOf("forged-pricing.jsonl"))
        .isInstanceOf(BrokenLog.class)
        .hasMessageStartingWith("event 2: ");
  }

  @Test
  void noResumedEventExcusesAFalseLottery() {
    List<String> forged = Forger.change(LOG, 1, "'lottery':.*'values'", FALSE_LOTTERY);
    for (int claimed = 0; claimed <= 2; claimed++) {
      List<String> log = resumed(forged, 1, claimed);
      assertThatThrownBy(() -> new Audit(log::forEach))
          .isInstanceOf(BrokenLog.class)
          .hasMessageStartingWith(claimed == 1 ? "event 3: the lottery" : "event 2: ");
    }
    assertThat(new Audit(resumed(LOG, 3, 1)::forEach).offers()).isEqualTo(14);
  }

  @Test
  void termsOfAnUnknownVersionFail() {
    List<String> log =
        Forger.rechain(Forger.change(LOG.subList(0, 3), 0, "'pricing':1", "'pricing':2"));
    assertThatThrownBy(() -> new Audit(log::forEach))
        .isInstanceOf(BrokenLog.class)
        .hasMessageContaining("event 1: version 2");
  }

  @Test
  void aMechanismThatCannotBeBuiltIsNoExcuse() {
    List<String> log =
        Forger.rechain(
            Forger.change(
                LOG.subList(0, 3), 0, "'mechanism':\\{.*?}", "'mechanism':'independent'"));
    assertThatThrownBy(() -> new Audit(log::forEach))
        .isInstanceOf(Shortage.class)
        .hasMessageContaining("cannot be checked");
  }

  @Test
  void aReceiptCannotNameItsOwnPricing() {
    assertThatThrownBy(() -> receipt(2)).hasMessageContaining("bound to version 1");
    assertThatThrownBy(() -> receipt(0)).hasMessageContaining("bound to version 1");
    var words = new StringWriter();
    Verdict.print(receipt(1), new PrintWriter(words));
    assertThat(words.toString()).contains("choice are the operator's word");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x86", "portable"})
  void theFirstReleasesLogsHoldWhicheverProcessorMadeThem(String processor)
      throws URISyntaxException {
    assertThat(auditOf("release-processors/" + processor + ".jsonl").offers()).isEqualTo(2);
  }
}
