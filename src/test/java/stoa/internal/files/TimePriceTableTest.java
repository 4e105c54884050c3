package stoa.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.market.BadInput;
import stoa.internal.market.Clock;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Window;

class TimePriceTableTest {
  /** The last unit is dear, and after step 4 it is off sale. */
  private static final Schedule SCHEDULE =
      (step, item, units) -> units > 1 ? 9.5 : step <= 4 ? 20 : PriceList.NOT_OFFERED;

  private static Scenario scenario(Window window, Clock clock) {
    return new Scenario(
        "s",
        "",
        List.of(new Item("a", 3)),
        List.of(new DemandPeriod("p", 8, List.of(), window)),
        clock);
  }

  private static List<String> table(Scenario scenario, String every) throws IOException {
    var out = new StringWriter();
    new TimePriceTable(scenario, every).write(SCHEDULE, out);
    return out.toString().lines().toList();
  }

  @Test
  void mergesEqualRowsOverHoursAndUnits() throws IOException {
    assertThat(table(scenario(new Window(8 * 3600, 12 * 3600), Clock.DAY), null))
        .containsExactly(
            "item,from,to,min_units_left,max_units_left,price",
            "a,08:00,12:00,2,3,9.50",
            "a,08:00,10:00,1,1,20.00",
            "a,10:00,12:00,1,1,");
  }

  @Test
  void followsACountdownOrElseTheSteps() throws IOException {
    assertThat(table(scenario(new Window(28, 0), null), "7"))
        .endsWith("a,28,0,2,3,9.50", "a,28,14,1,1,20.00", "a,14,0,1,1,");
    assertThat(table(scenario(null, null), null))
        .containsExactly(
            "item,first_step,last_step,min_units_left,max_units_left,price",
            "a,1,8,2,3,9.50",
            "a,1,4,1,1,20.00",
            "a,5,8,1,1,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "soon", "2h", "0.0001"})
  void refusesALengthThatDoesNotSuit(String every) {
    assertThatThrownBy(() -> table(scenario(new Window(28, 0), null), every))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("--every");
  }

  @Test
  void theTableByStepLeavesThePriceOfAnItemOffSaleEmpty() throws IOException {
    var out = new StringWriter();
    PriceTable.write(scenario(null, null), SCHEDULE, out);
    assertThat(out.toString().lines()).contains("4,a,1,20", "5,a,1,");
  }
}
