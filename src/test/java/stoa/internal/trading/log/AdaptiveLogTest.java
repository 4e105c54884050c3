package stoa.internal.trading.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import stoa.internal.files.TextSource;

class AdaptiveLogTest {
  private static final List<String> LOG = AuditTest.play("hotel-night", "adaptive");

  @Test
  void everyOfferIsDerivedAgainFromTheSalesBeforeIt() {
    var audit = new Audit(LOG::forEach);
    assertThat(audit.offers()).isGreaterThan(20);
  }

  @Test
  void aReceiptHasTheEarlierSalesAndFailsWithoutThem() {
    String receipt = Receipt.issue(LOG::forEach, "step-25").orElseThrow();
    assertThat(Receipt.verify(TextSource.of("receipt", receipt)).offer().step()).isPositive();
    String forged = receipt.replaceFirst("\"sales\":\\[.*?}]", "\"sales\":[]");
    assertThat(forged).isNotEqualTo(receipt);
    assertThatThrownBy(() -> Receipt.verify(TextSource.of("receipt", forged)))
        .hasMessageContaining("the lottery is not the one");
  }
}
