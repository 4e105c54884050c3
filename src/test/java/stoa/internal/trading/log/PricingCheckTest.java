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
import stoa.internal.engine.preset.PricingVersions;
import stoa.internal.files.Json;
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

  /** Audits as a release would that keeps these versions. */
  private static Audit audit(List<String> log, int oldest, int latest) {
    return new Audit(log::forEach, algorithm -> new PricingVersions(oldest, latest));
  }

  private static Receipt receipt(int pricing, int oldest, int latest) {
    String text =
        Receipt.issue(LOG::forEach, "step-1")
            .orElseThrow()
            .replaceFirst("\"pricing\":1", "\"pricing\":" + pricing);
    return Receipt.verify(
        TextSource.of("receipt", text), algorithm -> new PricingVersions(oldest, latest));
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
    for (int latest = 1; latest <= 3; latest++) {
      for (int claimed = 0; claimed <= 4; claimed++) {
        List<String> log = resumed(forged, 1, claimed);
        int known = latest;
        assertThatThrownBy(() -> audit(log, 1, known))
            .isInstanceOf(BrokenLog.class)
            .hasMessageStartingWith(claimed == 1 ? "event 3: the lottery" : "event 2: ");
      }
    }
  }

  @Test
  void anOlderVersionThatIsKeptIsCheckedInFull() {
    assertThat(audit(resumed(LOG, 3, 1), 1, 2).derived()).isEqualTo(14);
    assertThat(receipt(1, 1, 2).derived()).isTrue();
    assertThat(new PricingVersions(1, 2).serving(1)).isEqualTo(1);
  }

  @Test
  void onlyTheOffersOfADroppedVersionGoUnchecked() {
    assertThat(new PricingVersions(2, 3).serving(1)).isEqualTo(2);
    Audit audit = audit(resumed(LOG, 3, 2), 2, 3);
    assertThat(audit.derived()).isEqualTo(13);
    var words = new StringWriter();
    Verdict.print(audit, null, new PrintWriter(words));
    assertThat(words.toString()).startsWith("Not checked: the prices of 1 of 14 offers.");
    assertThat(Json.object(out -> Verdict.write(audit, null, out))).contains("\"complete\":false");
    assertThatThrownBy(() -> audit(resumed(resumed(LOG, 3, 2), 6, 1), 2, 3))
        .hasMessageContaining("event 7: the pricing goes down");
  }

  @Test
  void termsOfAnUnknownVersionFail() {
    assertThatThrownBy(
            () ->
                audit(
                    Forger.rechain(
                        Forger.change(LOG.subList(0, 3), 0, "'pricing':1", "'pricing':2")),
                    1,
                    1))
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
    assertThatThrownBy(() -> receipt(2, 1, 1)).hasMessageContaining("unknown");
    assertThatThrownBy(() -> receipt(0, 1, 1)).hasMessageContaining("unknown");
    assertThatThrownBy(() -> receipt(2, 1, 2)).hasMessageContaining("bound to version 1");
    var words = new StringWriter();
    Verdict.print(receipt(1, 2, 2), new PrintWriter(words));
    assertThat(words.toString())
        .startsWith("Not checked")
        .contains("choice are the operator's word");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x86", "portable"})
  void theFirstReleasesLogsHoldWhicheverProcessorMadeThem(String processor)
      throws URISyntaxException {
    assertThat(auditOf("release-processors/" + processor + ".jsonl").derived()).isEqualTo(2);
  }
}
