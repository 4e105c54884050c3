package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static stoa.internal.net.server.TestGame.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stoa.internal.net.server.TestGame;
import stoa.internal.net.server.TestSocket;

class GameClusterTest {
  @Test
  void aRoundGoesOnWhenItsGameMovesToAnotherNode() {
    try (var cluster = new TestCluster()) {
      String id = TestCluster.id(0, 1);
      TestGame game =
          TestGame.open(
              cluster.api(2),
              "'id': '" + id + "', 'scenario': 'hotel-night', 'rounds': 2, 'deadlineMs': 600000");
      TestSocket ann = game.joined("ann");
      TestSocket bob = new TestGame(cluster.api(1), id).joined("bob");
      for (int round = 1; round <= 2; round++) {
        game.start().ok();
        JsonNode values = bob.expect("dealt").path("values");
        report(ann, round, ann.expect("dealt").path("values"));
        if (round == 1) {
          IntStream.range(0, 3).forEach(node -> cluster.show(node, 1, 2));
        }
        report(bob, round, values);
        for (TestSocket player : List.of(ann, bob)) {
          JsonNode result = player.expect("result");
          assertThat(result.path("round").asInt()).isEqualTo(round);
          assertThat(result.at("/report/values")).isEqualTo(result.path("values"));
        }
      }
      ann.expect("closed");
      assertThat(game.audit()).isEqualTo(2);
      assertThat(game.api().get(game.path() + "/turns.csv").ok().body()).hasLineCount(5);
    }
  }
}
