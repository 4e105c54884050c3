package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OwnershipTest {
  private static final List<String> NODES =
      List.of("10.0.0.1:5701", "10.0.0.2:5701", "10.0.0.3:5701");
  private static final List<String> MARKETS =
      IntStream.range(0, 3000).mapToObj(number -> "m" + number).toList();

  private final Network network = mock(Network.class);
  private final AtomicLong now = new AtomicLong(-5000);
  private final Ownership ownership = new Ownership(network, now::get);

  @BeforeEach
  void startWithAll() {
    when(network.self()).thenReturn(NODES.get(0));
    when(network.listed()).thenReturn(Set.copyOf(NODES));
    see(3);
  }

  private void see(int nodes) {
    when(network.members()).thenReturn(Set.copyOf(NODES.subList(0, nodes)));
    ownership.look();
  }

  private void pass(int seconds) {
    for (int second = 0; second < seconds; second++) {
      now.addAndGet(1000);
      ownership.look();
    }
  }

  private long owned() {
    return MARKETS.stream().filter(ownership::mine).count();
  }

  @Test
  void spreadsMarketsEvenlyAndMovesOnlyThoseOfALostNode() {
    Map<String, List<String>> shares =
        MARKETS.stream().collect(Collectors.groupingBy(market -> Ownership.owner(market, NODES)));
    assertThat(shares.values())
        .hasSize(3)
        .allSatisfy(share -> assertThat(share.size()).isBetween(900, 1100));
    see(2);
    assertThat(shares.get(NODES.get(0))).allMatch(ownership::mine);
    assertThat(shares.get(NODES.get(1))).noneMatch(ownership::mine);
    assertThat(owned()).isBetween(1400L, 1600L);
  }

  @Test
  void aLoneSurvivorWaitsAndThenTakesAll() {
    see(1);
    assertThat(owned()).isZero();
    pass(3);
    assertThat(owned()).isEqualTo(3000);
  }

  @Test
  void aMinorityThatIsFencedYieldsUntilItRejoins() {
    see(1);
    pass(3);
    ownership.fenced();
    pass(9);
    assertThat(owned()).isZero();
    see(3);
    assertThat(owned()).isBetween(900L, 1100L);
  }

  @Test
  void aNodeThatStoodStillOwnsNothingEvenBeforeItLooks() {
    now.addAndGet(6000);
    assertThat(owned()).isZero();
    see(3);
    see(2);
    pass(9);
    assertThat(owned()).isZero();
    see(3);
    assertThat(owned()).isPositive();
    see(2);
    assertThat(owned()).as("once it is back, another's loss is no reason to rest").isPositive();
  }
}
